package dev.dhalloperator.dhall.internal.typecheck;

import dev.dhalloperator.dhall.DhallException;
import dev.dhalloperator.dhall.internal.eval.Checked;
import dev.dhalloperator.dhall.internal.eval.Value;
import dev.dhalloperator.dhall.internal.syntax.Expr;

/** The way into the checker. */
public final class TypeChecker {
  private TypeChecker() {}

  /**
   * Checks a closed expression whose imports are resolved.
   *
   * @param hideLiterals whether a value may come from a secret, so that no diagnostic may show one
   * @throws DhallException if the expression is ill-typed
   */
  public static Checked check(Expr expr, boolean hideLiterals) {
    try {
      Value type = Inference.infer(Context.EMPTY, expr);
      return new Checked(type, Context.EMPTY.delay(expr));
    } catch (TypeFailure failure) {
      throw new DhallException(
          failure.findings().stream()
              .map(finding -> new TypeFaultWording(finding, hideLiterals).diagnostic())
              .toList());
    }
  }
}
