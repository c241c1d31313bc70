package dev.dhalloperator.cli.report;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.dhalloperator.cli.frame.Printable;
import dev.dhalloperator.manifests.diff.ObjectDiff;

/**
 * Users' text in Markdown. It is only ever written as code, where nothing is a tag, a link or a
 * mention, between more backticks than it has in a row.
 */
final class Markdown {
  private static final int LONGEST_SPAN = 300;

  /** A line that is longer is cut, so that it does not take the lines after it along. */
  private static final int LONGEST_LINE = 2000;

  private Markdown() {}

  static String span(String text) {
    String shown = Printable.line(shortened(text, LONGEST_SPAN));
    String ticks = "`".repeat(longestRun(shown) + 1);
    // A parser strips one space from each end, and the ticks then stand apart from the text's.
    String space = shown.matches("(?s)[^` ](.*[^` ])?") ? "" : " ";
    return ticks + space + shown + space + ticks;
  }

  /** A fenced block with a blank line after it. */
  static String block(String language, String text) {
    String shown = Printable.lines(text);
    String fence = "`".repeat(Math.max(3, longestRun(shown) + 1));
    return fence + language + "\n" + shown + (shown.endsWith("\n") ? "" : "\n") + fence + "\n\n";
  }

  /** As {@link #block}, within so many bytes, which must suffice to say that all is cut. */
  static String block(String language, String text, int bytes) {
    String block = block(language, text);
    if (size(block) <= bytes) {
      return block;
    }
    StringBuilder lines = new StringBuilder();
    for (String line : Printable.lines(text).lines().toList()) {
      lines.append(shortened(line, Math.min(LONGEST_LINE, bytes / 4))).append('\n');
    }
    String fitting = ObjectDiff.cut(lines.toString(), bytes);
    // How long the fence must be depends on which lines are kept.
    for (int room = bytes; size(block) > bytes && room > 0; room -= Math.max(16, room / 16)) {
      block = block(language, ObjectDiff.cut(fitting, room));
    }
    return block;
  }

  /** Bytes are never fewer than characters, however those are counted. */
  static int size(String text) {
    return text.getBytes(UTF_8).length;
  }

  private static String shortened(String text, int characters) {
    return text.codePointCount(0, text.length()) <= characters
        ? text
        : text.substring(0, text.offsetByCodePoints(0, characters)) + "… (cut)";
  }

  private static int longestRun(String text) {
    int longest = 0;
    int run = 0;
    for (int i = 0; i < text.length(); i++) {
      run = text.charAt(i) == '`' ? run + 1 : 0;
      longest = Math.max(longest, run);
    }
    return longest;
  }
}
