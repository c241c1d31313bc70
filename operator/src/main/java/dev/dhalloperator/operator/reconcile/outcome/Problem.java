package dev.dhalloperator.operator.reconcile.outcome;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toList;

import dev.dhalloperator.dhall.Diagnostic;
import dev.dhalloperator.dhall.Reason;
import dev.dhalloperator.manifests.PartPlace;
import dev.dhalloperator.operator.api.ReadyReason;
import dev.dhalloperator.operator.api.StatusDiagnostic;
import dev.dhalloperator.operator.apply.RefusedField;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A fault that evaluating the Dhall code did not find, in words that are safe to show.
 *
 * @param needsEdit whether trying again is pointless
 * @param place where the culprits are written, once that has been looked for
 */
public record Problem(
    ReadyReason reason,
    boolean needsEdit,
    String message,
    @Nullable String path,
    @Nullable String hint,
    Culprits culprits,
    @Nullable PartPlace place) {
  static final int MOST_SHOWN = 10;

  public static Problem passing(ReadyReason reason, String message) {
    return new Problem(reason, false, message, null, null, Culprits.NONE, null);
  }

  public static Problem lasting(ReadyReason reason, String message) {
    return new Problem(reason, true, message, null, null, Culprits.NONE, null);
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
        Optional.empty(),
        shown);
  }

  public Problem at(@Nullable String field) {
    return new Problem(reason, needsEdit, message, field, hint, culprits, place);
  }

  public Problem withHint(@Nullable String fix) {
    return new Problem(reason, needsEdit, message, path, fix, culprits, place);
  }

  Problem blaming(Culprits fields) {
    return new Problem(reason, needsEdit, message, path, hint, fields, place);
  }

  /** The same fault, where it may go away with no edit. */
  Problem asPassing(ReadyReason usual) {
    return new Problem(usual, false, message, path, hint, culprits, place);
  }

  public Outcome outcome() {
    return outcomeOf(List.of(this));
  }

  /**
   * This problem at its place, or one for each place if its causes are written in several.
   *
   * @param most the last of so many takes all the causes that are left
   */
  List<Problem> placed(Map<RefusedField, PartPlace> places, int most) {
    Function<Culprits.Cause, Optional<PartPlace>> placeOf =
        cause -> Optional.ofNullable(places.get(cause.field()));
    List<Optional<PartPlace>> shown =
        culprits.causes().stream().map(placeOf).distinct().limit(most).toList();
    if (shown.size() <= 1) {
      PartPlace only = shown.stream().flatMap(Optional::stream).findAny().orElse(null);
      return List.of(new Problem(reason, needsEdit, message, path, hint, culprits, only));
    }
    return culprits.causes().stream()
        .collect(
            groupingBy(
                placeOf.andThen(at -> shown.contains(at) ? at : shown.getLast()),
                LinkedHashMap::new,
                toList()))
        .entrySet()
        .stream()
        .map(group -> ofOnly(group.getValue(), group.getKey().orElse(null)))
        .toList();
  }

  private Problem ofOnly(List<Culprits.Cause> causes, @Nullable PartPlace at) {
    String words =
        causes.stream().map(Culprits.Cause::words).collect(joining("; ", culprits.lead(), ""));
    return new Problem(reason, needsEdit, words, causes.getFirst().path(), hint, Culprits.NONE, at);
  }

  String text() {
    if (place != null) {
      // The message names the field already.
      return details().withPath("").renderAs(reason.name());
    }
    return StatusText.bounded(message)
        + (hint == null ? "" : "\n  hint: " + StatusText.bounded(hint));
  }

  private StatusDiagnostic diagnostic() {
    return StatusText.diagnostic(reason, details());
  }

  private Diagnostic details() {
    String hints = Stream.concat(Stream.ofNullable(hint), otherPlaces()).collect(joining("\n"));
    Diagnostic details =
        Diagnostic.of(Reason.RENDER_ERROR, StatusText.bounded(message))
            .withPath(path == null ? "" : path)
            .withHint(hints.isEmpty() ? null : StatusText.bounded(hints));
    return place == null ? details : details.withPlace(place.place(), place.excerpt().orElse(null));
  }

  private Stream<String> otherPlaces() {
    return place == null || place.others().isEmpty()
        ? Stream.empty()
        : Stream.of("The rest of this text comes from " + StatusText.listed(place.others()) + ".");
  }
}
