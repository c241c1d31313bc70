package dev.dhalloperator.dhall.internal.imports.loaded;

import dev.dhalloperator.dhall.internal.syntax.Children;
import dev.dhalloperator.dhall.internal.syntax.Expr;
import dev.dhalloperator.dhall.internal.syntax.Operator;
import java.util.ArrayList;
import java.util.List;

/**
 * A parsed source.
 *
 * @param sites its outermost imports and {@code ?} expressions, which are all that needs resolving
 */
public record ParsedSource(Expr expr, List<Expr> sites) {
  public static ParsedSource of(Expr expr) {
    return new ParsedSource(expr, sitesIn(expr));
  }

  public static List<Expr> sitesIn(Expr expr) {
    List<Expr> sites = new ArrayList<>();
    collect(expr, sites);
    return sites;
  }

  /** The sides of a chain of {@code ?}, in the order in which they are tried. */
  public static List<Expr> alternatives(Expr expr) {
    List<Expr> sides = new ArrayList<>();
    flatten(expr, sides);
    return sides;
  }

  private static void collect(Expr expr, List<Expr> sites) {
    if (expr instanceof Expr.Import
        || (expr instanceof Expr.Binary binary && binary.operator() == Operator.ALTERNATIVE)) {
      sites.add(expr);
    } else {
      Children.forEach(expr, child -> collect(child, sites));
    }
  }

  private static void flatten(Expr expr, List<Expr> sides) {
    if (expr instanceof Expr.Binary binary && binary.operator() == Operator.ALTERNATIVE) {
      flatten(binary.left(), sides);
      flatten(binary.right(), sides);
    } else {
      sides.add(expr);
    }
  }
}
