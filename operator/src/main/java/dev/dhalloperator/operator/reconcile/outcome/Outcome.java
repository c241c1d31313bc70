package dev.dhalloperator.operator.reconcile.outcome;

import static java.util.stream.Collectors.joining;

import dev.dhalloperator.manifests.ObjectId;
import dev.dhalloperator.operator.api.ReadyReason;
import dev.dhalloperator.operator.api.StatusDiagnostic;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * How a pass ended.
 *
 * @param deadline when something falls due, however soon a retry would come
 */
public record Outcome(
    ReadyReason reason,
    Progress progress,
    String message,
    List<StatusDiagnostic> diagnostics,
    Optional<Instant> deadline) {

  /** What comes next, which decides the kstatus conditions. */
  public enum Progress {
    READY,
    RETRYING,
    /** Only an edit can help. The source is still polled, since the edit may come from there. */
    STALLED,
    SUSPENDED
  }

  public static Outcome of(ReadyReason reason, Progress progress, String message) {
    return new Outcome(reason, progress, message, List.of(), Optional.empty());
  }

  public static Outcome waiting(ReadyReason reason, String message) {
    return of(reason, Progress.RETRYING, message);
  }

  public static Outcome awaitingDeletionOf(List<ObjectId> objects) {
    List<ObjectId> sorted = objects.stream().sorted().toList();
    return waiting(
        ReadyReason.Progressing, "Waiting for the deletion of " + StatusText.listed(sorted));
  }

  /** This outcome, with the faults of a repair beside it. No edit is needed to try that again. */
  public Outcome alongWith(Outcome repair) {
    List<String> said = message.lines().toList();
    String more =
        repair.message.lines().filter(line -> !said.contains(line)).collect(joining("\n"));
    return new Outcome(
        reason,
        Progress.RETRYING,
        more.isEmpty() ? message : message + "\n" + more,
        Stream.concat(diagnostics.stream(), repair.diagnostics.stream())
            .distinct()
            .limit(Problem.MOST_SHOWN)
            .toList(),
        Stream.concat(deadline.stream(), repair.deadline.stream()).min(Comparator.naturalOrder()));
  }

  public Outcome until(Instant time) {
    return new Outcome(reason, progress, message, diagnostics, Optional.of(time));
  }
}
