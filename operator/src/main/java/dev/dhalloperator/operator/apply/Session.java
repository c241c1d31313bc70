package dev.dhalloperator.operator.apply;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.dhalloperator.operator.cluster.ApiClient;
import dev.dhalloperator.operator.cluster.Discovery;
import dev.dhalloperator.operator.cluster.Survey;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * All that applying and pruning for one owner need.
 *
 * @param client has the rights of the owner's account, and no others
 * @param preview present only for a plan that shows values, which costs more requests
 */
public record Session(
    Owner owner,
    ApiClient client,
    Discovery discovery,
    Survey survey,
    ApplyMemory memory,
    Optional<Preview> preview) {

  /** The same, with every change shown to a preview. */
  public Session showing(Preview shown) {
    return new Session(owner, client, discovery, survey, memory, Optional.of(shown));
  }

  /** Shows the answer to a dry run, if anyone looks. */
  void show(Desired object, @Nullable ObjectNode live, ObjectNode answer) {
    preview.ifPresent(
        shown -> shown.show(object.id(), live, ServerChoices.without(answer, object, live)));
  }
}
