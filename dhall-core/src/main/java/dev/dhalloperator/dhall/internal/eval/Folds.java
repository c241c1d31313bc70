package dev.dhalloperator.dhall.internal.eval;

import dev.dhalloperator.dhall.internal.limits.Budget;
import dev.dhalloperator.dhall.internal.syntax.Builtin;
import dev.dhalloperator.dhall.internal.syntax.Operator;
import java.math.BigInteger;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** {@code fold} and {@code build} for numbers and lists. Folds are loops, and use no stack. */
final class Folds {
  private Folds() {}

  static boolean isFold(Value function) {
    return function instanceof Value.BuiltinCall(var builtin, var _)
        && (builtin == Builtin.NATURAL_FOLD || builtin == Builtin.LIST_FOLD);
  }

  static @Nullable Work natural(Value count, Lazy successor, Lazy zero) {
    BigInteger times = Operators.natural(count);
    if (times == null) {
      return null;
    }
    // A larger count could not be told from this one: either settles, or never ends.
    long steps = times.bitLength() < Long.SIZE ? times.longValue() : Long.MAX_VALUE;
    return steps == 0
        ? zero
        : new Work.Sequence(successor, function -> new Counting(function, steps).from(zero));
  }

  static @Nullable Work list(Value list, Lazy cons, Lazy nil) {
    if (list instanceof Value.ListLiteral literal) {
      return new Work.Sequence(cons, function -> new Walking(function, literal.items()).from(nil));
    }
    return list instanceof Value.EmptyList ? nil : null;
  }

  /** One run of a fold. Each step's result comes back to it, once as made and perhaps once more. */
  private abstract static class Loop implements Work.Rest {
    private boolean settling;

    /** Starts the next step. */
    abstract Work step(Lazy accumulator);

    abstract boolean endsWith(Value accumulator);

    final Work from(Lazy accumulator) {
      Budget.current().step();
      return new Work.Sequence(step(accumulator), this);
    }

    @Override
    public final Work resume(Value accumulator) {
      Work settled = settling ? accumulator : Accumulators.withPartsForced(accumulator);
      settling = settled.known() == null;
      if (settling) {
        return new Work.Sequence(settled, this);
      }
      return endsWith(accumulator) ? accumulator : from(accumulator);
    }
  }

  private static final class Counting extends Loop {
    private final Value successor;
    private final long steps;
    private long done;
    private @Nullable Value remembered;

    Counting(Value successor, long steps) {
      this.successor = successor;
      this.steps = steps;
    }

    @Override
    Work step(Lazy accumulator) {
      return Evaluator.enter(successor, accumulator);
    }

    /**
     * Compares only after steps 1, 2, 4, 8 and so on, so a fold that never settles pays nothing.
     */
    @Override
    boolean endsWith(Value accumulator) {
      Value before = remembered;
      remembered = Long.bitCount(++done) == 1 ? accumulator : null;
      return done == steps
          || (before != null && Accumulators.isUnchanged(before, accumulator, done, steps - done));
    }
  }

  private static final class Walking extends Loop {
    private final Value cons;
    private final List<Lazy> items;
    private int left;

    Walking(Value cons, List<Lazy> items) {
      this.cons = cons;
      this.items = items;
      left = items.size();
    }

    @Override
    Work step(Lazy accumulator) {
      return call(Evaluator.enter(cons, items.get(--left)), accumulator);
    }

    @Override
    boolean endsWith(Value accumulator) {
      return left == 0;
    }
  }

  static Work buildNatural(Value builder) {
    Value one = Value.natural(BigInteger.ONE);
    Value successor =
        new Value.Lambda(
            "x", Types.NATURAL, x -> x.then(n -> Operators.apply(Operator.PLUS, n, one)));
    return build(builder, Types.NATURAL, successor, Value.natural(BigInteger.ZERO));
  }

  static Work buildList(Value element, Value builder) {
    Value type = new Value.ListType(element);
    Value cons =
        new Value.Lambda(
            "a", element, item -> new Value.Lambda("as", type, rest -> prepend(item, rest)));
    return build(builder, type, cons, new Value.EmptyList(type));
  }

  private static Work prepend(Lazy item, Lazy rest) {
    Value single = new Value.ListLiteral(ListRope.of(List.of(item)));
    return rest.then(items -> Operators.apply(Operator.LIST_APPEND, single, items));
  }

  private static Work build(Value builder, Value type, Value step, Value start) {
    return call(call(Evaluator.enter(builder, type), step), start);
  }

  private static Work call(Work function, Lazy argument) {
    Value known = function.known();
    return known == null
        ? function.then(found -> Evaluator.enter(found, argument))
        : Evaluator.enter(known, argument);
  }
}
