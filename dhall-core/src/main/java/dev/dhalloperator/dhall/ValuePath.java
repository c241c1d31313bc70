package dev.dhalloperator.dhall;

import static java.util.Objects.requireNonNull;

import java.io.Serializable;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The way from a whole value to one of its parts, such as {@code spec.ports[0].name}:
 *
 * <pre>{@code
 * ValuePath.ROOT.field("spec").field("ports").item(0).field("name")
 * }</pre>
 *
 * <p>A path is immutable and safe to share between threads. A longer path shares the shorter one
 * that it was made from, so a walk can afford a path for every part that it visits.
 */
public final class ValuePath {
  /** The path of the whole value, which has no steps. */
  public static final ValuePath ROOT = new ValuePath(null, null, 0);

  /** One step from a value to a part of it. */
  public sealed interface Step extends Serializable {}

  /**
   * A step into a record or a map.
   *
   * @param name the field's label or the entry's key, without quotes
   */
  public record Field(String name) implements Step {}

  /**
   * A step to one item of a list.
   *
   * @param index counted from 0
   */
  public record Item(int index) implements Step {
    /** Refuses a negative index. */
    public Item {
      if (index < 0) {
        throw new IllegalArgumentException("A list has no item " + index + ".");
      }
    }
  }

  /** A step to all items of a list alike, as when their type is wrong. It is written {@code []}. */
  public record EveryItem() implements Step {}

  private final @Nullable ValuePath parent;
  private final @Nullable Step last;
  private final int depth;

  private ValuePath(@Nullable ValuePath parent, @Nullable Step last, int depth) {
    this.parent = parent;
    this.last = last;
    this.depth = depth;
  }

  /** The path to a field of the record here, or to an entry of the map. */
  public ValuePath field(String name) {
    return then(new Field(name));
  }

  /** The path to an item of the list here, counted from 0. */
  public ValuePath item(int index) {
    return then(new Item(index));
  }

  /** The path that goes one step further. */
  public ValuePath then(Step step) {
    return new ValuePath(this, step, depth + 1);
  }

  /** The path that goes on from here by all the steps of {@code rest}. */
  public ValuePath then(ValuePath rest) {
    return then(rest.steps());
  }

  ValuePath then(List<Step> steps) {
    ValuePath path = this;
    for (Step step : steps) {
      path = path.then(step);
    }
    return path;
  }

  /** The steps, outermost first. */
  public List<Step> steps() {
    var steps = new Step[depth];
    for (ValuePath path = this; path.parent != null; path = path.parent) {
      steps[path.depth - 1] = requireNonNull(path.last);
    }
    return List.of(steps);
  }

  /** How many steps there are. */
  public int depth() {
    return depth;
  }

  /** Whether this is the path of the whole value. */
  public boolean isRoot() {
    return depth == 0;
  }

  /** The name in the last step, if that is a {@link Field}. */
  public Optional<String> fieldName() {
    return last instanceof Field(String name) ? Optional.of(name) : Optional.empty();
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof ValuePath path && steps().equals(path.steps());
  }

  @Override
  public int hashCode() {
    return steps().hashCode();
  }

  /**
   * The path for people, as in {@code spec.ports[0].name} or {@code labels["example.com/tier"]},
   * and empty for {@link #ROOT}. A very long name or path keeps only its two ends, so a program
   * should read {@link #steps()} instead.
   */
  @Override
  public String toString() {
    return ValuePathText.write(steps());
  }
}
