package dev.dhalloperator.operator.apply;

import dev.dhalloperator.manifests.ObjectId;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;

/**
 * What is on record of an owner's earlier applies.
 *
 * @param tracked the objects that it may have created
 * @param applied true of an object that it is known to have last applied by the very same manifest
 * @param prunes whether the tracked objects that are no longer wanted are to be deleted
 * @param runs the latest run of each Job that has one on record
 */
public record Past(
    Set<ObjectId> tracked, Predicate<Desired> applied, boolean prunes, Map<ObjectId, JobRun> runs) {
  boolean hasApplied(Desired object) {
    return applied.test(object);
  }
}
