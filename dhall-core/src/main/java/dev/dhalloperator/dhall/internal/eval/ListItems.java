package dev.dhalloperator.dhall.internal.eval;

import dev.dhalloperator.dhall.internal.syntax.Expr;
import java.util.ArrayList;
import java.util.List;

/**
 * Delays the items of a list literal. In {@code [ f x ] # rest} the item's thunk would keep {@code
 * rest} alive, and so a fold would keep every list that it made on the way.
 */
final class ListItems {
  /** A fold's function binds the item and the accumulator last. */
  private static final int SLOTS_OF_A_FOLD = 2;

  private static final int DEEPEST_LOOK = 6;
  private static final Lazy UNUSED = Value.bool(false);

  private ListItems() {}

  static Value delay(Environment<Lazy> env, List<Expr> items) {
    if (items.size() == 1) {
      Expr item = items.get(0);
      return new Value.ListLiteral(ListRope.of(List.of(Evaluator.delay(without(env, item), item))));
    }
    List<Lazy> delayed = new ArrayList<>(items.size());
    for (Expr item : items) {
      delayed.add(Evaluator.delay(env, item));
    }
    return new Value.ListLiteral(ListRope.of(delayed));
  }

  private static Environment<Lazy> without(Environment<Lazy> env, Expr item) {
    if (item instanceof Expr.Var || item instanceof Expr.Literal) {
      return env;
    }
    for (int slot = 0; slot < Math.min(SLOTS_OF_A_FOLD, env.size()); slot++) {
      if (env.get(slot).known() instanceof Value.ListLiteral && ignores(item, slot, DEEPEST_LOOK)) {
        return env.replacing(slot, UNUSED);
      }
    }
    return env;
  }

  /** Whether a short look shows that an expression does not use a variable. */
  private static boolean ignores(Expr expr, int slot, int depth) {
    return depth > 0
        && switch (expr) {
          case Expr.Var e -> e.slot() != slot;
          case Expr.Application e ->
              ignores(e.function(), slot, depth - 1) && ignores(e.argument(), slot, depth - 1);
          case Expr.Field e -> ignores(e.record(), slot, depth - 1);
          case Expr.Binary e ->
              ignores(e.left(), slot, depth - 1) && ignores(e.right(), slot, depth - 1);
          case Expr.RecordLiteral e ->
              e.fields().size() <= depth
                  && e.fields().values().stream()
                      .allMatch(field -> ignores(field, slot, depth - 1));
          case Expr.Literal _, Expr.BuiltinName _, Expr.Embedded _ -> true;
          default -> false;
        };
  }
}
