package dev.dhalloperator.operator.reconcile.status;

import dev.dhalloperator.operator.api.Condition;
import dev.dhalloperator.operator.api.DhallConfigStatus;
import dev.dhalloperator.operator.reconcile.outcome.Outcome;
import dev.dhalloperator.operator.reconcile.outcome.Outcome.Progress;
import dev.dhalloperator.operator.reconcile.outcome.StatusText;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;

/** Derives the kstatus conditions from an outcome. */
public final class Conditions {
  private Conditions() {}

  static List<Condition> of(Outcome outcome, long generation, DhallConfigStatus before) {
    Condition ready =
        condition(
            Condition.READY, outcome.progress() == Progress.READY, outcome, generation, before);
    return switch (outcome.progress()) {
      case READY, SUSPENDED -> List.of(ready);
      case RETRYING ->
          List.of(ready, condition(Condition.RECONCILING, true, outcome, generation, before));
      case STALLED ->
          List.of(ready, condition(Condition.STALLED, true, outcome, generation, before));
    };
  }

  /** The one condition of what is tried only once. */
  public static Condition ready(Outcome outcome, long generation) {
    return of(outcome, generation, DhallConfigStatus.EMPTY).getFirst();
  }

  private static Condition condition(
      String type, boolean holds, Outcome outcome, long generation, DhallConfigStatus before) {
    String since =
        before
            .condition(type)
            .filter(earlier -> earlier.holds() == holds)
            .map(Condition::lastTransitionTime)
            .orElseGet(() -> Instant.now().truncatedTo(ChronoUnit.SECONDS).toString());
    // Ready has the whole text. Repeating it would double the length of `kubectl describe`.
    String message =
        type.equals(Condition.READY)
            ? outcome.message()
            : outcome.message().lines().findFirst().orElse("");
    return new Condition(
        type,
        holds ? "True" : "False",
        outcome.reason().name(),
        StatusText.boundedMessage(message),
        generation,
        since);
  }
}
