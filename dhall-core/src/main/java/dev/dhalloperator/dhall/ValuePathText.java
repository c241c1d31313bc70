package dev.dhalloperator.dhall;

import dev.dhalloperator.dhall.ValuePath.EveryItem;
import dev.dhalloperator.dhall.ValuePath.Field;
import dev.dhalloperator.dhall.ValuePath.Item;
import dev.dhalloperator.dhall.ValuePath.Step;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** How a {@link ValuePath} is written. */
final class ValuePathText {
  private static final Pattern PLAIN_NAME = Pattern.compile("[A-Za-z_][\\w/-]*");
  private static final Pattern STEP =
      Pattern.compile(
          "\\G(?:\\.?(?<plain>[\\w/-]+)|\\[\"(?<quoted>[^\"\\\\]*)\"]|\\[(?<index>\\d{0,9})])");

  private static final int LONGEST_NAME = 100;
  private static final int KEPT_OF_A_NAME = 24;
  private static final int LONGEST_PATH = 200;
  private static final int MOST_STEPS_AT_AN_END = 6;

  private ValuePathText() {}

  static String write(List<Step> steps) {
    String text = joined(steps);
    for (int kept = MOST_STEPS_AT_AN_END; text.length() > LONGEST_PATH && kept > 0; kept--) {
      if (steps.size() > 2 * kept) {
        List<Step> end = steps.subList(steps.size() - kept, steps.size());
        text = joined(steps.subList(0, kept)) + " … " + joined(end);
      }
    }
    return text;
  }

  /**
   * Reads as many steps as the text starts with. This serves only callers of {@link
   * Diagnostic#withPath(String)}: the library itself passes paths as data.
   */
  static ValuePath read(String text) {
    return ValuePath.ROOT.then(STEP.matcher(text).results().map(ValuePathText::step).toList());
  }

  private static Step step(MatchResult match) {
    String index = match.group("index");
    if (index != null) {
      return index.isEmpty() ? new EveryItem() : new Item(Integer.parseInt(index));
    }
    String plain = match.group("plain");
    return new Field(plain == null ? match.group("quoted") : plain);
  }

  private static String joined(List<Step> steps) {
    String text = steps.stream().map(ValuePathText::written).collect(Collectors.joining());
    return text.startsWith(".") ? text.substring(1) : text;
  }

  private static String written(Step step) {
    return switch (step) {
      case Item(int index) -> "[" + index + "]";
      case EveryItem _ -> "[]";
      case Field(String name) when name.length() > LONGEST_NAME -> quoted(ends(name));
      case Field(String name) when PLAIN_NAME.matcher(name).matches() -> "." + name;
      case Field(String name) -> quoted(name);
    };
  }

  private static String quoted(String name) {
    return "[" + JsonWriter.COMPACT.toText(new Json.Text(name)) + "]";
  }

  /** Long keys tend to share their start, which is a domain, so the end is kept too. */
  private static String ends(String name) {
    return name.substring(0, name.offsetByCodePoints(0, KEPT_OF_A_NAME))
        + "…"
        + name.substring(name.offsetByCodePoints(name.length(), -KEPT_OF_A_NAME));
  }
}
