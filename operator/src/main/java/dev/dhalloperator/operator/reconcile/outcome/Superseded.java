package dev.dhalloperator.operator.reconcile.outcome;

/** Ends a pass without a report, because the config is no longer as the pass saw it. */
public final class Superseded extends RuntimeException {
  private static final long serialVersionUID = 1L;

  public Superseded() {
    super("the config changed during the pass", null, false, false);
  }
}
