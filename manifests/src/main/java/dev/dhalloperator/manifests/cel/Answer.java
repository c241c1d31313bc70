package dev.dhalloperator.manifests.cel;

/** What a {@link Condition} says of an object. No text in it comes from that object. */
public sealed interface Answer {
  /** The expression gave a Bool. */
  record Known(boolean holds) implements Answer {}

  /** It met an error, such as a field that is not there yet. */
  record Undefined(String cause) implements Answer {}

  /** It was stopped, and would be again on the same object. */
  record OverBudget(String cause) implements Answer {}
}
