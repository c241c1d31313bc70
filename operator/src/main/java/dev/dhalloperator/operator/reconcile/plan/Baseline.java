package dev.dhalloperator.operator.reconcile.plan;

import dev.dhalloperator.operator.apply.Desired;
import dev.dhalloperator.operator.reconcile.inputs.RenderedConfig;
import dev.dhalloperator.operator.reconcile.stored.Inventory;
import dev.dhalloperator.operator.reconcile.stored.StatusRoom;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * What a config has applied so far, against which a {@link Draft} is tried.
 *
 * @param appliedRevision null if it has applied none
 */
public record Baseline(
    Inventory inventory, StatusRoom room, @Nullable String appliedRevision, Recollection memory) {

  /** An edit of one object leaves the others as they were applied. */
  Predicate<Desired> appliedBefore(RenderedConfig rendered) {
    return rendered.revision().equals(appliedRevision) ? _ -> true : memory.appliedManifests();
  }
}
