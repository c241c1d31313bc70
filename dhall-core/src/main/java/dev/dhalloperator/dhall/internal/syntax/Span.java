package dev.dhalloperator.dhall.internal.syntax;

import dev.dhalloperator.dhall.Diagnostic;
import dev.dhalloperator.dhall.Diagnostic.Excerpt;
import dev.dhalloperator.dhall.Diagnostic.Place;
import dev.dhalloperator.dhall.Origin;
import dev.dhalloperator.dhall.Reason;
import java.util.Optional;

/** The characters of a source from {@code start} up to {@code end}. */
public record Span(DhallSource source, int start, int end) {
  /** The span of syntax that was decoded or computed, not parsed. */
  public static final Span NONE = new Span(new DhallSource("", ""), -1, -1);

  private static final int EXCERPT_WIDTH = 100;
  private static final int EXCERPT_LEAD = 40;

  public boolean isKnown() {
    return start >= 0;
  }

  /** From the start of this span to the end of {@code last}. */
  public Span to(Span last) {
    return isKnown() && last.isKnown() ? new Span(source, start, last.end) : this;
  }

  /** The characters as they were written. */
  public String text() {
    return isKnown() ? source.text().substring(start, end) : "";
  }

  public Place place() {
    String text = source.text();
    int line = 1;
    for (int i = 0; i < start; i++) {
      if (text.charAt(i) == '\n') {
        line++;
      }
    }
    return new Place(source.name(), line, text.codePointCount(lineStart(), Math.max(start, 0)) + 1);
  }

  /** Starts a diagnostic about this span. */
  public Diagnostic diagnostic(Reason reason, String message) {
    return locate(Diagnostic.of(reason, message));
  }

  /** Places a diagnostic at this span, if the span is known. */
  public Diagnostic locate(Diagnostic diagnostic) {
    return isKnown()
        ? diagnostic.withPlace(place(), source.secret() ? null : excerpt())
        : diagnostic;
  }

  /** Where this span is, which must be known, and the text there unless that is secret. */
  public Origin.Site site() {
    return new Origin.Site(place(), source.secret() ? Optional.empty() : Optional.of(excerpt()));
  }

  private int lineStart() {
    return source.text().lastIndexOf('\n', start - 1) + 1;
  }

  /** The span's first line, or a window on it when the line is long. */
  private Excerpt excerpt() {
    String text = source.text();
    int lineStart = lineStart();
    int lineEnd = start;
    while (lineEnd < text.length() && "\r\n".indexOf(text.charAt(lineEnd)) < 0) {
      lineEnd++;
    }
    boolean fits = Math.min(end, lineEnd) - lineStart <= EXCERPT_WIDTH;
    int from = fits ? lineStart : codePointStart(Math.max(lineStart, start - EXCERPT_LEAD));
    int to = codePointStart(Math.min(lineEnd, from + EXCERPT_WIDTH + EXCERPT_LEAD / 2));
    String before = (from > lineStart ? "…" : "") + text.substring(from, start);
    String line = before + text.substring(start, to) + (to < lineEnd ? "…" : "");
    int underlined = cells(text.substring(start, Math.min(end, to)));
    return new Excerpt(line.replace('\t', ' '), cells(before), Math.max(1, underlined));
  }

  private int codePointStart(int offset) {
    String text = source.text();
    boolean inPair = offset < text.length() && Character.isLowSurrogate(text.charAt(offset));
    return inPair && offset > 0 && offset != start ? offset - 1 : offset;
  }

  /** How wide a terminal shows the text. */
  private static int cells(String text) {
    return text.codePoints().map(Span::cells).sum();
  }

  private static int cells(int codePoint) {
    if (Character.getType(codePoint) == Character.NON_SPACING_MARK) {
      return 0;
    }
    boolean wide =
        Character.isIdeographic(codePoint)
            || Character.isEmojiPresentation(codePoint)
            || (codePoint >= 0x3000 && codePoint <= 0x33FF)
            || (codePoint >= 0xAC00 && codePoint <= 0xD7A3)
            || (codePoint >= 0xFF01 && codePoint <= 0xFF60);
    return wide ? 2 : 1;
  }
}
