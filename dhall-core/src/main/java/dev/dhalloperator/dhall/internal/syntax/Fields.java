package dev.dhalloperator.dhall.internal.syntax;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.BinaryOperator;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * An immutable map from labels, as two arrays in label order. Maps derived from one another share
 * the array of labels, so a record's value and its type cost one array each.
 */
public final class Fields<T> {
  private final String[] labels;
  private final Object[] values;

  private Fields(String[] labels, Object[] values) {
    this.labels = labels;
    this.values = values;
  }

  public static <T> Fields<T> empty() {
    return new Fields<>(new String[0], new Object[0]);
  }

  public static <T> Fields<T> of(String label, T value) {
    return new Fields<>(new String[] {label}, new Object[] {value});
  }

  public static <T> Fields<T> of(Map<String, ? extends T> map) {
    Builder<T> builder = new Builder<>();
    map.forEach(builder::add);
    return builder.build();
  }

  public int size() {
    return labels.length;
  }

  public boolean isEmpty() {
    return labels.length == 0;
  }

  public String label(int index) {
    return labels[index];
  }

  @SuppressWarnings("unchecked") // Only values of type T are ever stored.
  public T value(int index) {
    return (T) values[index];
  }

  public List<String> labels() {
    return List.of(labels);
  }

  /** The values in label order, as a view. */
  @SuppressWarnings("unchecked")
  public List<T> values() {
    return (List<T>) Collections.unmodifiableList(Arrays.asList(values));
  }

  public boolean has(String label) {
    return Arrays.binarySearch(labels, label) >= 0;
  }

  public @Nullable T get(String label) {
    int index = Arrays.binarySearch(labels, label);
    return index < 0 ? null : value(index);
  }

  public boolean hasSameLabels(Fields<?> other) {
    return Arrays.equals(labels, other.labels);
  }

  /** A label that occurs more than once, if there is one. */
  public @Nullable String repeatedLabel() {
    for (int i = 1; i < labels.length; i++) {
      if (labels[i].equals(labels[i - 1])) {
        return labels[i];
      }
    }
    return null;
  }

  public <R> Fields<R> map(Function<? super T, ? extends R> change) {
    Object[] changed = new Object[values.length];
    for (int i = 0; i < changed.length; i++) {
      changed[i] = change.apply(value(i));
    }
    return new Fields<>(labels, changed);
  }

  public <R> Fields<R> map(BiFunction<String, ? super T, ? extends R> change) {
    Object[] changed = new Object[values.length];
    for (int i = 0; i < changed.length; i++) {
      changed[i] = change.apply(labels[i], value(i));
    }
    return new Fields<>(labels, changed);
  }

  /** The same two labels, with other values. */
  public Fields<T> withValues(T first, T second) {
    return new Fields<>(labels, new Object[] {first, second});
  }

  /** The fields of both maps, with the other's value where both have a label. */
  public Fields<T> overriddenBy(Fields<T> other) {
    return other.isEmpty() ? this : union(other, (_, preferred) -> preferred);
  }

  /** These fields with one added or replaced. */
  public Fields<T> with(String label, T value) {
    int index = Arrays.binarySearch(labels, label);
    if (index < 0) {
      return overriddenBy(of(label, value));
    }
    Object[] changed = values.clone();
    changed[index] = value;
    return new Fields<>(labels, changed);
  }

  /**
   * The fields of both maps; {@code collide} joins the values of a label that both have. The other
   * map is usually much the smaller, so its labels are searched for and the rest is copied in bulk.
   */
  public Fields<T> union(Fields<T> other, BinaryOperator<T> collide) {
    int[] places = new int[other.size()];
    int added = 0;
    for (int j = 0; j < places.length; j++) {
      places[j] = Arrays.binarySearch(labels, other.labels[j]);
      added += places[j] < 0 ? 1 : 0;
    }
    Object[] joined = other.values.clone();
    for (int j = 0; j < places.length; j++) {
      if (places[j] >= 0) {
        joined[j] = collide.apply(value(places[j]), other.value(j));
      }
    }
    return new Fields<>(
        added == 0 ? labels : spliced(labels, other.labels, places, added),
        spliced(values, joined, places, added));
  }

  /** A copy of {@code base} with each extra put at its place, as a binary search gave it. */
  private static <E> E[] spliced(E[] base, E[] extra, int[] places, int added) {
    E[] all = Arrays.copyOf(base, base.length + added);
    int shift = added;
    int end = base.length;
    for (int j = extra.length - 1; j >= 0; j--) {
      boolean isNew = places[j] < 0;
      int after = isNew ? -1 - places[j] : places[j] + 1;
      if (shift > 0) {
        System.arraycopy(base, after, all, after + shift, end - after);
      }
      all[after + shift - 1] = extra[j];
      shift -= isNew ? 1 : 0;
      end = isNew ? after : after - 1;
    }
    return all;
  }

  /** Collects fields in any order. A label that is added twice is kept twice. */
  public static final class Builder<T> {
    private final List<Map.Entry<String, T>> entries = new ArrayList<>();

    public void add(String label, T value) {
      entries.add(Map.entry(label, value));
    }

    public Fields<T> build() {
      entries.sort(Map.Entry.comparingByKey());
      String[] labels = new String[entries.size()];
      Object[] values = new Object[labels.length];
      for (int i = 0; i < labels.length; i++) {
        labels[i] = entries.get(i).getKey();
        values[i] = entries.get(i).getValue();
      }
      return new Fields<>(labels, values);
    }
  }
}
