package dev.dhalloperator.dhall.internal.eval;

import dev.dhalloperator.dhall.internal.syntax.Expr;
import org.jspecify.annotations.Nullable;

/**
 * A value, or what is left to do for one. A rule returns this where it would otherwise call a
 * function or force a thunk, and {@link Machine} goes on from there.
 */
public sealed interface Work permits Lazy, Work.Evaluation, Work.Sequence {
  /** Does the work. */
  default Value force() {
    return Machine.run(this);
  }

  /** The value, if it is at hand. Without the optimising compiler this beats a test of the type. */
  default @Nullable Value known() {
    return null;
  }

  /** This work and then the rest, which runs at once if the value is at hand. */
  default Work then(Rest rest) {
    Value value = known();
    return value == null ? new Sequence(this, rest) : rest.resume(value);
  }

  /** What waits for a value. */
  @FunctionalInterface
  interface Rest {
    Work resume(Value value);
  }

  /** An expression that has yet to be looked at. */
  record Evaluation(Environment<Lazy> env, Expr expr) implements Work {}

  /** Some work, and what waits for its value. */
  record Sequence(Work first, Rest rest) implements Work {}
}
