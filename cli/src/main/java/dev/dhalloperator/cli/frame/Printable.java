package dev.dhalloperator.cli.frame;

import java.util.regex.Pattern;

/** Keeps users' text from steering the terminal or the pipeline's log that shows it. */
public final class Printable {
  /** Control characters, and those that make a line read in another order than it has. */
  private static final Pattern STEERING =
      Pattern.compile("[\\p{Cc}\\u2028-\\u202E\\u2066-\\u2069&&[^\\n\\t]]");

  /** GitHub Actions obeys {@code ::name::} after any indentation, and {@code ##[name]} anywhere. */
  private static final Pattern COMMAND =
      Pattern.compile("(?m)^[\\h\\p{Z}]*+(?=::[A-Za-z].*::)|##(?=\\[[A-Za-z])");

  private Printable() {}

  /** A text that stays on one line. */
  public static String line(String text) {
    return lines(text.replace('\n', '\uFFFD'));
  }

  /** A text that keeps its line breaks and tabs. */
  public static String lines(String text) {
    return withoutCommands(STEERING.matcher(text).replaceAll("\uFFFD"));
  }

  /** JSON of the same value, in which such text is written with escapes. */
  public static String json(String json) {
    return STEERING
        .matcher(json.replace("##[", "##\\u005b"))
        .replaceAll(found -> "\\\\u%04x".formatted((int) found.group().charAt(0)));
  }

  static String withoutCommands(String text) {
    return COMMAND.matcher(text).replaceAll("$0\\\\");
  }
}
