package dev.dhalloperator.cli;

import java.util.List;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Seeded YAML in every layout, with odd scalars, and often a slip of the keyboard. */
final class RandomYaml {
  private static final List<String> WORDS =
      List.of(
          ("a|two words|y|n|yes|No|ON|oFF|~|null|Null|true|FALSE|=|<<|.inf|-.INF|.NaN|0|-0|+1|007|08|0400|0o17|0O7"
                  + "|0x1F|-0X1f|0b101|-0b1|0b|1_000|_1|1__|0_8|1.|.5|-.5|.5_5|._5|1_0.5|1e3|1E-7|1.5e+30|1e400|12e|1.10"
                  + "|9223372036854775807|9223372036854775808|-9223372036854775809|0xFFFFFFFFFFFFFFFF|0x1FFFFFFFFFFFFFFFF"
                  + "|99999999999999999999|1234567.5|12:30|1:2:3.4|2001-12-14|2001-12-14T21:59:43Z|1.2.3|100m|1Gi|-|--|-a"
                  + "|---a|...|a:b|a:|:a|?a|a?b|a#b|a #b|a,b|a]|http://h:80/p?q=1|a'b|a\"b|a\\b|é😀|a\tb|$(A)|a*|a&b|a!")
              .split("\\|", -1));
  private static final List<String> IN_QUOTES =
      List.of(
          "a",
          " ",
          "  ",
          "\t",
          "#",
          ": ",
          "''",
          "\\\"",
          "\\\\",
          "\\n",
          "\\t",
          "\\\t",
          "\\ ",
          "\\/",
          "\\'",
          "\\0",
          "\\e",
          "\\_",
          "\\N",
          "\\L",
          "\\x41",
          "\\u00e9",
          "\\U0001F600",
          "\n",
          "\n\n",
          "\n      ",
          " \n\t",
          "\\\n  ",
          "\u0085",
          "\u2028");
  private static final List<String> SLIPS =
      List.of(
          " ", "  ", "\t", "\t", "\n", "\n\n", "\r\n", "\r", " \n", "\t\n", " # c", "#", ":", "-",
          "?", ",", "\u00A0", "\u0085", "\u2029");
  private static final List<String> PROPERTIES =
      List.of(
          "!!str ",
          "!!int ",
          "!!float ",
          "!!bool ",
          "!!null ",
          "!Ref ",
          "! ",
          "!!map ",
          "&b ",
          "&b\t",
          "!!str\t");

  private final Random random;

  RandomYaml(long seed) {
    random = new Random(seed);
  }

  /** What follows {@code spec:} in a document that has defined the anchor {@code a}. */
  String value() {
    var text = new StringBuilder(block(0, 3));
    for (int slips = random.nextInt(4) - 1; slips > 0; slips--) {
      int at = text.offsetByCodePoints(0, random.nextInt(text.codePointCount(0, text.length())));
      text.insert(at, pick(SLIPS));
    }
    return text.toString();
  }

  private String block(int indent, int depth) {
    int inner = indent + 1 + random.nextInt(3);
    String margin = " ".repeat(inner);
    String gap = pick(List.of(" ", " ", " ", "  ", "\t", " \t ", "\n" + margin));
    return switch (random.nextInt(depth == 0 ? 4 : 8)) {
      case 0, 1 ->
          gap + scalar() + pick(List.of("", "", " ", "\t", " # c", "\n" + margin + "more")) + "\n";
      case 2 -> gap + flow(2) + "\n";
      case 3 -> gap + blockScalar(margin);
      case 4, 5 -> "\n" + several("", () -> margin + key() + ":" + block(inner, depth - 1));
      case 6 -> {
        int column = random.nextBoolean() ? indent : inner;
        yield "\n" + several("", () -> " ".repeat(column) + "-" + block(column, depth - 1));
      }
      default ->
          "\n"
              + margin
              + pick(
                  List.of(
                      "- k:",
                      "? k\n" + margin + ":",
                      "k: 1\n" + margin + "<<: *a\n" + margin + "j:"))
              + block(inner + 2, depth - 1);
    };
  }

  private String blockScalar(String margin) {
    List<String> lines =
        List.of("text", "text", "", " more", "\ttab", "# no comment", "end ", "- a: b");
    return pick(List.of("|", ">"))
        + pick(List.of("", "", "-", "+", "1", "2-", "+1"))
        + pick(List.of("", "", " ", "\t", " # c"))
        + "\n"
        + several(
            "", () -> pick(List.of(margin + pick(lines) + "\n", margin + "text\n", "\n", "")));
  }

  private String flow(int depth) {
    String comma = pick(List.of(", ", ",", ",\t\t", " ,\n", ", # c\n      "));
    String colon = pick(List.of(": ", ": ", ":", " : ", ":\t", ":\n "));
    return switch (random.nextInt(depth == 0 ? 1 : 4)) {
      case 0 -> scalar();
      case 1 -> "[" + several(comma, () -> flow(depth - 1)) + pick(List.of("]", ",]", " ]"));
      case 2 -> "[" + key() + colon + flow(depth - 1) + "]";
      default ->
          "{"
              + several(comma, () -> key() + pick(List.of("", colon, colon + flow(depth - 1))))
              + "}";
    };
  }

  private String key() {
    return random.nextInt(3) == 0 ? scalar() : pick(List.of("k", "j", "key", "'q'", "\"d\""));
  }

  private String scalar() {
    String property = random.nextInt(8) == 0 ? pick(PROPERTIES) : "";
    return switch (random.nextInt(12)) {
      case 0 -> property + "'" + several("", () -> pick(IN_QUOTES)) + "'";
      case 1, 2 -> property + '"' + several("", () -> pick(IN_QUOTES)) + '"';
      case 3 -> pick(List.of("*a", "", property, "!!binary aGk="));
      default -> property + pick(WORDS);
    };
  }

  private String several(String between, Supplier<String> part) {
    return Stream.generate(part).limit(1 + random.nextInt(3)).collect(Collectors.joining(between));
  }

  private String pick(List<String> choices) {
    return choices.get(random.nextInt(choices.size()));
  }
}
