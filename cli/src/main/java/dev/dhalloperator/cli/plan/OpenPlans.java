package dev.dhalloperator.cli.plan;

import static dev.dhalloperator.manifests.schema.text.JsonPaths.text;

import dev.dhalloperator.cli.cluster.Cluster;
import dev.dhalloperator.cli.cluster.ClusterException;
import dev.dhalloperator.cli.cluster.Resource;
import dev.dhalloperator.dhall.Json;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;

/** The DhallPlans that this run has created, each of which it removes however it ends. */
final class OpenPlans implements AutoCloseable {
  private static final String TIME_TO_REMOVE = "5s";

  /** A plan that is in the cluster until it is closed. */
  final class Plan implements AutoCloseable {
    private final Cluster cluster;
    private final Json created;

    private Plan(Cluster cluster, Json created) {
      this.cluster = cluster;
      this.created = created;
    }

    String namespace() {
      return text(created, "metadata", "namespace");
    }

    /** A failure does not name the plan, which is gone by the time that the user reads of it. */
    PlanAnswer awaitAnswer() {
      return cluster
          .await(Resource.PLAN, name(), PlanAnswer::isIn)
          .map(PlanAnswer::new)
          .orElseThrow(() -> cluster.noOperator(Resource.PLAN, ""));
    }

    @Override
    public void close() {
      if (!interrupted) {
        remove();
      }
    }

    private void remove() {
      try {
        cluster.within(TIME_TO_REMOVE).delete(Resource.PLAN, name());
        open.remove(this);
      } catch (ClusterException e) {
        warnings.accept(
            "the DhallPlan %s is left for the operator to remove: %s"
                .formatted(name(), e.getMessage()));
      }
    }

    private String name() {
      return text(created, "metadata", "name");
    }
  }

  private final Consumer<String> warnings;
  private final Set<Plan> open = ConcurrentHashMap.newKeySet();
  private final Thread onSignal = new Thread(this::removeAll);
  private volatile boolean interrupted;

  OpenPlans(Consumer<String> warnings) {
    this.warnings = warnings;
    Runtime.getRuntime().addShutdownHook(onSignal);
  }

  Plan create(Cluster cluster, Json plan) {
    if (interrupted) {
      throw new CancellationException();
    }
    var created = new Plan(cluster, cluster.create(Resource.PLAN, plan));
    open.add(created);
    return created;
  }

  private void removeAll() {
    interrupted = true;
    open.parallelStream().forEach(Plan::remove);
  }

  /**
   * After a signal this does not return, since all there is to report is that kubectl was ended.
   */
  @Override
  public void close() {
    try {
      Runtime.getRuntime().removeShutdownHook(onSignal);
    } catch (IllegalStateException ending) {
      while (true) {
        LockSupport.park();
      }
    }
  }
}
