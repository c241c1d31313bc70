package dev.dhalloperator.operator.reconcile;

import dev.dhalloperator.operator.api.ConfigKey;
import dev.dhalloperator.operator.cluster.Cluster;
import dev.dhalloperator.operator.cluster.Gate;
import dev.dhalloperator.operator.cluster.Watches;
import dev.dhalloperator.operator.drift.DriftDetector;
import dev.dhalloperator.operator.drift.ReferenceWatcher;
import dev.dhalloperator.operator.reconcile.inputs.Accounts;
import dev.dhalloperator.operator.reconcile.inputs.ConfigRenders;
import dev.dhalloperator.operator.reconcile.plan.PlanController;
import dev.dhalloperator.operator.reconcile.plan.Rollouts;
import dev.dhalloperator.operator.reconcile.scheduling.WorkQueue;
import dev.dhalloperator.operator.reconcile.stored.ConfigCache;
import dev.dhalloperator.operator.reconcile.stored.StoredConfig;
import dev.dhalloperator.operator.render.LimitSettings;
import dev.dhalloperator.operator.render.Pipeline;
import dev.dhalloperator.operator.runtime.LeaderTask;
import dev.dhalloperator.operator.runtime.OperatorMetrics;
import dev.dhalloperator.operator.runtime.Scope;
import dev.dhalloperator.operator.runtime.WatchHealth;
import dev.dhalloperator.operator.source.Sources;
import dev.dhalloperator.operator.source.tree.SourceLimits;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;

/** Runs the reconciler, its watches and the plans while this replica leads. */
@Singleton
final class ConfigController implements LeaderTask {
  private static final Duration SHUTDOWN_GRACE = Duration.ofSeconds(20);

  /** Enough to keep an API server busy. More would only delay drift repairs. */
  private static final int CONCURRENT_APPLIES = 24;

  /** With fewer, the plans of one namespace could hold up those of all others. */
  private static final int FEWEST_PLAN_RENDERS = 2;

  private final WatchHealth health;
  private final WorkQueue queue = new WorkQueue(this::reconcile);
  private final ReconcileContext context;
  private final ConfigReconciler reconciler;
  private final Watches configWatches;
  private final PlanController plans;

  ConfigController(
      Cluster cluster,
      Pipeline pipeline,
      LimitSettings limits,
      Scope scope,
      OperatorMetrics metrics,
      WatchHealth health) {
    this.health = health;
    var sources =
        new Sources(
            pipeline.importPolicy(),
            pipeline.artifactPolicy(),
            pipeline.egress(),
            new SourceLimits(limits.tree(), limits.sourceTime()));
    var configs = new ConfigCache(cluster.asOperator(), scope.otherShardsSelector(), queue::wake);
    context =
        new ReconcileContext(
            cluster,
            scope,
            configs,
            new Accounts(cluster),
            new ConfigRenders(pipeline, sources, limits.concurrentRenders(), metrics),
            new DriftDetector(cluster, scope.namespaces()),
            new ReferenceWatcher(cluster, scope.namespaces()),
            Gate.forWaiting(CONCURRENT_APPLIES, CONCURRENT_APPLIES * 3 / 4),
            new Rollouts(),
            limits.storedSize(),
            metrics);
    reconciler = new ConfigReconciler(context, queue::wake);
    configWatches = cluster.watches(scope.namespaces(), scope.configSelector(), configs);
    int planRenders = Math.max(FEWEST_PLAN_RENDERS, limits.concurrentRenders() / 4);
    plans =
        new PlanController(
            context.forPlans(
                new ConfigRenders(pipeline, sources, planRenders, OperatorMetrics.unpublished())));
  }

  @Override
  public void start() {
    configWatches.follow(StoredConfig.TYPE);
    // A namespace that has lost its Role is no reason to restart the operator for the others.
    health.register("dhallconfigs", () -> configWatches.isAlive() && !configWatches.isBlind());
    health.register("applied objects", context.drift().watches()::isAlive);
    health.register("referenced objects", context.references().watches()::isAlive);
    plans.start();
    health.register("dhallplans", plans.watches()::isAlive);
    OperatorMetrics metrics = context.metrics();
    Map.of(
            "configs", configWatches,
            "plans", plans.watches(),
            "applied", context.drift().watches(),
            "referenced", context.references().watches())
        .forEach((name, set) -> metrics.observeWatches(name, set::failing, set::failures));
    metrics.observeQueue(() -> context.renders().waiting() + context.applies().waiting());
  }

  @Override
  public void stop() {
    plans.close();
    configWatches.close();
    queue.stop(SHUTDOWN_GRACE);
    context.drift().close();
    context.references().close();
  }

  private Optional<Duration> reconcile(ConfigKey key) {
    try {
      return reconciler.reconcile(key);
    } finally {
      if (context.configs().get(key).isPresent()) {
        context.rollouts().leave(key);
      } else {
        context.rollouts().forget(key);
      }
    }
  }
}
