package dev.dhalloperator.operator.reconcile.outcome;

import static java.util.function.Predicate.not;
import static java.util.stream.Collectors.joining;

import dev.dhalloperator.manifests.ObjectId;
import dev.dhalloperator.manifests.PartPlace;
import dev.dhalloperator.operator.api.ReadyReason;
import dev.dhalloperator.operator.api.StatusDiagnostic;
import dev.dhalloperator.operator.apply.RefusedField;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/**
 * How a pass ended.
 *
 * @param deadline when something falls due, however soon a retry would come
 * @param problems those that it tells of, without their places; empty unless it tells of no more
 */
public record Outcome(
    ReadyReason reason,
    Progress progress,
    String message,
    List<StatusDiagnostic> diagnostics,
    Optional<Instant> deadline,
    List<Problem> problems) {

  /** What comes next, which decides the kstatus conditions. */
  public enum Progress {
    READY,
    RETRYING,
    /** Only an edit can help. The source is still polled, since the edit may come from there. */
    STALLED,
    SUSPENDED
  }

  public static Outcome of(ReadyReason reason, Progress progress, String message) {
    return new Outcome(reason, progress, message, List.of(), Optional.empty(), List.of());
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
    // A problem reads differently once it has its place, so its words would not show the repeat.
    List<Problem> unheard = repair.problems.stream().filter(not(problems::contains)).toList();
    Outcome news = repair;
    if (unheard.size() < repair.problems.size()) {
      news = unheard.isEmpty() ? waiting(reason, "") : Problem.outcomeOf(unheard);
    }
    List<String> said = message.lines().toList();
    String more = news.message.lines().filter(line -> !said.contains(line)).collect(joining("\n"));
    return new Outcome(
        reason,
        Progress.RETRYING,
        more.isEmpty() ? message : message + "\n" + more,
        Stream.concat(diagnostics.stream(), news.diagnostics.stream())
            .distinct()
            .limit(Problem.MOST_SHOWN)
            .toList(),
        Stream.concat(deadline.stream(), repair.deadline.stream()).min(Comparator.naturalOrder()),
        List.of());
  }

  /** This outcome, with every text that may name an object or a field changed. */
  public Outcome reworded(UnaryOperator<String> change) {
    List<StatusDiagnostic> changed =
        diagnostics.stream().map(diagnostic -> diagnostic.reworded(change)).toList();
    return new Outcome(reason, progress, change.apply(message), changed, deadline, List.of());
  }

  public Outcome until(Instant time) {
    return new Outcome(reason, progress, message, diagnostics, Optional.of(time), problems);
  }

  /** The fields of rendered objects that are at fault. */
  public List<RefusedField> refusedFields() {
    return problems.stream()
        .flatMap(problem -> problem.culprits().causes().stream().limit(Problem.MOST_SHOWN))
        .map(Culprits.Cause::field)
        .toList();
  }

  /** This outcome, with each refused field that has a place shown there. */
  public Outcome placed(Map<RefusedField, PartPlace> places) {
    if (places.isEmpty()) {
      return this;
    }
    List<Problem> shown = new ArrayList<>();
    for (int done = 0; done < problems.size(); done++) {
      // An object with many faults must not push the other objects out.
      int room = Problem.MOST_SHOWN - shown.size() - (problems.size() - done - 1);
      shown.addAll(problems.get(done).placed(places, room));
    }
    Outcome told = Problem.outcomeOf(shown);
    return new Outcome(reason, progress, told.message, told.diagnostics, deadline, problems);
  }
}
