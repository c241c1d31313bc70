package dev.dhalloperator.manifests.schema.text;

import java.util.Set;
import java.util.regex.Pattern;

/** Writes names and texts from elsewhere so that Dhall reads them as names and texts. */
public final class DhallSyntax {
  private static final Pattern SIMPLE_LABEL = Pattern.compile("[A-Za-z_][A-Za-z0-9_/-]*");
  private static final Pattern QUOTABLE_LABEL = Pattern.compile("[ -_a-~]*");
  private static final Set<String> KEYWORDS =
      words(
          "if then else let in using missing assert as Infinity NaN merge Some toMap forall with"
              + " showConstructor");
  private static final Set<String> BUILT_IN_NAMES =
      words(
          "Bool Bytes Date Double False Integer Kind List Natural None Optional Sort Text Time"
              + " TimeZone True Type");

  private DhallSyntax() {}

  private static Set<String> words(String text) {
    return Set.of(text.split(" ", -1));
  }

  /** Whether a field or an alternative can have this name: printable ASCII without a backtick. */
  public static boolean isLabel(String name) {
    return QUOTABLE_LABEL.matcher(name).matches();
  }

  /** The name of a field or an alternative, which must pass {@link #isLabel}. */
  public static String label(String name) {
    return SIMPLE_LABEL.matcher(name).matches() && !KEYWORDS.contains(name)
        ? name
        : "`" + name + "`";
  }

  /** The name of a variable, which must pass {@link #isLabel}. */
  public static String variable(String name) {
    return BUILT_IN_NAMES.contains(name) ? "`" + name + "`" : label(name);
  }

  /** Whether Dhall source can hold a character, escaped or not. */
  public static boolean isWritable(int character) {
    return (character & 0xFFFE) != 0xFFFE && Character.getType(character) != Character.SURROGATE;
  }

  /** A text literal. Every character must pass {@link #isWritable}. */
  public static String text(String value) {
    var literal = new StringBuilder("\"");
    for (int index = 0; index < value.length(); index++) {
      char next = value.charAt(index);
      switch (next) {
        case '"', '\\' -> literal.append('\\').append(next);
        case '$' -> literal.append(value.startsWith("{", index + 1) ? "\\$" : "$");
        case '\n' -> literal.append("\\n");
        case '\r' -> literal.append("\\r");
        case '\t' -> literal.append("\\t");
        default ->
            literal.append(Character.isISOControl(next) ? "\\u%04X".formatted((int) next) : next);
      }
    }
    return literal.append('"').toString();
  }
}
