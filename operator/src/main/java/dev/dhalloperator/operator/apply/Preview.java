package dev.dhalloperator.operator.apply;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.dhalloperator.manifests.ObjectId;
import org.jspecify.annotations.Nullable;

/** Is shown what each change would make of its object, while the applier has both at hand. */
@FunctionalInterface
public interface Preview {
  /**
   * Called from several threads. Of two calls for one object the later counts. The trees are the
   * applier's, and must not be changed.
   *
   * @param live with its managed fields; null if there is no such object yet
   * @param outcome the dry run's answer, or what the manifest suggests if the change is {@linkplain
   *     Untried untried}; null if the object would be deleted
   */
  void show(ObjectId id, @Nullable ObjectNode live, @Nullable ObjectNode outcome);
}
