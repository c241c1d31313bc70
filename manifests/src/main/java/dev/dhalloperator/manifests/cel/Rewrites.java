package dev.dhalloperator.manifests.cel;

import dev.cel.common.CelAbstractSyntaxTree;
import dev.cel.common.ast.CelExpr.ExprKind.Kind;
import dev.cel.common.ast.CelMutableExpr;
import dev.cel.common.ast.CelMutableExpr.CelMutableCall;
import dev.cel.common.ast.CelMutableExprConverter;
import dev.cel.common.navigation.CelNavigableMutableExpr;
import java.util.function.Consumer;

/** Changes to a syntax tree that keep cel-java's work on it in proportion to its size. */
final class Rewrites {
  private static final String UNUSED = "@unused";

  private Rewrites() {}

  /**
   * For the checker only: loops bind no names, so their variables may hold anything. Through them,
   * each of a chain of loops could double the size of a type.
   */
  static CelAbstractSyntaxTree withoutBindings(CelAbstractSyntaxTree tree) {
    return rewrite(
        tree,
        Kind.COMPREHENSION,
        node -> {
          var loop = node.comprehension();
          loop.setIterVar(UNUSED);
          if (!loop.accuVar().equals(Nodes.ACCUMULATOR)) {
            loop.setAccuVar(UNUSED + "Result");
          }
        });
  }

  /** A constant pattern would be kept compiled, in a thousand times the memory of its text. */
  static CelAbstractSyntaxTree withoutConstantPatterns(CelAbstractSyntaxTree tree) {
    return rewrite(
        tree,
        Kind.CALL,
        node -> {
          CelMutableCall call = node.call();
          int last = call.args().size() - 1;
          if (call.function().equals("matches") && last >= 0) {
            CelMutableExpr pattern = call.args().get(last);
            call.setArg(
                last, CelMutableExpr.ofCall(-pattern.id(), CelMutableCall.create("dyn", pattern)));
          }
        });
  }

  private static CelAbstractSyntaxTree rewrite(
      CelAbstractSyntaxTree tree, Kind kind, Consumer<CelMutableExpr> change) {
    CelMutableExpr root = CelMutableExprConverter.fromCelExpr(tree.getExpr());
    CelNavigableMutableExpr.fromExpr(root)
        .allNodes()
        .map(CelNavigableMutableExpr::expr)
        .filter(node -> node.getKind() == kind)
        .toList()
        .forEach(change);
    return CelAbstractSyntaxTree.newParsedAst(
        CelMutableExprConverter.fromMutableExpr(root), tree.getSource());
  }
}
