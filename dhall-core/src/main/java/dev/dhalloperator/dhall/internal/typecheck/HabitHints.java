package dev.dhalloperator.dhall.internal.typecheck;

import dev.dhalloperator.dhall.internal.eval.Value;
import dev.dhalloperator.dhall.internal.syntax.Builtin;
import dev.dhalloperator.dhall.internal.syntax.InterpolationEscape;
import dev.dhalloperator.dhall.internal.syntax.Operator;
import dev.dhalloperator.dhall.internal.syntax.Span;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Hints for what people bring from other languages, and from older Dhall. */
final class HabitHints {
  private static final String PRELUDE_FUNCTION =
      "(Bool|Natural|Integer|Double|Text|List|Optional)/[a-z][A-Za-z]{0,30}";

  private static final Pattern IN_DOTTED_LABEL = Pattern.compile("[\\w./-]");
  private static final Pattern DOTTED_LABEL = Pattern.compile("([\\w./-]+)\\s*=");

  private HabitHints() {}

  static @Nullable String forUnbound(TypeFault.UnboundVariable fault, Context context) {
    String name = fault.name();
    List<String> known = new ArrayList<>();
    context.binders().entries().forEach(binder -> known.add(binder.name()));
    if (fault.index() > 0 && known.contains(name)) {
      return "the number after `@` counts the hidden variables of this name, from 0";
    }
    String hint = foreignWord(name);
    if (hint != null) {
      return hint;
    }
    for (Builtin builtin : Builtin.values()) {
      known.add(builtin.spelling());
    }
    known.addAll(List.of("True", "False", "Type", "Some", "toMap", "merge"));
    // `List/map` is near to `List/last`, but it is no slip.
    boolean inPrelude = name.matches(PRELUDE_FUNCTION);
    return NameGuesser.nearest(name, known)
        .filter(nearest -> !inPrelude || NameGuesser.distance(name, nearest) <= 1)
        .map(nearest -> "did you mean " + TypeSummary.code(nearest) + "?")
        .orElse(inPrelude ? fromPrelude(name) : fromLine(fault.at()));
  }

  static String forUnboundInText(TypeFault.UnboundInText fault, Context context) {
    List<String> bound = context.binders().entries().stream().map(binder -> binder.name()).toList();
    String escape =
        "to keep it as text, "
            + InterpolationEscape.around(fault.at())
                .advice(TypeSummary.word(fault.interpolation()) + "}", fault.multiLine());
    return NameGuesser.nearest(fault.name(), bound)
        .filter(nearest -> !nearest.equalsIgnoreCase(fault.name()) || !isShouted(fault.name()))
        .map(nearest -> "did you mean " + TypeSummary.code(nearest) + "? Or, " + escape)
        .orElse("`${` starts a Dhall expression; " + escape);
  }

  private static boolean isShouted(String name) {
    return name.equals(name.toUpperCase(Locale.ROOT));
  }

  /** For a fault at the record that the dots of a label have made, as in {@code a.b/c = 1}. */
  static @Nullable String forDottedLabel(Span at) {
    String source = at.source().text();
    if (!at.isKnown() || !source.startsWith(".", at.start() - 1)) {
      return null;
    }
    int start = at.start();
    while (start > 0 && IN_DOTTED_LABEL.matcher(source.substring(start - 1, start)).matches()) {
      start--;
    }
    Matcher label = DOTTED_LABEL.matcher(source).region(start, at.end());
    return label.lookingAt()
        ? "a dot makes a nested record; for a key with dots, write it in backticks: `"
            + TypeSummary.word(label.group(1))
            + "` = …"
        : null;
  }

  static @Nullable String forEmptyRecordType(Span at) {
    return at.text().matches("\\{\\s*}") ? "`{}` is a type; write the empty record as `{=}`" : null;
  }

  private static String fromPrelude(String name) {
    return "this is no built-in; if the Prelude has it, import that and write `Prelude."
        + name.replace('/', '.')
        + "`";
  }

  /** Guesses from what stands before the name on its line. */
  private static String fromLine(Span at) {
    String source = at.source().text();
    int lineStart = source.lastIndexOf('\n', at.start()) + 1;
    String before = at.isKnown() ? source.substring(lineStart, at.start()).stripTrailing() : "";
    if (before.endsWith("#") || before.endsWith("//")) {
      return "if this is a comment, start it with `--`; `#` and `//` are operators";
    }
    if (before.matches("[\\w-]+:")) {
      return "this looks like YAML; a Dhall record is written `{ kind = \"Pod\" }`";
    }
    return "define it with `let` before it is used; if it is text, put it in double quotes";
  }

  private static @Nullable String foreignWord(String name) {
    return switch (name) {
      case "true", "yes" -> "write `True`";
      case "false", "no" -> "write `False`";
      case "null", "nil", "Nothing" ->
          "Dhall has no null: write `None` and a type, as in `None Text`";
      case "String", "string" -> "the type of strings is `Text`";
      case "Int", "int" -> "whole numbers are `Natural`, or `Integer` when they have a sign";
      case "Boolean", "boolean" -> "the type is called `Bool`";
      case "Float", "float" -> "the type is called `Double`";
      case "Optional/fold" ->
          "`Optional/fold` has left the language: write `merge { None = …, Some = … } value`";
      case "Optional/build" -> "`Optional/build` has left the language: write `Some` or `None`";
      case "constructors" ->
          "`constructors` has left the language: select from the union itself, as in `Union.Left`";
      default -> null;
    };
  }

  /** For an operator whose operands agree with each other but not with it. */
  static @Nullable String forOperator(Operator operator, Value operands) {
    if (operator == Operator.EQUAL || operator == Operator.NOT_EQUAL) {
      return "only Bools can be compared; use a union and `merge` to choose, or `===` in an `assert`";
    }
    return operator == Operator.PLUS || operator == Operator.TEXT_APPEND ? joiner(operands) : null;
  }

  static @Nullable String joiner(Value operands) {
    return switch (operands) {
      case Value.ListType _ -> "lists are joined with `#`";
      case Value.RecordType _ -> "records are merged with `//`";
      case Value.BuiltinCall call when call.builtin() == Builtin.TEXT ->
          "texts are joined with `++`";
      case Value.BuiltinCall call when call.builtin() == Builtin.NATURAL ->
          "numbers are added with `+`";
      case Value.BuiltinCall call when call.builtin() == Builtin.INTEGER ->
          "only Naturals have arithmetic, and they are written without a sign";
      default -> null;
    };
  }
}
