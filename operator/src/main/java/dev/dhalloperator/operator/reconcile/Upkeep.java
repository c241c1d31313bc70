package dev.dhalloperator.operator.reconcile;

import dev.dhalloperator.manifests.ObjectId;
import dev.dhalloperator.operator.api.DhallConfig;
import dev.dhalloperator.operator.api.DhallConfigSpec;
import dev.dhalloperator.operator.api.ReadyReason;
import dev.dhalloperator.operator.apply.Applier;
import dev.dhalloperator.operator.apply.ChangeSet;
import dev.dhalloperator.operator.apply.Desired;
import dev.dhalloperator.operator.apply.Session;
import dev.dhalloperator.operator.cluster.ApiException;
import dev.dhalloperator.operator.reconcile.inputs.Adoptions;
import dev.dhalloperator.operator.reconcile.inputs.IgnoreRules;
import dev.dhalloperator.operator.reconcile.inputs.LastGood;
import dev.dhalloperator.operator.reconcile.outcome.Failure;
import dev.dhalloperator.operator.reconcile.outcome.FailureWording;
import dev.dhalloperator.operator.reconcile.outcome.ObjectFaultWording;
import dev.dhalloperator.operator.reconcile.outcome.Outcome;
import dev.dhalloperator.operator.reconcile.status.Report;
import dev.dhalloperator.operator.reconcile.stored.Inventory;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.function.Predicate;
import java.util.function.Supplier;

/** Repairs drift from the last good objects, while something holds up the next ones. */
record Upkeep(
    DhallConfig config,
    ConfigState state,
    Inventory inventory,
    Report report,
    ReconcileContext context) {
  /** Most renders are done by then, and the pass that follows repairs with the newer objects. */
  private static final Duration PATIENCE = Duration.ofSeconds(1);

  /** Repairs what needs it, and adds what cannot be repaired to the outcome of a failed pass. */
  Outcome after(Outcome failure) {
    return repair(_ -> true).map(failure::alongWith).orElse(failure);
  }

  /** Runs a step that may be slow and that leaves the cluster alone, such as a fetch. */
  <T> T during(Supplier<T> step) {
    if (state.render().lastGood().isEmpty()) {
      return step.get();
    }
    var finished = new CountDownLatch(1);
    try (var threads = Executors.newVirtualThreadPerTaskExecutor()) {
      threads.execute(() -> repairUntil(finished));
      try {
        return step.get();
      } finally {
        finished.countDown();
      }
    }
  }

  /** What fails here is tried again, and reported, when the step has ended. */
  private void repairUntil(CountDownLatch finished) {
    try {
      while (!finished.await(PATIENCE.toMillis(), TimeUnit.MILLISECONDS)) {
        var _ = repair(state.ledger()::needsAttention);
      }
    } catch (InterruptedException | CancellationException e) {
      Thread.currentThread().interrupt();
    } catch (RuntimeException e) {
      FailureWording.logBug(e, config.key());
    }
  }

  private Optional<Outcome> repair(Predicate<ObjectId> chosen) {
    DhallConfigSpec spec = config.getSpec();
    LastGood lastGood = state.render().lastGood();
    Set<ObjectId> tracked = inventory.ids();
    List<Desired> objects =
        lastGood
            .objects()
            .filter(object -> tracked.contains(object.id()) && chosen.test(object.id()))
            .map(object -> object.alsoIgnoring(IgnoreRules.pathsOf(object.id(), spec.ignore())))
            .toList();
    if (objects.isEmpty()) {
      return Optional.empty();
    }
    try {
      state.ledger().clearFights();
      Session session = context.session(config, state.owner(), state.ledger());
      ChangeSet repairs =
          Applier.repair(
              session,
              Adoptions.of(config, context.cluster().asOperator()),
              objects,
              lastGood.inTheWay(),
              inventory.runs());
      report.changed(repairs);
      return repairs.faults().isEmpty()
          ? ObjectFaultWording.outcomeOfFights(state.ledger().fights())
          : Optional.of(
              new ObjectFaultWording(ReadyReason.ApplyFailed, lastGood.redactor())
                  .outcomeOf(repairs.faults()));
    } catch (Failure | ApiException e) {
      return Optional.of(FailureWording.outcomeOf(e, config.key(), lastGood.redactor()));
    }
  }
}
