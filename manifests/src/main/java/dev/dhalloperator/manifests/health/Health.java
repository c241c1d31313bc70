package dev.dhalloperator.manifests.health;

import java.util.function.Supplier;

/** The state of one object, with what it is waiting for or what went wrong. */
public record Health(State state, String detail) {
  public static final Health CURRENT = new Health(State.CURRENT, "");

  static final Health UNOBSERVED = inProgress("its controller has not seen the latest generation");

  /** How far an object has come, from best to worst. */
  public enum State {
    CURRENT,
    IN_PROGRESS,
    /** Its controller has given up, so there is no point in waiting. */
    FAILED
  }

  public static Health inProgress(String detail) {
    return new Health(State.IN_PROGRESS, detail);
  }

  static Health failed(String detail) {
    return new Health(State.FAILED, detail);
  }

  /** This, unless it is current; then the next rule decides. */
  Health then(Supplier<Health> next) {
    return state == State.CURRENT ? next.get() : this;
  }
}
