/**
 * Takes each {@code DhallConfig} from spec to cluster to status. {@code Pass} has the steps, {@code
 * Rollout} those that write, {@code Teardown} those of a deletion, and {@code ConfigReconciler} is
 * the one place where a failure becomes status. The packages below it hold what those steps use. It
 * may depend on every other package but {@code admission}.
 */
@NullMarked
package dev.dhalloperator.operator.reconcile;

import org.jspecify.annotations.NullMarked;
