package dev.dhalloperator.operator.apply;

import com.fasterxml.jackson.core.JsonPointer;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.dhalloperator.dhall.ValuePath;
import dev.dhalloperator.operator.cluster.Address;
import dev.dhalloperator.operator.cluster.ApiClient;
import dev.dhalloperator.operator.cluster.ApiException;
import dev.dhalloperator.operator.cluster.JsonPatch;
import dev.dhalloperator.operator.cluster.Requests;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;

/** Finds the fields that the server will not let change. */
final class Immutability {
  /** The server has no error code for immutability. These are the ways in which it says it. */
  private static final Pattern COMPLAINT =
      Pattern.compile(
          "is immutable|are immutable|may not change once set|cannot change roleRef"
              + "|updates to .{1,200} are forbidden|updates may not (change|add or remove)"
              + "|may not be (changed in an update|updated)|cannot be modified once set");

  private static final int MOST_TRIALS = 48;

  private Immutability() {}

  /** The fields as a refusal names them; none if it is for something else. */
  static List<String> fieldsIn(ApiException refusal) {
    return refusal.causes().stream()
        .filter(cause -> refusal.code() == 422 && COMPLAINT.matcher(cause.unsafeMessage()).find())
        .map(ApiException.Cause::field)
        .distinct()
        .toList();
  }

  /**
   * Narrows those fields down by trying each change alone. The server may name only a whole part,
   * such as a claim's spec, and most of what is removed from that comes back as a default.
   */
  static List<String> narrowed(
      List<String> named, ApiClient client, Address address, ObjectNode live, ObjectNode outcome) {
    List<ValuePath> suspects =
        Comparison.differences(live, outcome, false).stream()
            .filter(change -> named.stream().anyMatch(ServerNotation.field(change)::startsWith))
            .limit(MOST_TRIALS)
            .toList();
    List<String> culprits =
        Requests.forEach(
                suspects,
                change ->
                    Optional.of(ServerNotation.field(change))
                        .filter(
                            _ ->
                                isRefused(
                                    client, address, ServerNotation.pointer(change), outcome)))
            .stream()
            .flatMap(Optional::stream)
            .toList();
    return culprits.isEmpty() ? named : culprits;
  }

  private static boolean isRefused(
      ApiClient client, Address address, JsonPointer field, ObjectNode outcome) {
    JsonPatch patch = JsonPatch.unconditional().remove(field.toString());
    if (!outcome.at(field).isMissingNode()) {
      patch.set(field.toString(), outcome.at(field));
    }
    try {
      client.dryRunPatch(address, patch);
      return false;
    } catch (ApiException e) {
      return !fieldsIn(e).isEmpty();
    }
  }
}
