package dev.dhalloperator.dhall.internal.eval;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * An immutable stack with an entry for each binder in scope.
 *
 * <p>Besides its parent each frame has a skew-binary jump (Myers, 1983), so binding takes constant
 * time and lookup logarithmic time. With parents alone, a file of n {@code let}s would take n².
 */
public final class Environment<T> {
  private final @Nullable T entry;
  private final int size;
  private final Environment<T> parent;
  private final Environment<T> jump;

  /** The empty environment. */
  public Environment() {
    entry = null;
    size = 0;
    parent = this;
    jump = this;
  }

  private Environment(T entry, Environment<T> parent) {
    this.entry = entry;
    this.size = parent.size + 1;
    this.parent = parent;
    Environment<T> far = parent.jump;
    this.jump = parent.size - far.size == far.size - far.jump.size ? far.jump : parent;
  }

  public int size() {
    return size;
  }

  public Environment<T> bind(T entry) {
    return new Environment<>(entry, this);
  }

  /** The same, with another entry in one slot. It copies the frames inside that one. */
  Environment<T> replacing(int slot, T other) {
    return slot == 0
        ? parent.bind(other)
        : parent.replacing(slot - 1, other).bind(Objects.requireNonNull(entry));
  }

  /** The entry that has {@code slot} others bound after it. */
  public T get(int slot) {
    int wanted = size - Objects.checkIndex(slot, size);
    Environment<T> frame = this;
    while (frame.size > wanted) {
      frame = frame.jump.size >= wanted ? frame.jump : frame.parent;
    }
    return Objects.requireNonNull(frame.entry);
  }

  /** The entries, innermost first. */
  public List<T> entries() {
    List<T> entries = new ArrayList<>(size);
    for (Environment<T> frame = this; frame.entry != null; frame = frame.parent) {
      entries.add(frame.entry);
    }
    return entries;
  }
}
