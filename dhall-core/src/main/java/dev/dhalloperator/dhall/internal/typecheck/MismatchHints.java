package dev.dhalloperator.dhall.internal.typecheck;

import dev.dhalloperator.dhall.internal.eval.Conversion;
import dev.dhalloperator.dhall.internal.eval.PreludeJson;
import dev.dhalloperator.dhall.internal.eval.Types;
import dev.dhalloperator.dhall.internal.eval.Value;
import dev.dhalloperator.dhall.internal.syntax.Builtin;
import dev.dhalloperator.dhall.internal.syntax.Expr;
import dev.dhalloperator.dhall.internal.syntax.InterpolationEscape;
import dev.dhalloperator.dhall.internal.syntax.Scalar;
import dev.dhalloperator.dhall.internal.typecheck.TypeFault.Mismatch;
import dev.dhalloperator.dhall.internal.typecheck.TypeFault.Role;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Finds the likely fix for a value of the wrong type. */
final class MismatchHints {
  private static final int LONGEST_LITERAL = 50;

  private static final Map<String, String> BOOLS = Map.of("true", "True", "false", "False");

  private static final Map<Builtin, String> JSON_CONSTRUCTORS =
      Map.of(
          Builtin.TEXT, "string",
          Builtin.BOOL, "bool",
          Builtin.NATURAL, "natural",
          Builtin.INTEGER, "integer",
          Builtin.DOUBLE, "double");

  private final Mismatch mismatch;
  private final TypeNames names;
  private final TypeSummary summary;

  MismatchHints(Mismatch mismatch, TypeNames names, TypeSummary summary) {
    this.mismatch = mismatch;
    this.names = names;
    this.summary = summary;
  }

  /** Whether this is the type of a manifest, which is what people try to mix in one list. */
  static boolean isObject(Value type) {
    return type instanceof Value.RecordType(var fields, _)
        && fields.has("apiVersion")
        && fields.has("kind");
  }

  @Nullable String hint() {
    Value expected = mismatch.expected();
    Value found = mismatch.found();
    String versions = versions();
    if (versions != null) {
      return versions;
    }
    String slip = slip();
    if (slip != null) {
      return slip;
    }
    if (mismatch.role() == Role.PARAMETER) {
      return "declare the parameter as " + summary.of(expected);
    }
    if (mismatch.role() == Role.LIST_ITEM && isObject(expected) && isObject(found)) {
      return "a list holds one type, but a record of objects needs no union:\n"
          + "write `{ deployment = …, service = … }`";
    }
    String today = droppedSyntax();
    if (today != null) {
      return today;
    }
    String code = rewrite(expected);
    if (code != null) {
      boolean hasParts = found instanceof Value.RecordType || found instanceof Value.ListType;
      return hasParts && PreludeJson.isType(expected)
          ? "write `%s`,\nand make each part JSON too, as in `%s.string \"a\"`"
              .formatted(code, jsonPackage(expected))
          : "write `" + code + "`";
    }
    if (found instanceof Value.OptionalType(var element)
        && Conversion.equivalent(element, expected)) {
      return mismatch.culprit() instanceof Expr.Some
          ? "this is not optional here, so leave `Some` out"
          : "say what to use when it is absent: `merge { None = …, Some = \\(x : …) -> x } …`";
    }
    if (PreludeJson.isType(found) && !(expected instanceof Value.Pi)) {
      return "this is not free-form here, so write a plain value in place of JSON";
    }
    if (found instanceof Value.Pi function && !(expected instanceof Value.Pi)) {
      return "this function still wants an argument of type " + summary.of(function.domain());
    }
    return firstDifference();
  }

  /** A value that was written in a way that means something else. */
  private @Nullable String slip() {
    Value expected = mismatch.expected();
    Value wanted = expected instanceof Value.OptionalType(var element) ? element : expected;
    Expr culprit = mismatch.culprit();
    String written = mismatch.at().text();
    if (mismatch.found() instanceof Value.Constant && expected instanceof Value.RecordType) {
      return HabitHints.forEmptyRecordType(mismatch.at());
    }
    if (mismatch.found() instanceof Value.RecordType && Conversion.equivalent(wanted, Types.TEXT)) {
      return HabitHints.forDottedLabel(mismatch.at());
    }
    if (culprit instanceof Expr.Embedded
        && written.matches("env:\\w+")
        && Conversion.equivalent(expected, Types.TEXT)) {
      return "write `" + TypeSummary.word(written) + " as Text`";
    }
    if (mismatch.role() == Role.INTERPOLATION && written.matches("[0-9]")) {
      return "to keep a shell's `${%s}` as text, %s"
          .formatted(written, InterpolationEscape.around(mismatch.at()).advice(written + "}"));
    }
    return null;
  }

