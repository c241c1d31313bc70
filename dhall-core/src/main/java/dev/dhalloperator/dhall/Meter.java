package dev.dhalloperator.dhall;

import dev.dhalloperator.dhall.internal.export.SizeMeter;
import dev.dhalloperator.dhall.internal.limits.Budget;

/**
 * Holds your own work on a value's data to the value's {@link Limits}. Each method throws a {@link
 * DhallException} once a limit is passed. A meter is valid only inside {@link DhallValue#metered},
 * on the thread that was handed it.
 */
public final class Meter {
  private final Budget budget;
  private final SizeMeter size;

  Meter(Budget budget) {
    this.budget = budget;
    this.size = new SizeMeter(budget.limits().renderedSize());
  }

  /** The limits that apply. */
  public Limits limits() {
    return budget.limits();
  }

  /** Counts a small amount of work. Now and then this looks at the time and the memory. */
  public void step() {
    budget.step();
  }

  /** Looks at the time and the memory now, as after a step of unknown size. */
  public void check() {
    budget.check();
  }

  /** Counts bytes of the work's result against {@link Limits#renderedSize}. */
  public void countRendered(long bytes) {
    size.add(bytes);
    budget.step();
  }
}
