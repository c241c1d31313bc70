package dev.dhalloperator.manifests.schema.chart;

import dev.dhalloperator.dhall.Json;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BinaryOperator;
import java.util.stream.Stream;

/**
 * What is known about a value and its parts. A schema, values.yaml and each subchart give one, and
 * they are combined before any type is chosen, so that each fills the gaps of the others.
 *
 * @param examples values that it has, or may have; the parts of one are examples of their own
 * @param notes its comments and descriptions
 * @param members what is known under each key, if it is an object
 * @param items what is known of its items, if it is an array
 * @param entries what is known under every key, if it is a map
 */
record Outline(
    Constraint constraint,
    List<Example> examples,
    List<String> notes,
    Map<String, Outline> members,
    Optional<Outline> items,
    Optional<Outline> entries) {
  static final Outline UNKNOWN = of(Constraint.ANY);

  /** Below this many levels a value is free-form. */
  static final int DEEPEST = 40;

  /**
   * A value that shows what type is meant.
   *
   * @param isDefault whether Helm uses it when the user sets none
   */
  record Example(Json value, boolean isDefault) {}

  static Outline of(Constraint constraint) {
    return new Outline(
        constraint, List.of(), List.of(), Map.of(), Optional.empty(), Optional.empty());
  }

  /** An object of which only the value at the end of a path of keys is known. */
  static Outline under(List<String> path, Outline inner) {
    var outline = inner;
    for (var key : path.reversed()) {
      outline = UNKNOWN.withMembers(Map.of(key, outline));
    }
    return outline;
  }

  Outline withMembers(Map<String, Outline> others) {
    return new Outline(constraint, examples, notes, others, items, entries);
  }

  Outline withNote(String note) {
    return new Outline(constraint, examples, both(List.of(note), notes), members, items, entries);
  }

  /** A value of which both are true. This one's defaults come first. */
  Outline and(Outline other) {
    return merged(other, constraint.and(other.constraint), Outline::and);
  }

  /** A value of which at least one is true. */
  Outline or(Outline other) {
    return widenedFor(other)
        .merged(other.widenedFor(this), constraint.or(other.constraint), Outline::or);
  }

  /** Choices that one alternative lists for a key do not bind another, which is silent on it. */
  private Outline widenedFor(Outline other) {
    if (!other.constraint.kinds().contains(JsonKind.OBJECT)) {
      return this;
    }
    var widened = new HashMap<>(members);
    widened.replaceAll((key, member) -> other.members.containsKey(key) ? member : member.widened());
    return withMembers(widened);
  }

  private Outline widened() {
    return new Outline(
            Constraint.ofKinds(constraint.kinds()), examples, notes, members, items, entries)
        .widenedFor(UNKNOWN);
  }

  private Outline merged(Outline other, Constraint combined, BinaryOperator<Outline> parts) {
    var allMembers = new HashMap<>(members);
    other.members.forEach((key, member) -> allMembers.merge(key, member, parts));
    return new Outline(
        combined,
        both(examples, other.examples),
        both(notes, other.notes),
        allMembers,
        Stream.concat(items.stream(), other.items.stream()).reduce(parts),
        Stream.concat(entries.stream(), other.entries.stream()).reduce(parts));
  }

  private static <T> List<T> both(List<T> first, List<T> second) {
    return Stream.concat(first.stream(), second.stream()).distinct().toList();
  }
}
