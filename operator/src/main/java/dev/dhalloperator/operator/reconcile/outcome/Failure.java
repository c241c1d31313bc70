package dev.dhalloperator.operator.reconcile.outcome;

/** Ends a pass early, with an outcome that is already worded. */
public final class Failure extends RuntimeException {
  private static final long serialVersionUID = 1L;

  private final transient Outcome outcome;

  public Failure(Outcome outcome) {
    super(outcome.message(), null, false, false);
    this.outcome = outcome;
  }

  public Failure(Problem problem) {
    this(problem.outcome());
  }

  Outcome outcome() {
    return outcome;
  }
}
