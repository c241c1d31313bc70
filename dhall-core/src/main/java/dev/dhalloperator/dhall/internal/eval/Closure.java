package dev.dhalloperator.dhall.internal.eval;

/** What is under a binder: a value that waits for the bound variable. */
@FunctionalInterface
public interface Closure {
  Work enter(Lazy argument);

  default Value apply(Lazy argument) {
    return enter(argument).force();
  }
}
