package dev.dhalloperator.manifests.cel;

import dev.cel.common.ast.CelExpr;
import dev.cel.common.ast.CelExpr.ExprKind.Kind;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * What the {@link Meter} must know of an expression's parts, by their ids.
 *
 * @param loops how many parts a loop's body has, by the condition that starts each round
 * @param accumulators the parts that hand on a loop's result so far, which is not copied
 * @param calls the costly calls, by the operand that is evaluated last
 * @param operands all operands of those calls
 */
record Tariff(
    Map<Long, Long> loops, Set<Long> accumulators, Map<Long, Call> calls, Set<Long> operands) {

  /** A function whose work or result can be far larger than its operands. */
  enum Costly {
    SEARCH,
    SPLIT,
    REPLACE,
    JOIN,
    MATCH;

    static Optional<Costly> named(String function) {
      return Optional.ofNullable(
          switch (function) {
            // The last two are of the library for sets, which has a "contains" too.
            case "contains", "indexOf", "lastIndexOf", "intersects", "equivalent" -> SEARCH;
            case "split" -> SPLIT;
            case "replace" -> REPLACE;
            case "join" -> JOIN;
            case "matches" -> MATCH;
            default -> null;
          });
    }
  }

  record Call(Costly function, List<CelExpr> operands) {}

  static Tariff of(CelExpr root) {
    var tariff = new Tariff(new HashMap<>(), new HashSet<>(), new HashMap<>(), new HashSet<>());
    Nodes.within(root).forEach(tariff::note);
    return tariff;
  }

  private void note(CelExpr node) {
    if (node.getKind() == Kind.COMPREHENSION) {
      var loop = node.comprehension();
      loops.put(loop.loopCondition().id(), Nodes.within(loop.loopStep()).count());
    } else if (isAccumulator(node)) {
      accumulators.add(node.id());
    } else if (node.getKind() == Kind.CALL && !node.call().args().isEmpty()) {
      Costly.named(node.call().function())
          .ifPresent(function -> note(new Call(function, Nodes.operandsOf(node))));
    }
  }

  /** The planner may build a constant argument into the call, and then never evaluates it. */
  private void note(Call call) {
    CelExpr last = call.operands().getFirst();
    for (CelExpr operand : call.operands()) {
      operands.add(operand.id());
      last = operand.getKind() == Kind.CONSTANT ? last : operand;
    }
    calls.put(last.id(), call);
  }

  /** That is the variable, {@code @result + [item]} or {@code test ? … : @result}. */
  private static boolean isAccumulator(CelExpr node) {
    return isVariable(node)
        || (node.getKind() == Kind.CALL
            && node.call().args().stream().anyMatch(Tariff::isVariable));
  }

  private static boolean isVariable(CelExpr node) {
    return node.getKind() == Kind.IDENT && node.ident().name().equals(Nodes.ACCUMULATOR);
  }
}
