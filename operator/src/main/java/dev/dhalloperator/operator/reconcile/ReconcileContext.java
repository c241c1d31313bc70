package dev.dhalloperator.operator.reconcile;

import dev.dhalloperator.operator.api.ConfigKey;
import dev.dhalloperator.operator.api.DhallConfig;
import dev.dhalloperator.operator.apply.ApplyMemory;
import dev.dhalloperator.operator.apply.Owner;
import dev.dhalloperator.operator.apply.Session;
import dev.dhalloperator.operator.cluster.Account;
import dev.dhalloperator.operator.cluster.ApiClient;
import dev.dhalloperator.operator.cluster.Cluster;
import dev.dhalloperator.operator.cluster.Gate;
import dev.dhalloperator.operator.cluster.Survey;
import dev.dhalloperator.operator.drift.DriftDetector;
import dev.dhalloperator.operator.drift.ReferenceWatcher;
import dev.dhalloperator.operator.reconcile.inputs.Accounts;
import dev.dhalloperator.operator.reconcile.inputs.ConfigRenders;
import dev.dhalloperator.operator.reconcile.plan.PlanContext;
import dev.dhalloperator.operator.reconcile.plan.Recollection;
import dev.dhalloperator.operator.reconcile.plan.Rollouts;
import dev.dhalloperator.operator.reconcile.stored.ConfigCache;
import dev.dhalloperator.operator.runtime.OperatorMetrics;
import dev.dhalloperator.operator.runtime.Scope;
import java.util.Optional;

/**
 * What the passes of all configs share.
 *
 * @param applies bounds the configs that are being applied after a render
 * @param storedSize the most bytes that a config and its status may take
 */
record ReconcileContext(
    Cluster cluster,
    Scope scope,
    ConfigCache configs,
    Accounts accounts,
    ConfigRenders renders,
    DriftDetector drift,
    ReferenceWatcher references,
    Gate applies,
    Rollouts rollouts,
    long storedSize,
    OperatorMetrics metrics) {

  /** For applying and pruning with a config's account, which must exist. */
  Session session(DhallConfig config, Owner owner, ApplyMemory memory) {
    Account account = Accounts.of(config);
    return session(owner, account, accounts.require(account), memory);
  }

  /** For applying and pruning with an account's client. */
  Session session(Owner owner, Account account, ApiClient client, ApplyMemory memory) {
    Survey survey = cluster.surveyFor(account, scope.namespaces());
    return new Session(owner, client, cluster.discovery(), survey, memory, Optional.empty());
  }

  /** The same accounts and owners for plans, which render apart. */
  PlanContext forPlans(ConfigRenders planRenders) {
    return new PlanContext(
        cluster,
        scope,
        accounts,
        planRenders,
        rollouts,
        (config, memory) -> session(config, ownerOf(config.key()), memory),
        key -> new Recollection(drift.open(ownerOf(key), () -> {}, _ -> {}), planRenders.newSlot()),
        storedSize,
        metrics);
  }

  static Owner ownerOf(ConfigKey key) {
    return Owner.named(key.toString());
  }
}
