package dev.dhalloperator.manifests.schema.generate;

import dev.dhalloperator.manifests.schema.text.DhallSyntax;
import java.util.regex.Pattern;

/** Writes a description as line comments, which nothing in it can end or escape from. */
final class DescriptionComments {
  private static final int WIDTH = 80;
  private static final Pattern SPACE = Pattern.compile("[\\p{Z}\\p{Cc}\\p{Cf}]+");

  private DescriptionComments() {}

  /** Each line is followed by a line break and {@code indent}; no description gives no lines. */
  static String of(String description, String indent) {
    var comment = new StringBuilder();
    boolean afterBlank = true;
    for (var paragraph : description.strip().lines().toList()) {
      var words = SPACE.splitAsStream(writable(paragraph)).filter(word -> !word.isEmpty()).toList();
      if (words.isEmpty() && afterBlank) {
        continue;
      }
      afterBlank = words.isEmpty();
      var line = new StringBuilder("--");
      for (var word : words) {
        if (line.length() > 2 && indent.length() + line.length() + 1 + word.length() > WIDTH) {
          comment.append(line).append('\n').append(indent);
          line.setLength(2);
        }
        line.append(' ').append(word);
      }
      comment.append(line).append('\n').append(indent);
    }
    return comment.toString();
  }

  private static String writable(String text) {
    var kept = new StringBuilder();
    text.codePoints().filter(DhallSyntax::isWritable).forEach(kept::appendCodePoint);
    return kept.toString();
  }
}
