package dev.dhalloperator.operator.reconcile;

import static java.util.stream.Collectors.joining;

import java.util.List;
import java.util.Map;
import java.util.Random;

/** Texts that YAML, JSON or a careless escape would change. */
final class OddTexts {
  private static final int[] AWKWARD = {
    0, 7, '\t', '\n', '\r', 0x1B, ' ', ' ', ' ', '"', '#', '$', '\'', '/', ':', '<', '\\', '{', '~',
    0x7F, 0x80, 0x85, 0x9F, 0xA0, 0xE9, 0x200B, 0x2028, 0x2029, 0xD7FF, 0xE000, 0xFEFF, 0xFFFD,
    0x10000, 0x1F525, 0x10FFFD
  };

  /** Each means something else to YAML when it stands bare. */
  static final List<String> WORDS =
      List.of("<<", "null", "~", "yes", "0400", "1e3", "2030-01-31", "*a", "? a", "---", ".", "=");

  private OddTexts() {}

  static String text(Random random, int length) {
    var text = new StringBuilder();
    for (int index = 0; index < length; index++) {
      text.appendCodePoint(
          random.nextInt(5) == 0
              ? random.nextInt(0xD800)
              : AWKWARD[random.nextInt(AWKWARD.length)]);
    }
    return text.toString();
  }

  /** A Dhall literal of plain ASCII, which no tool on its way to the operator can mistake. */
  static String literal(String text) {
    return text.codePoints().mapToObj("\\u{%X}"::formatted).collect(joining("", "\"", "\""));
  }

  static String literal(Map<String, String> entries) {
    return entries.entrySet().stream()
        .map(
            entry ->
                "{ mapKey = %s, mapValue = %s }"
                    .formatted(literal(entry.getKey()), literal(entry.getValue())))
        .collect(joining(", ", "[ ", " ]"));
  }
}
