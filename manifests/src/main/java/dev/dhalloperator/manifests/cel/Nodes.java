package dev.dhalloperator.manifests.cel;

import dev.cel.common.ast.CelConstant;
import dev.cel.common.ast.CelExpr;
import dev.cel.common.ast.CelExpr.ExprKind.Kind;
import dev.cel.common.navigation.CelNavigableExpr;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Ways through a syntax tree. */
final class Nodes {
  /** The variable of the macros' loops, which users cannot write. */
  static final String ACCUMULATOR = "@result";

  private Nodes() {}

  /** The expression and all of its parts. */
  static Stream<CelExpr> within(CelExpr root) {
    return CelNavigableExpr.fromExpr(root).allNodes().map(CelNavigableExpr::expr);
  }

  static Stream<CelExpr> within(CelExpr root, Kind kind) {
    return within(root).filter(node -> node.getKind() == kind);
  }

  /** The text, if this is a constant one. */
  static Optional<String> textOf(CelExpr node) {
    return node.getKind() == Kind.CONSTANT
            && node.constant().getKind() == CelConstant.Kind.STRING_VALUE
        ? Optional.of(node.constant().stringValue())
        : Optional.empty();
  }

  /** What a function is called on, if anything, and then its arguments. */
  static List<CelExpr> operandsOf(CelExpr call) {
    return Stream.concat(call.call().target().stream(), call.call().args().stream()).toList();
  }
}
