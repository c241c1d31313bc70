package dev.dhalloperator.dhall;

import dev.dhalloperator.dhall.Diagnostic.Excerpt;
import dev.dhalloperator.dhall.Diagnostic.Place;
import dev.dhalloperator.dhall.Diagnostic.Style;
import java.util.ArrayList;
import java.util.List;

/** Lays a diagnostic out as lines of text. */
final class DiagnosticText {
  private static final int CHAIN_SHOWN = 4;
  private static final int LABEL_WIDTH = "expected: ".length();
  private static final String BOLD = "1";
  private static final String RED = "1;31";
  private static final String BLUE = "1;34";

  private final Diagnostic diagnostic;
  private final List<Style> styles;
  private final List<String> lines = new ArrayList<>();

  DiagnosticText(Diagnostic diagnostic, List<Style> styles) {
    this.diagnostic = diagnostic;
    this.styles = styles;
  }

  String render(String kind) {
    String where = diagnostic.place().map(place -> paint(BOLD, place + ":") + " ").orElse("");
    lines.add(where + paint(RED, kind + ":") + " " + paint(BOLD, message()));
    diagnostic.place().ifPresent(at -> diagnostic.excerpt().ifPresent(text -> excerpt(at, text)));
    diagnostic.path().ifPresent(text -> detail("path", text));
    diagnostic.expected().ifPresent(text -> detail("expected", text));
    diagnostic.found().ifPresent(text -> detail("found", text));
    diagnostic.hint().ifPresent(text -> detail("hint", text));
    importChain();
    if (styles.contains(Style.EXPLAIN)) {
      diagnostic.explanation().ifPresent(text -> lines.add("\n" + printable(text)));
    }
    return String.join("\n", lines);
  }

  private String message() {
    return diagnostic.message().replace("\n", "\n  ");
  }

  private void excerpt(Place place, Excerpt excerpt) {
    String number = Integer.toString(place.line());
    lines.add(paint(BLUE, "  " + number + " |") + " " + printable(excerpt.line()));
    lines.add(
        paint(BLUE, "  " + " ".repeat(number.length()) + " |")
            + " ".repeat(excerpt.start() + 1)
            + paint(RED, "^".repeat(excerpt.length())));
  }

  private void detail(String label, String text) {
    lines.add(
        "  "
            + paint(BLUE, label + ":")
            + " ".repeat(LABEL_WIDTH - label.length() - 1)
            + printable(text).replace("\n", "\n  " + " ".repeat(LABEL_WIDTH)));
  }

  /** A long chain keeps its two ends: the nearest importers, and the user's own file. */
  private void importChain() {
    List<Place> chain = diagnostic.importChain();
    boolean whole = chain.size() <= CHAIN_SHOWN || styles.contains(Style.EXPLAIN);
    for (Place importer : whole ? chain : chain.subList(0, CHAIN_SHOWN - 2)) {
      lines.add("  imported from " + printable(importer.toString()));
    }
    if (!whole) {
      lines.add("  through " + (chain.size() - CHAIN_SHOWN + 1) + " more imports");
      lines.add("  imported from " + printable(chain.getLast().toString()));
    }
  }

  private String paint(String code, String text) {
    String safe = printable(text);
    return styles.contains(Style.COLOR) ? "\033[" + code + "m" + safe + "\033[0m" : safe;
  }

  /** Keeps a user's text from steering the terminal or the log that shows it. */
  private static String printable(String text) {
    StringBuilder safe = new StringBuilder(text.length());
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      safe.append(Character.isISOControl(c) && c != '\n' ? '\uFFFD' : c);
    }
    return safe.toString();
  }
}
