package dev.dhalloperator.manifests.cel;

import dev.dhalloperator.dhall.DhallException;
import dev.dhalloperator.dhall.Diagnostic;
import dev.dhalloperator.dhall.Diagnostic.Excerpt;
import dev.dhalloperator.dhall.Diagnostic.Place;
import java.util.Optional;

/**
 * The text of an expression, which can place a fault in itself. As in cel-java, lines count from 1,
 * and columns from 0, in code points.
 */
record ExpressionText(String name, String text) {
  /** How much of a long line is shown on each side of a fault. */
  private static final int CONTEXT = 60;

  DhallException fault(int line, int column, Diagnostic diagnostic) {
    int from = Math.max(0, column - CONTEXT);
    String shown = part(line, from, 2 * CONTEXT).replace('\t', ' ');
    Excerpt excerpt = shown.isBlank() ? null : new Excerpt(shown, column - from, 1);
    return new DhallException(diagnostic.withPlace(new Place(name, line, column + 1), excerpt));
  }

  /** The likely fix, if what stands at a fault is a habit from elsewhere. */
  Optional<String> hintAt(int line, int column) {
    String rest = part(line, column, CONTEXT);
    if (rest.matches("=[^=].*")) {
      return Optional.of("Compare with ==.");
    }
    if (rest.matches("(?i)(and|or)\\b.*|[&|][^&|].*")) {
      return Optional.of("Join conditions with && or ||.");
    }
    if (rest.matches("\\(\\s*\\w+\\s*\\).*") && part(line, 0, column).endsWith("has")) {
      return Optional.of(
          "Write has(status.phase), for example. A missing status needs no test: the object is"
              + " waited for until it has one.");
    }
    return Optional.empty();
  }

  private String part(int line, int column, int length) {
    String[] lines = text.split("\n", -1);
    return lines[Math.min(line, lines.length) - 1]
        .codePoints()
        .skip(column)
        .limit(length)
        .collect(StringBuilder::new, StringBuilder::appendCodePoint, StringBuilder::append)
        .toString();
  }
}
