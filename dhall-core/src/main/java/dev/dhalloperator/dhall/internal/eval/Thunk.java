package dev.dhalloperator.dhall.internal.eval;

import org.jspecify.annotations.Nullable;

/**
 * A computation that keeps its result.
 *
 * <p>It takes no lock and has no "in progress" state. Evaluation is pure, so two threads that race
 * get equal results, and one that is cancelled leaves the thunk as it found it.
 */
final class Thunk implements Lazy, Work.Rest {
  /** What remains to be done, until the value replaces it and lets its environment go. */
  private volatile Work state;

  /** The work may be done more than once, so it must hold no state. */
  Thunk(Work work) {
    state = work;
  }

  Work state() {
    return state;
  }

  @Override
  public Value force() {
    Value value = state.known();
    return value == null ? Machine.run(this) : value;
  }

  @Override
  public @Nullable Value known() {
    return state.known();
  }

  @Override
  public Work resume(Value value) {
    state = value;
    return value;
  }
}
