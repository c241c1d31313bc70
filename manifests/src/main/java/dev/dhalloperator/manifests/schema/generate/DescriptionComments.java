package dev.dhalloperator.manifests.schema.generate;

import dev.dhalloperator.manifests.schema.text.DhallSyntax;
import java.util.regex.Pattern;

/** Writes a description as line comments, which nothing in it can end or escape from. */
public enum DescriptionComments {
  /** Every line starts at the margin. */
  PROSE,
  /** Lines keep their indentation, as an example in YAML needs. */
  INDENTED;

  private static final int WIDTH = 80;
  private static final Pattern SPACE = Pattern.compile("[\\p{Z}\\p{Cc}\\p{Cf}]+");

  /** Each line is followed by a line break and {@code indent}; no description gives no lines. */
  String of(String description, String indent) {
    var comment = new StringBuilder();
    boolean afterBlank = true;
    for (var paragraph : description.strip().lines().toList()) {
      var words = SPACE.splitAsStream(writable(paragraph)).filter(word -> !word.isEmpty()).toList();
      if (words.isEmpty() && afterBlank) {
        continue;
      }
      afterBlank = words.isEmpty();
      var margin = "--" + " ".repeat(afterBlank ? 0 : indentation(paragraph));
      var line = new StringBuilder(margin);
      for (var word : words) {
        if (line.length() > margin.length()
            && indent.length() + line.length() + 1 + word.length() > WIDTH) {
          comment.append(line).append('\n').append(indent);
          line.setLength(margin.length());
        }
        line.append(' ').append(word);
      }
      comment.append(line).append('\n').append(indent);
    }
    return comment.toString();
  }

  private int indentation(String line) {
    return this == PROSE ? 0 : Math.min(line.length() - line.stripLeading().length(), WIDTH / 2);
  }

  private static String writable(String text) {
    var kept = new StringBuilder();
    text.codePoints().filter(DhallSyntax::isWritable).forEach(kept::appendCodePoint);
    return kept.toString();
  }
}
