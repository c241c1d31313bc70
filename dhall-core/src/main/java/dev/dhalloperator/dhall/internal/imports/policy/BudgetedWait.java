package dev.dhalloperator.dhall.internal.imports.policy;

import dev.dhalloperator.dhall.DhallException;
import dev.dhalloperator.dhall.Diagnostic;
import dev.dhalloperator.dhall.internal.imports.failure.ImportFailure;
import dev.dhalloperator.dhall.internal.limits.Budget;
import java.util.concurrent.CancellationException;

/** How an evaluation stays under its budget while it waits for a server or another evaluation. */
public final class BudgetedWait {
  public static final long POLL_MILLIS = 50;

  private BudgetedWait() {}

  /** Time that runs out here was spent by someone else, so another try may succeed. */
  public static void checkBudget() {
    try {
      Budget.current().check();
    } catch (DhallException spent) {
      Diagnostic limit = spent.diagnostics().getFirst();
      throw ImportFailure.of(
          ImportFailure.Kind.FINAL,
          limit
              .withMessage("it had not arrived when " + limit.message())
              .withHint("The server is slow. A mirror or a seeded cache avoids it.")
              .asRetryable());
    }
  }

  public static CancellationException cancelled() {
    Thread.currentThread().interrupt();
    return new CancellationException("The evaluation was interrupted.");
  }
}
