package dev.dhalloperator.manifests.yaml;

import static dev.dhalloperator.manifests.yaml.YamlCursor.END;
import static dev.dhalloperator.manifests.yaml.YamlCursor.FLOW_MARKS;

import java.util.HexFormat;
import java.util.Optional;
import org.snakeyaml.engine.v2.exceptions.Mark;

/** Reads the text of plain, quoted and block scalars. */
final class ScalarScanner {
  private static final String ESCAPES = "0abt\tnvfre \"'/\\N_LP";
  private static final String ESCAPED = "\0\007\b\t\t\n\013\f\r\033 \"'/\\\u0085\u00A0\u2028\u2029";
  private static final String BACKSLASH_HINT =
      "Write a backslash as \\\\, or put the text in single quotes.";

  private final YamlCursor in;

  ScalarScanner(YamlCursor in) {
    this.in = in;
  }

  /**
   * A scalar without quotes. It also takes the white space that follows.
   *
   * @param indent the column of the enclosing block
   */
  String plain(int indent, boolean inFlow) {
    var text = new StringBuilder();
    String gap = "";
    while (in.peek() != '#' && !in.atDocumentMark()) {
      String word = in.takeUntil(() -> endsPlainWord(inFlow));
      if (word.isEmpty()) {
        break;
      }
      text.append(gap).append(word);
      gap = gap(inFlow ? 0 : indent + 1);
      if (!inFlow && in.column() <= indent) {
        break;
      }
    }
    return text.toString();
  }

  private boolean endsPlainWord(boolean inFlow) {
    if (in.peek() == ':') {
      return in.endsWord(1) || (inFlow && !in.asKubectl() && in.isOneOf(1, FLOW_MARKS));
    }
    return in.endsWord(0) || (inFlow && in.isOneOf(0, FLOW_MARKS));
  }

  /** Takes white space, and gives what it stands for between two words. */
  private String gap(int indentation) {
    String blanks = in.takeBlanks();
    if (!in.isBreak(0)) {
      return blanks;
    }
    String first = in.takeBreak();
    String more = emptyLines(indentation);
    if (!first.equals("\n")) {
      return first + more;
    }
    return more.isEmpty() ? " " : more;
  }

  /** Takes them and the next line's indentation, but stops at a tab among its first columns. */
  private String emptyLines(int indentation) {
    var breaks = new StringBuilder();
    while (true) {
      in.takeUntil(() -> in.peek() != ' ' && (in.peek() != '\t' || in.column() < indentation));
      if (!in.isBreak(0)) {
        return breaks.toString();
      }
      breaks.append(in.takeBreak());
    }
  }

  String quoted() {
    Optional<Mark> start = in.mark();
    int quote = in.take();
    var text = new StringBuilder();
    while (true) {
      if (in.peek() == END || in.atDocumentMark()) {
        throw in.faultAt(start, "this quote is never closed", "End the text with the same quote.");
      }
      if (in.endsWord(0)) {
        text.append(gap(0));
      } else if (quote == '"' && in.peek() == '\\') {
        escape(text);
      } else if (in.peek() != quote) {
        text.appendCodePoint(in.take());
      } else if (in.take() == '\'' && in.peek() == '\'') {
        text.appendCodePoint(in.take());
      } else {
        return text.toString();
      }
    }
  }

  private void escape(StringBuilder text) {
    Optional<Mark> start = in.mark();
    in.take();
    if (in.isBreak(0)) {
      in.takeBreak();
      text.append(emptyLines(0));
    } else if (in.isOneOf(0, ESCAPES)) {
      text.append(ESCAPED.charAt(ESCAPES.indexOf(in.take())));
    } else if (in.isOneOf(0, "xuU")) {
      long code = 0;
      for (int digits = 2 << "xuU".indexOf(in.take()); digits > 0; digits--) {
        if (!HexFormat.isHexDigit(in.peek())) {
          throw in.faultAt(start, "this escape lacks a hexadecimal digit", BACKSLASH_HINT);
        }
        code = code * 16 + HexFormat.fromHexDigit(in.take());
      }
      if (code > Character.MAX_CODE_POINT) {
        throw in.faultAt(start, "this escape is no character", BACKSLASH_HINT);
      }
      text.appendCodePoint((int) code);
    } else {
      throw in.faultAt(start, "there is no such escape", BACKSLASH_HINT);
    }
  }

  /** A scalar after {@code |} or {@code >}, in a block at the column {@code indent}. */
  String block(int indent) {
    boolean folded = in.take() == '>';
    String header = blockHeader();
    String digit = header.replaceAll("[+-]", "");
    var breaks = new StringBuilder();
    int column =
        digit.isEmpty()
            ? Math.max(Math.max(1, indent + 1), blockBreaks(Integer.MAX_VALUE, breaks))
            : Math.max(0, indent) + Integer.parseInt(digit);
    blockBreaks(column, breaks);
    var text = new StringBuilder();
    String lineEnd = "";
    boolean mayFold = false;
    while (in.column() == column && in.peek() != END) {
      boolean joins = mayFold && !in.isBlank(0) && lineEnd.equals("\n");
      text.append(!joins ? lineEnd : breaks.isEmpty() ? " " : "").append(breaks);
      mayFold = folded && !in.isBlank(0);
      text.append(in.takeRestOfLine());
      lineEnd = in.takeBreak();
      breaks.setLength(0);
      blockBreaks(column, breaks);
    }
    return text + (header.contains("-") ? "" : lineEnd) + (header.contains("+") ? breaks : "");
  }

  private String blockHeader() {
    String header = in.takeUntil(() -> !in.isOneOf(0, "+-123456789"));
    in.takeBlanks();
    if (!header.matches("[+-]?[1-9]?|[1-9][+-]") || !(in.endsLine(0) || in.peek() == '#')) {
      throw in.fault(
          "a block's text starts on the line after its | or >",
          "Move the text to the next line, or put it in quotes.");
    }
    in.takeRestOfLine();
    in.takeBreak();
    return header;
  }

  /** Takes empty lines and up to {@code column} spaces of the next. Returns the widest of them. */
  private int blockBreaks(int column, StringBuilder breaks) {
    int widest = 0;
    while (true) {
      in.takeUntil(() -> in.peek() != ' ' || in.column() >= column);
      widest = Math.max(widest, in.column());
      if (!in.isBreak(0)) {
        return widest;
      }
      breaks.append(in.takeBreak());
    }
  }
}
