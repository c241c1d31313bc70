package dev.dhalloperator.operator.reconcile.outcome;

import static java.util.stream.Collectors.joining;

import dev.dhalloperator.dhall.Diagnostic;
import dev.dhalloperator.manifests.config.ReportedFault;
import dev.dhalloperator.operator.api.ReadyReason;
import dev.dhalloperator.operator.api.StatusDiagnostic;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Keeps what goes into status and events within bounds. */
public final class StatusText {
  private static final int LONGEST_PART = 1_000;
  private static final int LONGEST_MESSAGE = 8_000;
  private static final int MOST_LISTED = 10;

  private StatusText() {}

  public static String bounded(String part) {
    return cut(part, LONGEST_PART);
  }

  /** A diagnostic as status holds it, under one of the reasons of {@code Ready}. */
  static StatusDiagnostic diagnostic(ReadyReason reason, Diagnostic whole) {
    Optional<Diagnostic.Place> place = whole.place();
    return new StatusDiagnostic(
        reason.name(),
        boundedOrAbsent(place.map(Diagnostic.Place::file)),
        place.map(at -> (long) at.line()).orElse(null),
        place.map(at -> (long) at.column()).orElse(null),
        boundedOrAbsent(whole.excerpt().map(Diagnostic.Excerpt::line)),
        boundedOrAbsent(whole.excerpt().map(ReportedFault::marker)),
        boundedOrAbsent(whole.path()),
        boundedOrAbsent(whole.expected()),
        boundedOrAbsent(whole.found()),
        bounded(whole.message()),
        boundedOrAbsent(whole.hint()));
  }

  public static String boundedMessage(String message) {
    return cut(message, LONGEST_MESSAGE);
  }

  /** The first few items, and how many more there are. */
  public static String listed(List<?> items) {
    String first = items.stream().limit(MOST_LISTED).map(Object::toString).collect(joining(", "));
    int more = items.size() - MOST_LISTED;
    return more > 0 ? first + " and " + more + " more" : first;
  }

  public static String objects(int count) {
    return count + (count == 1 ? " object" : " objects");
  }

  // An empty text would be dropped on its way to the server, and never compare equal again.
  private static @Nullable String boundedOrAbsent(Optional<String> part) {
    return part.filter(text -> !text.isEmpty()).map(StatusText::bounded).orElse(null);
  }

  private static String cut(String text, int longest) {
    return text.codePointCount(0, text.length()) <= longest
        ? text
        : text.substring(0, text.offsetByCodePoints(0, longest - 3)) + "...";
  }
}
