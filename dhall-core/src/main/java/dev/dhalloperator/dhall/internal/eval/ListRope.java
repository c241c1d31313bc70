package dev.dhalloperator.dhall.internal.eval;

import dev.dhalloperator.dhall.internal.limits.Budget;
import java.util.AbstractList;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;

/** The items of a list that is not empty. Its two ends can be read without flattening it. */
public final class ListRope extends Rope<List<Lazy>> {
  /** A reference, and its share of the arrays that flattening needs. */
  static final int ITEM_BYTES = 8;

  /** Up to this length, copying is cheaper than a node of the rope. */
  private static final int SHORT = 16;

  private final Lazy first;
  private final Lazy last;

  private ListRope(List<Lazy> items) {
    super(items, items.size());
    first = items.get(0);
    last = items.get(items.size() - 1);
  }

  private ListRope(ListRope left, ListRope right) {
    super(left, right, ITEM_BYTES);
    first = left.first;
    last = right.last;
  }

  public static ListRope of(List<? extends Lazy> items) {
    Budget.current().reserve((long) items.size() * ITEM_BYTES);
    return new ListRope(List.copyOf(items));
  }

  /** A list whose items are made anew whenever they are read, and so take no room. */
  static ListRope computed(int length, IntFunction<Lazy> item) {
    return new ListRope(
        new AbstractList<>() {
          @Override
          public Lazy get(int index) {
            return item.apply(index);
          }

          @Override
          public int size() {
            return length;
          }
        });
  }

  Lazy first() {
    return first;
  }

  Lazy last() {
    return last;
  }

  ListRope append(ListRope other) {
    return (ListRope) followedBy(other, SHORT);
  }

  @Override
  ListRope flat(List<Lazy> items) {
    return new ListRope(items);
  }

  @Override
  ListRope joined(Rope<List<Lazy>> left, Rope<List<Lazy>> right) {
    return new ListRope((ListRope) left, (ListRope) right);
  }

  @Override
  List<Lazy> join(List<List<Lazy>> parts) {
    List<Lazy> items = new ArrayList<>(length());
    for (int i = 0; i < parts.size(); i++) {
      items.addAll(parts.get(i));
    }
    return items;
  }
}
