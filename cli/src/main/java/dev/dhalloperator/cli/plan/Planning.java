package dev.dhalloperator.cli.plan;

import static dev.dhalloperator.manifests.schema.text.JsonPaths.at;
import static dev.dhalloperator.manifests.schema.text.JsonPaths.isTrue;
import static dev.dhalloperator.manifests.schema.text.JsonPaths.text;

import dev.dhalloperator.cli.cluster.Cluster;
import dev.dhalloperator.cli.cluster.ClusterException;
import dev.dhalloperator.cli.cluster.ClusterException.Obstacle;
import dev.dhalloperator.cli.cluster.Resource;
import dev.dhalloperator.cli.frame.Faults;
import dev.dhalloperator.cli.report.ConfigReport;
import dev.dhalloperator.cli.report.ConfigReport.State;
import dev.dhalloperator.dhall.DhallException;
import dev.dhalloperator.dhall.Json;
import dev.dhalloperator.manifests.config.ReportedFault;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;

/** Has the operator plan each proposal. One that cannot be planned does not stop the others. */
public final class Planning {
  /** The reason of a fault that kept a proposal from the operator, or its answer from the user. */
  static final String NOT_PLANNED = "NotPlanned";

  /** The operator works on no more. */
  private static final int AT_ONCE = 4;

  /** After so long in silence, the user is told what may be wrong, and the wait goes on. */
  private static final int PATIENCE_SECONDS = 10;

  /** What would stand in the way of every proposal, and so ends the command. */
  private static final Set<Obstacle> CLUSTER_WIDE =
      EnumSet.of(
          Obstacle.NO_CONTEXT, Obstacle.UNREACHABLE, Obstacle.NOT_SIGNED_IN, Obstacle.NO_CRD);

  private final Cluster cluster;
  private final SourceChoice source;
  private final Consumer<String> warnings;

  public Planning(Cluster cluster, SourceChoice source, Consumer<String> warnings) {
    this.cluster = cluster;
    this.source = source;
    this.warnings = warnings;
  }

  /** A report on each proposal, in their order. */
  public List<ConfigReport> of(List<Proposal> proposals) {
    try (var plans = new OpenPlans(warnings);
        ExecutorService threads = Executors.newFixedThreadPool(AT_ONCE)) {
      List<CompletableFuture<ConfigReport>> reports =
          proposals.stream()
              .map(
                  proposal -> CompletableFuture.supplyAsync(() -> report(proposal, plans), threads))
              .toList();
      warnOfSilence(reports);
      try {
        return reports.stream().map(CompletableFuture::join).toList();
      } catch (CompletionException e) {
        reports.forEach(report -> report.cancel(false));
        if (e.getCause() instanceof Error error) {
          throw error;
        }
        throw e.getCause() instanceof RuntimeException cause ? cause : e;
      }
    }
  }

  private void warnOfSilence(List<CompletableFuture<ConfigReport>> reports) {
    boolean answered =
        CompletableFuture.anyOf(reports.toArray(CompletableFuture<?>[]::new))
            .handle((_, _) -> true)
            .completeOnTimeout(false, PATIENCE_SECONDS, TimeUnit.SECONDS)
            .join();
    if (!answered && !cluster.isOutOfTime()) {
      warnings.accept(
          "no answer in %ds; the cluster or its operator may be busy or down. Waiting for up to %s"
              .formatted(PATIENCE_SECONDS, cluster.timeout()));
    }
  }

  private ConfigReport report(Proposal proposal, OpenPlans plans) {
    Cluster home = proposal.namespace().map(cluster::inNamespace).orElse(cluster);
    if (cluster.isOutOfTime()) {
      String late = "its turn did not come within --timeout " + cluster.timeout();
      return unplanned(
          nameOf(proposal, home.namespace()),
          proposal.file(),
          List.of(Faults.of(NOT_PLANNED, late)));
    }
    var locator = new FaultLocator(proposal, source.folder());
    List<ReportedFault> faults;
    try (OpenPlans.Plan plan = plans.create(home, source.applyTo(proposal).toPlan())) {
      // Asked while the operator works, so that it takes no time.
      Optional<Json> stored = storedOf(proposal, home);
      PlanAnswer answer = plan.awaitAnswer();
      return new ConfigReport(
          nameOf(proposal, Optional.of(plan.namespace())),
          proposal.file(),
          stored.isPresent() ? State.EXISTING : State.ADDED,
          answer.sourceRevision(),
          answer.changes(),
          answer.omittedChanges(),
          answer.faults().stream().map(locator::locate).toList(),
          notesOn(proposal, stored.orElse(Json.NULL)));
    } catch (DhallException e) {
      faults = Faults.allOf(e).stream().map(locator::locate).toList();
    } catch (ClusterException e) {
      if (CLUSTER_WIDE.contains(e.obstacle())) {
        throw e;
      }
      faults = List.of(Faults.of(NOT_PLANNED, e.getMessage()));
    }
    return unplanned(nameOf(proposal, home.namespace()), proposal.file(), faults);
  }

  static ConfigReport unplanned(String name, String file, List<ReportedFault> faults) {
    return ConfigReport.of(name, file, State.UNCOMPARED, List.of()).withFaults(faults);
  }

  static String nameOf(Proposal proposal, Optional<String> namespace) {
    return namespace.map(known -> known + "/").orElse("") + proposal.name();
  }

  /** The config as the cluster has it, or as it is written if it cannot be read there. */
  private static Optional<Json> storedOf(Proposal proposal, Cluster home) {
    if (proposal.manifest().isEmpty()) {
      return Optional.of(proposal.config());
    }
    try {
      return Optional.of(home.get(Resource.CONFIG, proposal.name()));
    } catch (ClusterException e) {
      // The plan itself needs no right to read configs.
      return Optional.of(proposal.config()).filter(_ -> e.obstacle() != Obstacle.NOT_FOUND);
    }
  }

  private static List<String> notesOn(Proposal proposal, Json stored) {
    // A manifest that does not mention it leaves the config as `dhallctl suspend` left it.
    boolean suspended =
        at(proposal.spec(), "suspend") instanceof Json.Bool(boolean written)
            ? written
            : isTrue(stored, "spec", "suspend");
    if (suspended) {
      return List.of("suspended, so nothing is applied until it is resumed");
    }
    return text(proposal.spec(), "mode").equals("Plan")
        ? List.of("in Plan mode, so nothing is applied until its mode is Apply")
        : List.of();
  }
}
