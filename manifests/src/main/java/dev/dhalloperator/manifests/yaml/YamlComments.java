package dev.dhalloperator.manifests.yaml;

import dev.dhalloperator.dhall.Diagnostic.Place;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.regex.Pattern;

/**
 * Finds the comments that belong to a key. YAML gives a comment no owner, so this goes by how
 * people lay a file out: a description stands above its key, and an example below an empty value.
 */
public final class YamlComments {
  private static final Pattern BREAK = Pattern.compile("\r\n|[\r\n\u0085\u2028\u2029]");
  private static final Pattern BEFORE_A_KEY = Pattern.compile("[ -]*+");
  private static final Pattern MARKS = Pattern.compile("^\\s*+#++ ?(-- )?");
  private static final Pattern BLOCK_SCALAR = Pattern.compile("[:-] ++[|>][-+1-9]*+\\s*+(#|$)");
  private static final Pattern EMPTY_VALUE =
      Pattern.compile("[^#]*?:\\s*+(\\{}|\\[]|\"\"|''|null|~)?\\s*+(#.*)?");

  /** How helm-docs and Bitnami's generator start the description of the next key. */
  private static final Pattern DESCRIPTION_START = Pattern.compile("\\s*+#++ (--|@param) .*");

  private final List<String> lines;
  private final BitSet commentRows = new BitSet();

  /** Takes the same arguments as {@link YamlReader#read}. */
  public YamlComments(String name, byte[] content) {
    lines = List.of(BREAK.split(InputText.decode(name, content).text(), -1));
    for (int row = 0; row < lines.size(); row++) {
      if (line(row).stripLeading().startsWith("#")) {
        commentRows.set(row);
      } else if (BLOCK_SCALAR.matcher(line(row)).find()) {
        row = lastRowOfScalar(row);
      }
    }
  }

  /** A script in a block scalar has lines that only look like comments. */
  private int lastRowOfScalar(int header) {
    int last = header;
    while (last + 1 < lines.size()
        && (line(last + 1).isBlank() || indentation(last + 1) > margin(header))) {
      last++;
    }
    return last;
  }

  /** Where a row's key starts, after the dashes of any lists that start there too. */
  private int margin(int row) {
    var before = BEFORE_A_KEY.matcher(line(row));
    return before.lookingAt() && line(row).contains(":") ? before.end() : indentation(row);
  }

  /** The comments above, beside and below the key at a place, without their {@code #}. */
  public String of(Place key) {
    int row = key.line() - 1;
    int column = key.column() - 1;
    var line = line(row);
    if (column > line.length() || !BEFORE_A_KEY.matcher(line.substring(0, column)).matches()) {
      return "";
    }
    int first = row;
    while (isComment(first - 1)) {
      first--;
    }
    int start = endOfExample(first - 1);
    while (start < row && indentation(start) > column) {
      start++;
    }
    var found = new ArrayList<>(lines.subList(Math.min(start, row), row));
    found.add(beside(line));
    found.addAll(lines.subList(row + 1, endOfExample(row)));
    found.removeIf(String::isEmpty);
    found.replaceAll(comment -> MARKS.matcher(comment).replaceFirst(""));
    return String.join("\n", found).strip();
  }

  /** The first row after this one that is no part of an example of its value. */
  private int endOfExample(int row) {
    int end = row + 1;
    if (!EMPTY_VALUE.matcher(line(row)).matches()) {
      return end;
    }
    while (isComment(end) && !DESCRIPTION_START.matcher(line(end)).matches()) {
      end++;
    }
    if (line(end).isBlank() || isComment(end)) {
      return opensABlock(row, end) ? row + 1 : end;
    }
    // A key follows at once, and only what is indented deeper than it cannot be about it.
    int deeper = row + 1;
    while (deeper < end && indentation(deeper) > indentation(end)) {
      deeper++;
    }
    return deeper;
  }

  private boolean opensABlock(int row, int from) {
    int next = from;
    while (next < lines.size() && (line(next).isBlank() || isComment(next))) {
      next++;
    }
    return indentation(next) > indentation(row);
  }

  /** The comment at the end of a line, where a {@code #} inside quotes starts none. */
  private static String beside(String line) {
    char quote = 0;
    for (int index = 0; index < line.length(); index++) {
      char next = line.charAt(index);
      char before = index == 0 ? ' ' : line.charAt(index - 1);
      if (quote == '"' && next == '\\') {
        index++;
      } else if (quote != 0) {
        quote = next == quote ? 0 : quote;
      } else if ((next == '"' || next == '\'') && " [{,'".indexOf(before) >= 0) {
        quote = next;
      } else if (next == '#' && Character.isWhitespace(before)) {
        return line.substring(index);
      }
    }
    return "";
  }

  private boolean isComment(int row) {
    return row >= 0 && commentRows.get(row);
  }

  private int indentation(int row) {
    return line(row).length() - line(row).stripLeading().length();
  }

  private String line(int row) {
    return row >= 0 && row < lines.size() ? lines.get(row) : "";
  }
}
