package dev.dhalloperator.dhall.internal.eval;

import dev.dhalloperator.dhall.internal.limits.Budget;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;

/**
 * A sequence that is appended to in constant time and copied together once, when it is read. That
 * makes a fold that appends linear, where copying at each step would be quadratic.
 *
 * @param <C> the flat form of the sequence
 */
abstract sealed class Rope<C> permits TextRope, ListRope {
  private sealed interface State<C> {}

  private record Flat<C>(C content) implements State<C> {}

  private record Joined<C>(Rope<C> left, Rope<C> right) implements State<C> {}

  private final int length;
  private volatile State<C> state;

  Rope(C content, int length) {
    this.length = length;
    this.state = new Flat<>(content);
  }

  Rope(Rope<C> left, Rope<C> right, int bytesPerElement) {
    Budget.current().requireFits(((long) left.length + right.length) * bytesPerElement);
    this.length = left.length + right.length;
    this.state = new Joined<>(left, right);
  }

  /** Copies the parts, whose lengths add up to {@link #length()}, into one. */
  abstract C join(List<C> parts);

  abstract Rope<C> flat(C content);

  abstract Rope<C> joined(Rope<C> left, Rope<C> right);

  /**
   * This and then another. Short parts that meet are copied together, since a node for each item
   * that a fold adds would take many times the room of the items.
   */
  final Rope<C> followedBy(Rope<C> other, int shortLength) {
    if ((long) length + other.length <= shortLength) {
      return flat(join(List.of(content(), other.content())));
    }
    if (state instanceof Joined<C>(var left, var end)
        && (long) end.length + other.length <= shortLength) {
      return joined(left, end.followedBy(other, shortLength));
    }
    if (other.state instanceof Joined<C>(var start, var right)
        && (long) length + start.length <= shortLength) {
      return joined(followedBy(start, shortLength), right);
    }
    return joined(this, other);
  }

  public final int length() {
    return length;
  }

  final C content() {
    if (state instanceof Flat<C>(var content)) {
      return content;
    }
    Budget.current().reserve(length);
    C content = join(parts());
    state = new Flat<>(content);
    return content;
  }

  private List<C> parts() {
    Budget budget = Budget.current();
    List<C> parts = new ArrayList<>();
    Deque<Rope<C>> pending = new ArrayDeque<>();
    pending.push(this);
    while (!pending.isEmpty()) {
      budget.step();
      State<C> next = pending.pop().state;
      if (next instanceof Joined<C>(var left, var right)) {
        pending.push(right);
        pending.push(left);
      } else {
        parts.add(((Flat<C>) next).content());
      }
    }
    return parts;
  }
}
