package dev.dhalloperator.dhall.internal.eval;

import dev.dhalloperator.dhall.internal.limits.Budget;
import dev.dhalloperator.dhall.internal.syntax.Builtin;
import dev.dhalloperator.dhall.internal.syntax.Fields;
import dev.dhalloperator.dhall.internal.syntax.Scalar;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The built-in functions. Each rule gives its result, or null when the call is stuck. */
final class Builtins {
  private Builtins() {}

  static Work apply(Value.BuiltinCall call, Lazy argument) {
    List<Lazy> arguments = append(call.arguments(), argument);
    Builtin builtin = call.builtin();
    return arguments.size() == arity(builtin)
        ? complete(builtin, arguments)
        : new Value.BuiltinCall(builtin, arguments);
  }

  /** Whether the next argument is the last and is looked at, so that a thunk would be wasted. */
  static boolean needsNextAtOnce(Value.BuiltinCall call) {
    int given = call.arguments().size();
    return given + 1 == arity(call.builtin()) && looksAt(call.builtin(), given);
  }

  private static List<Lazy> append(List<Lazy> given, Lazy next) {
    return switch (given.size()) {
      case 0 -> List.of(next);
      case 1 -> List.of(given.get(0), next);
      default -> {
        List<Lazy> all = new ArrayList<>(given.size() + 1);
        all.addAll(given);
        all.add(next);
        yield all;
      }
    };
  }

  private static Work complete(Builtin builtin, List<Lazy> arguments) {
    for (int i = 0; i < arguments.size(); i++) {
      if (arguments.get(i).known() == null && looksAt(builtin, i)) {
        return arguments.get(i).then(_ -> complete(builtin, arguments));
      }
    }
    Work result = run(builtin, arguments);
    return result == null ? new Value.BuiltinCall(builtin, arguments) : result;
  }

  /** Whether a rule needs the value of this argument before it can start. */
  private static boolean looksAt(Builtin builtin, int argument) {
    return switch (builtin) {
      case NONE -> false;
      case NATURAL_FOLD -> argument == 0;
      case LIST_FOLD, LIST_LENGTH, LIST_HEAD, LIST_LAST, LIST_INDEXED, LIST_REVERSE ->
          argument == 1;
      default -> true;
    };
  }

  private static int arity(Builtin builtin) {
    return switch (builtin) {
      case LIST_FOLD -> 5;
      case NATURAL_FOLD -> 4;
      case TEXT_REPLACE -> 3;
      case NATURAL_SUBTRACT, LIST_BUILD, LIST_LENGTH, LIST_HEAD, LIST_LAST -> 2;
      case LIST_INDEXED, LIST_REVERSE -> 2;
      default -> 1;
    };
  }

  private static @Nullable Work run(Builtin builtin, List<Lazy> arguments) {
    Lazy first = arguments.getFirst();
    Lazy last = arguments.getLast();
    return switch (builtin) {
      case BOOL, NATURAL, INTEGER, DOUBLE, TEXT, BYTES, DATE, TIME, TIME_ZONE -> null;
      case LIST -> new Value.ListType(first.force());
      case OPTIONAL -> new Value.OptionalType(first.force());
      case NONE -> new Value.None(first);
      case NATURAL_FOLD -> Folds.natural(first.force(), arguments.get(2), last);
      case NATURAL_BUILD -> Folds.buildNatural(first.force());
      case NATURAL_IS_ZERO -> onNatural(first, n -> Value.bool(n.signum() == 0));
      case NATURAL_EVEN -> onNatural(first, n -> Value.bool(!n.testBit(0)));
      case NATURAL_ODD -> onNatural(first, n -> Value.bool(n.testBit(0)));
      case NATURAL_TO_INTEGER -> onNatural(first, Value::integer);
      case NATURAL_SUBTRACT -> subtract(first.force(), last.force());
      case INTEGER_TO_DOUBLE ->
          onInteger(first, n -> new Value.Literal(new Scalar.Real(n.doubleValue())));
      case INTEGER_NEGATE -> onInteger(first, n -> Value.integer(n.negate()));
      case INTEGER_CLAMP -> onInteger(first, n -> Value.natural(n.max(BigInteger.ZERO)));
      case NATURAL_SHOW, INTEGER_SHOW, DOUBLE_SHOW, DATE_SHOW, TIME_SHOW, TIME_ZONE_SHOW ->
          first.force() instanceof Value.Literal(var scalar) ? text(scalar.show()) : null;
      case TEXT_SHOW -> first.force() instanceof Value.Text text ? show(text.string()) : null;
      case TEXT_REPLACE -> replace(first.force(), arguments.get(1), last.force());
      case LIST_BUILD -> Folds.buildList(first.force(), last.force());
      case LIST_FOLD -> Folds.list(arguments.get(1).force(), arguments.get(3), last);
      case LIST_LENGTH -> onList(last, natural(0), rope -> natural(rope.length()));
      case LIST_HEAD -> onList(last, new Value.None(first), rope -> new Value.Some(rope.first()));
      case LIST_LAST -> onList(last, new Value.None(first), rope -> new Value.Some(rope.last()));
      case LIST_INDEXED ->
          onList(last, Value.list(List.of(), Types.indexed(first.force())), Builtins::indexed);
      case LIST_REVERSE ->
          onList(last, last.force(), rope -> Value.list(rope.content().reversed(), first));
    };
  }