  private @Nullable String droppedSyntax() {
    return mismatch.role() == Role.ANNOTATED
            && mismatch.expected() instanceof Value.OptionalType
            && mismatch.culprit() instanceof Expr.ListLiteral(_, var items)
            && items.size() == 1
        ? "an Optional is no longer written as a list: write `Some "
            + argument(items.getFirst())
            + "`"
        : null;
  }

  /** Source that gives the culprit's value the wanted type. */
  private @Nullable String rewrite(Value wanted) {
    Value found = mismatch.found();
    Expr culprit = mismatch.culprit();
    if (wanted instanceof Value.OptionalType(var element)) {
      if (culprit instanceof Expr.BuiltinName name && name.builtin() == Builtin.NONE) {
        return "None " + summary.argument(element);
      }
      if (isNear(element, found)) {
        return "Some " + argument(culprit);
      }
      String inner = rewrite(element);
      return inner == null ? null : "Some " + TypeSummary.parenthesized(inner);
    }
    if (Types.mapValue(wanted) != null
        && found instanceof Value.RecordType(var fields, _)
        && !fields.has("mapKey")) {
      return fields.isEmpty() ? "[] : " + summary.of(wanted) : "toMap " + argument(culprit);
    }
    if (wanted instanceof Value.ListType(var element) && Conversion.equivalent(element, found)) {
      return "[ " + TypeSummary.quote(culprit) + " ]";
    }
    if (wanted instanceof Value.UnionType union) {
      return alternative(union);
    }
    if (PreludeJson.isType(wanted)) {
      String call = jsonConstructorCall();
      return call == null ? null : jsonPackage(wanted) + "." + call;
    }
    if (wanted instanceof Value.BuiltinCall to && found instanceof Value.BuiltinCall from) {
      return culprit instanceof Expr.Literal || culprit instanceof Expr.TextLiteral
          ? literal(culprit, to.builtin())
          : conversion(from.builtin(), to.builtin());
    }
    return null;
  }

  private String jsonPackage(Value json) {
    return names.of(json).flatMap(TypeNames.Name::schema).orElse("JSON");
  }

  private @Nullable String jsonConstructorCall() {
    String value = argument(mismatch.culprit());
    return switch (mismatch.found()) {
      case Value.BuiltinCall(var type, _) when JSON_CONSTRUCTORS.containsKey(type) ->
          JSON_CONSTRUCTORS.get(type) + " " + value;
      case Value.ListType list -> (Types.mapValue(list) == null ? "array " : "object ") + value;
      case Value.RecordType(var fields, _) when !fields.isEmpty() -> "object (toMap " + value + ")";
      default -> null;
    };
  }

  /** Whether the types agree, or will once the faults inside them are mended. */
  private static boolean isNear(Value wanted, Value found) {
    return Conversion.equivalent(wanted, found)
        || (wanted.getClass() == found.getClass()
            && (found instanceof Value.RecordType || found instanceof Value.ListType));
  }

  private @Nullable String alternative(Value.UnionType union) {
    String type = TypeSummary.parenthesized(summary.of(union));
    String text = plainText(mismatch.culprit());
    if (text != null && Optional.empty().equals(union.alternatives().get(text))) {
      return type + "." + TypeSummary.word(text);
    }
    String label = null;
    String title = names.of(mismatch.found()).map(TypeNames.Name::title).orElse("");
    for (int i = 0; i < union.alternatives().size(); i++) {
      Value payload = union.alternatives().value(i).orElse(null);
      if (Conversion.equivalent(payload, mismatch.found())
          && (label == null || union.alternatives().label(i).equals(title))) {
        label = union.alternatives().label(i);
      }
    }
    return label == null
        ? null
        : type + "." + TypeSummary.word(label) + " " + argument(mismatch.culprit());
  }

