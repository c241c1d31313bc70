package dev.dhalloperator.operator.reconcile.plan;

import dev.dhalloperator.operator.api.DhallPlanStatus;
import dev.dhalloperator.operator.api.PlannedChange;
import dev.dhalloperator.operator.api.ReadyReason;
import dev.dhalloperator.operator.apply.ChangeSet;
import dev.dhalloperator.operator.reconcile.outcome.Outcome;
import dev.dhalloperator.operator.reconcile.outcome.Problem;
import dev.dhalloperator.operator.reconcile.outcome.StatusText;
import dev.dhalloperator.operator.reconcile.status.Conditions;
import dev.dhalloperator.operator.reconcile.status.PlanEntries;
import java.util.List;

/** What a plan has found, and how that is fitted into its status. */
sealed interface Answer {
  /** For a server that stores less than the operator has been told. */
  Answer TOO_LARGE =
      new Failed(
          Problem.lasting(
                  ReadyReason.LimitExceeded,
                  "the cluster cannot store this plan with its answer (limit: stored size)")
              .withHint("Propose fewer inline files, or set DHALL_LIMITS_STORED_SIZE to etcd's.")
              .outcome(),
          "");

  ReadyReason reason();

  /**
   * The answer as it is stored.
   *
   * @param room the bytes that the changes may take
   */
  DhallPlanStatus toStatus(long generation, long room);

  /** The config would not be applied. */
  record Failed(Outcome outcome, String sourceRevision) implements Answer {
    @Override
    public ReadyReason reason() {
      return outcome.reason();
    }

    @Override
    public DhallPlanStatus toStatus(long generation, long room) {
      return status(generation, outcome, sourceRevision, List.of(), 0);
    }
  }

  /** The config would make these changes. */
  record Planned(ChangeSet changes, HeldDiffs diffs, String sourceRevision) implements Answer {
    @Override
    public ReadyReason reason() {
      return ReadyReason.Planned;
    }

    @Override
    public DhallPlanStatus toStatus(long generation, long room) {
      List<PlannedChange> whole = PlanEntries.inOrder(changes).stream().map(diffs::of).toList();
      ChangeList list = ChangeList.fitting(whole, room);
      int listed = list.changes().size();
      String message =
          PlanEntries.summary(changes, "status.changes", listed)
              + (list.lacksDiffs() ? "; there is no room for diffs" : "");
      Outcome outcome = Outcome.of(reason(), Outcome.Progress.READY, message);
      return status(generation, outcome, sourceRevision, list.changes(), whole.size() - listed);
    }
  }

  private static DhallPlanStatus status(
      long generation,
      Outcome outcome,
      String sourceRevision,
      List<PlannedChange> changes,
      int omitted) {
    return new DhallPlanStatus(
        generation,
        List.of(Conditions.ready(outcome, generation)),
        outcome.diagnostics(),
        StatusText.bounded(sourceRevision),
        changes,
        omitted);
  }
}
