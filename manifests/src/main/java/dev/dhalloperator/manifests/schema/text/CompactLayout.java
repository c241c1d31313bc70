package dev.dhalloperator.manifests.schema.text;

import java.util.ArrayDeque;

/**
 * Lays out generated data with little white space. The standard layout aligns each level under the
 * one before, which for a deeply nested CRD takes ten times the room of the data.
 */
public final class CompactLayout {
  private static final int WIDEST = 100;

  private final String source;
  private final int step;
  private final int[] closers;
  private final StringBuilder out = new StringBuilder();

  private CompactLayout(String source, int step) {
    this.source = source;
    this.step = step;
    closers = new int[source.length()];
    var open = new ArrayDeque<Integer>();
    for (int at = 0; at < source.length(); at = endOfToken(at)) {
      switch (source.charAt(at)) {
        case '{', '[' -> open.push(at);
        case '}', ']' -> closers[open.pop()] = at;
        default -> {}
      }
    }
  }

  /**
   * Gives each member of a long record or list a line of its own.
   *
   * @param source has no comment, no interpolation and no multi-line text
   * @param step the spaces by which each level is indented
   */
  public static String of(String source, int step) {
    var layout = new CompactLayout(source, step);
    layout.write(0, source.length(), 0);
    return layout.out.append('\n').toString();
  }

  private void write(int from, int to, int depth) {
    int at = from;
    while (at < to) {
      int close = closers[at];
      int end = close > 0 ? close + 1 : endOfToken(at);
      if (close - at > WIDEST && source.charAt(at + 1) == ' ') {
        out.append(source.charAt(at));
        newLine(depth + 1);
        write(at + 2, close - 1, depth + 1);
        newLine(depth);
        out.append(source.charAt(close));
      } else if (depth > 0 && source.startsWith(", ", at)) {
        out.append(',');
        newLine(depth);
        end++;
      } else {
        out.append(source, at, end);
      }
      at = end;
    }
  }

  private void newLine(int depth) {
    out.append('\n').repeat(' ', depth * step);
  }

  /** A text or a quoted label is one token, and so is each other character. */
  private int endOfToken(int start) {
    char quote = source.charAt(start);
    int at = start + 1;
    if (quote != '"' && quote != '`') {
      return at;
    }
    while (source.charAt(at) != quote) {
      at += quote == '"' && source.charAt(at) == '\\' ? 2 : 1;
    }
    return at + 1;
  }
}