  private @Nullable String literal(Expr literal, Builtin wanted) {
    String shown = literal instanceof Expr.Literal(_, Scalar s) ? s.show() : plainText(literal);
    if (shown == null || shown.isEmpty() || shown.length() > LONGEST_LITERAL) {
      return null;
    }
    String digits = shown.startsWith("+") ? shown.substring(1) : shown;
    boolean natural = digits.matches("0|[1-9][0-9]*");
    return switch (wanted) {
      case NATURAL -> natural ? digits : null;
      case INTEGER -> natural ? "+" + digits : null;
      case DOUBLE -> digits.matches("-?[0-9]+") ? digits + ".0" : null;
      case BOOL -> BOOLS.get(shown.toLowerCase(Locale.ROOT));
      case TEXT ->
          literal instanceof Expr.Literal(_, Scalar s) && !readsTheSameQuoted(s)
              ? conversion(s.type(), wanted)
              : "\"" + digits.toLowerCase(Locale.ROOT) + "\"";
      default -> null;
    };
  }

  private boolean readsTheSameQuoted(Scalar scalar) {
    boolean simple = scalar instanceof Scalar.Bool || scalar.show().matches("[-+0-9.:]+");
    return simple && mismatch.role() != Role.INTERPOLATION;
  }

  private @Nullable String conversion(Builtin from, Builtin to) {
    String value = argument(mismatch.culprit());
    if (to == Builtin.TEXT && from == Builtin.BOOL) {
      return "if " + value + " then \"true\" else \"false\"";
    }
    String function =
        switch (to) {
          case TEXT -> from.spelling() + "/show";
          case NATURAL -> from.spelling() + "/clamp";
          default -> from.spelling() + "/to" + to.spelling();
        };
    return Builtin.named(function) == null ? null : function + " " + value;
  }

  private static @Nullable String plainText(@Nullable Expr expr) {
    return expr instanceof Expr.TextLiteral(_, var chunks, var text) && chunks.isEmpty()
        ? text
        : null;
  }

  private static String argument(@Nullable Expr expr) {
    String text = TypeSummary.quote(expr);
    if (text.equals("…")) {
      return switch (expr) {
        case Expr.RecordLiteral _ -> "{ … }";
        case Expr.ListLiteral _ -> "[ … ]";
        case Expr.Completion completion -> TypeSummary.quote(completion.schema()) + "::{ … }";
        case null, default -> text;
      };
    }
    // The record that `a.b = 1` makes for `a` is written without braces.
    if (expr instanceof Expr.RecordLiteral && !text.startsWith("{")) {
      return "{ " + text + " }";
    }
    return expr instanceof Expr.Completion ? text : TypeSummary.parenthesized(text);
  }

  /** Two types of one name from two imports, by the user's names or else by their files. */
  private @Nullable String versions() {
    Optional<TypeNames.Name> expected = names.of(mismatch.expected());
    Optional<TypeNames.Name> found = names.of(mismatch.found());
    String wanted = origin(mismatch.expected());
    String given = origin(mismatch.found());
    boolean namesakes = fileName(wanted).equals(fileName(given));
    if (expected.isPresent() && found.isPresent()) {
      wanted = importOf(expected.get());
      given = importOf(found.get());
      namesakes = expected.get().selection().equals(found.get().selection());
    }
    if (!namesakes || wanted.isEmpty() || given.isEmpty() || wanted.equals(given)) {
      return null;
    }
    return "these types come from two imports; use one version for both:\n"
        + ("expected from " + location(wanted) + "\nfound from    " + location(given));
  }

  private static String importOf(TypeNames.Name name) {
    return name.root().definition() instanceof Expr.Embedded imported
        ? imported.span().text().strip().split("\\s", 2)[0]
        : "";
  }

  private static String origin(Value type) {
    return switch (type) {
      case Value.RecordType record -> record.memo().origin();
      case Value.UnionType union -> union.memo().origin();
      default -> "";
    };
  }

  private static String fileName(String origin) {
    return origin.substring(origin.lastIndexOf('/') + 1);
  }

  private static String location(String origin) {
    return origin.length() <= 250 ? origin : "…/" + TypeSummary.word(fileName(origin));
  }

  private @Nullable String firstDifference() {
    FirstDifference difference = FirstDifference.between(mismatch.expected(), mismatch.found());
    if (difference.path().isRoot()) {
      return null;
    }
    String path = "`" + difference.path() + "`";
    Value wanted = difference.left();
    Value given = difference.right();
    if (wanted != null && given != null) {
      return "at " + path + " it has " + summary.of(given) + " in place of " + summary.of(wanted);
    }
    return wanted == null ? "it has " + path + ", which is not expected" : "it lacks " + path;
  }
}
