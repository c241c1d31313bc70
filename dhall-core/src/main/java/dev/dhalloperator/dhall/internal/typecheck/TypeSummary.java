package dev.dhalloperator.dhall.internal.typecheck;

import dev.dhalloperator.dhall.internal.eval.Lazy;
import dev.dhalloperator.dhall.internal.eval.PreludeJson;
import dev.dhalloperator.dhall.internal.eval.Quoter;
import dev.dhalloperator.dhall.internal.eval.Value;
import dev.dhalloperator.dhall.internal.printer.Printer;
import dev.dhalloperator.dhall.internal.syntax.Expr;
import dev.dhalloperator.dhall.internal.syntax.Fields;
import dev.dhalloperator.dhall.internal.syntax.Operator;
import java.util.List;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.function.Function;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * Writes a type or a value in a few words. It uses the user's names, and shortens by leaving whole
 * parts out, the deepest first.
 */
final class TypeSummary {
  private static final String OMITTED = "…";
  private static final int WIDTH = 90;
  private static final int DEEPEST = 4;
  private static final int LONGEST_WORD = 64;
  private static final int LONGEST_QUOTE = 60;

  private final TypeNames names;
  private final boolean hideLiterals;

  TypeSummary(TypeNames names, boolean hideLiterals) {
    this.names = names;
    this.hideLiterals = hideLiterals;
  }

  String of(Value value) {
    for (int depth = DEEPEST; depth > 0; depth--) {
      String text = show(value, depth);
      if (text.length() <= WIDTH) {
        return text;
      }
    }
    String shallow = show(value, 1);
    return shallow.length() <= 2 * WIDTH ? shallow : show(value, 0);
  }

  /** The summary in a form that can be a function's argument. */
  String argument(Value value) {
    return parenthesized(of(value));
  }

  static String parenthesized(String text) {
    boolean enclosed = !text.isEmpty() && "{<[\"(".indexOf(text.charAt(0)) >= 0;
    return enclosed || !text.contains(" ") ? text : "(" + text + ")";
  }

  /** A name in backticks. One too long to be anything but generated keeps its two ends. */
  static String code(String name) {
    return "`" + word(name) + "`";
  }

  static String word(String name) {
    return name.length() <= LONGEST_WORD
        ? name
        : name.substring(0, 30) + OMITTED + name.substring(name.length() - 30);
  }

  /** An expression as it is written, or an ellipsis if that is unknown, long or secret. */
  static String quote(@Nullable Expr expr) {
    String text = expr == null || expr.span().source().secret() ? "" : expr.span().text();
    return text.isEmpty() || text.length() > LONGEST_QUOTE || text.contains("\n") ? "…" : text;
  }

  /** As many of the names as fit on a line. */
  static String list(List<String> labels) {
    return joined(labels.size(), ", ", i -> code(labels.get(i)));
  }

  private String show(Lazy lazy, int depth) {
    Value value = lazy.force();
    return names.of(value).map(TypeNames.Name::text).orElseGet(() -> structure(value, depth));
  }

  private String structure(Value value, int depth) {
    int inner = depth - 1;
    return switch (value) {
      case Value.Constant(var universe) -> universe.spelling();
      case Value.Variable variable -> word(variable.name());
      case Value.BuiltinCall call when call.arguments().isEmpty() -> call.builtin().spelling();
      case Value.Literal _, Value.Text _ -> literal(value);
      case Value.RecordType(var fields, _) ->
          members("{", "}", ", ", fields, depth, type -> " : " + show(type, inner));
      case Value.UnionType(var alternatives, _) ->
          members("<", ">", " | ", alternatives, depth, payload -> payload(payload, inner));
      case Value.RecordLiteral(var fields) when fields.isEmpty() -> "{=}";
      case Value.RecordLiteral(var fields) ->
          members("{", "}", ", ", fields, depth, field -> " = " + show(field, inner));
      case Value.Pi function when PreludeJson.isType(function) -> "JSON.Type";
      default -> depth <= 0 ? OMITTED : compound(value, inner);
    };
  }

  private String compound(Value value, int depth) {
    return switch (value) {
      case Value.ListType(var element) -> applied("List", element, depth);
      case Value.OptionalType(var element) -> applied("Optional", element, depth);
      case Value.Some(var payload) -> applied("Some", payload, depth);
      case Value.None(var element) -> applied("None", element, depth);
      case Value.Pi function -> function(function, depth);
      case Value.Application(var function, var argument) ->
          applied(show(function, depth), argument, depth);
      case Value.Field(var record, var label) -> show(record, depth) + "." + word(label);
      case Value.Binary(var operator, var left, var right) ->
          operand(left, depth) + " " + operator.ascii() + " " + operand(right, depth);
      case Value.Alternative(var type, var label, var payload) -> {
        String constructor = show(type, 0) + "." + word(label);
        yield payload == null ? constructor : applied(constructor, payload, depth);
      }
      case Value.EmptyList _ -> "[]";
      case Value.ListLiteral list ->
          "[ " + joined(list.items().size(), ", ", i -> show(list.items().get(i), depth)) + " ]";
      case Value.Lambda lambda -> "\\(" + word(lambda.name()) + " : …) -> …";
      default -> OMITTED;
    };
  }

  private String operand(Value value, int depth) {
    boolean loose = value instanceof Value.Binary inner && inner.operator() != Operator.PLUS;
    return loose ? "(" + show(value, depth) + ")" : show(value, depth);
  }

  private String literal(Value value) {
    if (hideLiterals) {
      return OMITTED;
    }
    String text = Printer.oneLine(Quoter.quote(value));
    return text.length() <= WIDTH ? text : "(a literal of " + text.length() + " characters)";
  }

  private String payload(Optional<Value> payload, int depth) {
    return payload.map(type -> " : " + show(type, depth)).orElse("");
  }

  private String applied(String function, Lazy argument, int depth) {
    return function + " " + parenthesized(show(argument, depth));
  }

  private String function(Value.Pi function, int depth) {
    Value.Variable parameter = new Value.Variable(function.name(), function.domain());
    Value result = function.codomain().apply(parameter);
    String domain = show(function.domain(), depth);
    if (Quoter.mentions(result, parameter)) {
      domain = "forall (" + word(function.name()) + " : " + domain + ")";
    } else if (function.domain() instanceof Value.Pi) {
      domain = "(" + domain + ")";
    }
    return domain + " -> " + show(result, depth);
  }

  private static <T> String members(
      String open,
      String close,
      String separator,
      Fields<T> members,
      int depth,
      Function<T, String> rest) {
    if (members.isEmpty()) {
      return open + close;
    }
    IntFunction<String> member = i -> word(members.label(i)) + rest.apply(members.value(i));
    return open
        + " "
        + (depth <= 0 ? OMITTED : joined(members.size(), separator, member))
        + " "
        + close;
  }

  private static String joined(int count, String separator, IntFunction<String> item) {
    StringJoiner shown = new StringJoiner(separator);
    int index = 0;
    while (index < count && (shown.length() < WIDTH * 2 / 3 || index == count - 1)) {
      shown.add(item.apply(index++));
    }
    return (index == count ? shown : shown.add("… " + (count - index) + " more")).toString();
  }
}
