package dev.dhalloperator.operator.reconcile.plan;

import dev.dhalloperator.operator.api.ConfigKey;
import dev.dhalloperator.operator.api.DhallConfig;
import dev.dhalloperator.operator.apply.ApplyMemory;
import dev.dhalloperator.operator.apply.Session;
import dev.dhalloperator.operator.cluster.Cluster;
import dev.dhalloperator.operator.drift.References;
import dev.dhalloperator.operator.reconcile.inputs.Accounts;
import dev.dhalloperator.operator.reconcile.inputs.ConfigRenders;
import dev.dhalloperator.operator.reconcile.inputs.TenantInputs;
import dev.dhalloperator.operator.runtime.OperatorMetrics;
import dev.dhalloperator.operator.runtime.Scope;
import java.util.function.BiFunction;
import java.util.function.Function;

/**
 * What plans use of the reconciler's.
 *
 * @param renders has gates of its own, so that no plan takes a config's turn
 * @param sessions gives a session with a config's owner and account
 * @param blank the memory of a config that this process does not know
 * @param storedSize the most bytes that an object and its status may take
 */
public record PlanContext(
    Cluster cluster,
    Scope scope,
    Accounts accounts,
    ConfigRenders renders,
    Rollouts rollouts,
    BiFunction<DhallConfig, ApplyMemory, Session> sessions,
    Function<ConfigKey, Recollection> blank,
    long storedSize,
    OperatorMetrics metrics) {

  /** Reads what a config refers to, once, and watches none of it. */
  TenantInputs inputsOf(DhallConfig config) {
    return new TenantInputs(config, cluster.discovery(), accounts, References.unwatched());
  }
}