  private static @Nullable Value onNatural(Lazy argument, Function<BigInteger, Value> rule) {
    BigInteger number = Operators.natural(argument.force());
    return number == null ? null : rule.apply(number);
  }

  private static @Nullable Value onInteger(Lazy argument, Function<BigInteger, Value> rule) {
    return argument.force() instanceof Value.Literal(Scalar.Int(var n)) ? rule.apply(n) : null;
  }

  private static @Nullable Value onList(Lazy list, Value empty, Function<ListRope, Value> rule) {
    if (list.force() instanceof Value.ListLiteral(var rope)) {
      return rule.apply(rope);
    }
    return list.force() instanceof Value.EmptyList ? empty : null;
  }

  private static Value natural(int number) {
    return Value.natural(BigInteger.valueOf(number));
  }

  private static Value text(String text) {
    Budget.current().reserve((long) text.length() * Character.BYTES);
    return Value.text(text);
  }

  private static @Nullable Value subtract(Value amount, Value from) {
    BigInteger m = Operators.natural(amount);
    BigInteger n = Operators.natural(from);
    if (m != null && n != null) {
      Budget.current().reserve(n.bitLength() / Byte.SIZE);
      return Value.natural(n.subtract(m).max(BigInteger.ZERO));
    }
    if (Operators.is(amount, BigInteger.ZERO) || Operators.is(from, BigInteger.ZERO)) {
      return from;
    }
    return Conversion.equivalent(amount, from) ? natural(0) : null;
  }

  private static Value indexed(ListRope rope) {
    List<Lazy> items = rope.content();
    Fields<Lazy> labels = Fields.<Lazy>of("index", rope.first()).with("value", rope.first());
    return new Value.ListLiteral(
        ListRope.computed(
            items.size(),
            index -> Records.literal(labels.withValues(natural(index), items.get(index)))));
  }

  private static @Nullable Value replace(Value needle, Lazy replacement, Value haystack) {
    if (!(needle instanceof Value.Text wanted)) {
      return null;
    }
    if (wanted.rope().length() == 0) {
      return haystack;
    }
    if (!(haystack instanceof Value.Text whole)) {
      return null;
    }
    TextBuilder result = new TextBuilder();
    TextSearch search = new TextSearch(wanted.string());
    String text = whole.string();
    int from = 0;
    for (int at; (at = search.next(text, from)) >= 0; from = at + wanted.rope().length()) {
      result.add(text.substring(from, at)).add(replacement.force());
    }
    return result.add(text.substring(from)).build();
  }

  private static Value show(String text) {
    Budget budget = Budget.current();
    StringBuilder shown = new StringBuilder(text.length() + 2).append('"');
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      int named = "\"\\\b\f\n\r\t".indexOf(c);
      if (named >= 0) {
        shown.append('\\').append("\"\\bfnrt".charAt(named));
      } else if (c == '$' || c < ' ') {
        budget.reserve((long) shown.length() * Character.BYTES);
        shown.append("\\u").append(HexFormat.of().toHexDigits(c));
      } else {
        shown.append(c);
      }
    }
    return text(shown.append('"').toString());
  }
}
