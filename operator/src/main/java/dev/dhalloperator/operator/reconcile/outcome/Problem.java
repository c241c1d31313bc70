package dev.dhalloperator.operator.reconcile.outcome;

import static java.util.stream.Collectors.joining;

import dev.dhalloperator.operator.api.ReadyReason;
import dev.dhalloperator.operator.api.StatusDiagnostic;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A fault outside the Dhall code, in words that are safe to show.
 *
 * @param needsEdit whether trying again is pointless
 */
public record Problem(
    ReadyReason reason,
    boolean needsEdit,
    String message,
    @Nullable String path,
    @Nullable String hint) {

  static final int MOST_SHOWN = 10;

  public static Problem passing(ReadyReason reason, String message) {
    return new Problem(reason, false, message, null, null);
  }

  public static Problem lasting(ReadyReason reason, String message) {
    return new Problem(reason, true, message, null, null);
  }

  /** The outcome of some problems. The first gives the reason; repeats are dropped. */
  public static Outcome outcomeOf(List<Problem> problems) {
    List<Problem> shown = problems.stream().distinct().limit(MOST_SHOWN).toList();
    return new Outcome(
        shown.getFirst().reason,
        problems.stream().allMatch(Problem::needsEdit)
            ? Outcome.Progress.STALLED
            : Outcome.Progress.RETRYING,
        shown.stream().map(Problem::text).collect(joining("\n")),
        shown.stream().map(Problem::diagnostic).toList(),
        Optional.empty());
  }

  public Problem at(@Nullable String field) {
    return new Problem(reason, needsEdit, message, field, hint);
  }

  public Problem withHint(@Nullable String fix) {
    return new Problem(reason, needsEdit, message, path, fix);
  }

  public Outcome outcome() {
    return outcomeOf(List.of(this));
  }

  String text() {
    return StatusText.bounded(message)
        + (hint == null ? "" : "\n  hint: " + StatusText.bounded(hint));
  }

  private StatusDiagnostic diagnostic() {
    return StatusText.bounded(
        new StatusDiagnostic(
            reason.name(), null, null, null, null, null, path, null, null, message, hint));
  }
}
