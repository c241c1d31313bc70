package dev.dhalloperator.manifests.schema.chart;

import static java.util.stream.Collectors.toUnmodifiableSet;

import dev.dhalloperator.dhall.Json;
import java.util.Collection;
import java.util.Set;
import java.util.stream.Stream;

/**
 * What a schema allows a value to be, leaving its parts aside.
 *
 * @param texts the only texts that it may be; empty if it may be any, or is never a text
 */
record Constraint(Set<JsonKind> kinds, Set<Json> texts) {
  static final Constraint ANY = ofKinds(Set.of(JsonKind.values()));
  static final Constraint NOTHING = ofKinds(Set.of());

  static Constraint ofKinds(Set<JsonKind> kinds) {
    return new Constraint(kinds, Set.of());
  }

  static Constraint ofChoices(Collection<Json> choices) {
    return new Constraint(
        choices.stream().map(JsonKind::of).collect(toUnmodifiableSet()),
        choices.stream().filter(Json.Text.class::isInstance).collect(toUnmodifiableSet()));
  }

  Constraint and(Constraint other) {
    return new Constraint(
        common(kinds, other.kinds),
        texts.isEmpty() || other.texts.isEmpty()
            ? all(texts, other.texts)
            : common(texts, other.texts));
  }

  Constraint or(Constraint other) {
    boolean anyText = allowsAnyText() || other.allowsAnyText();
    return new Constraint(all(kinds, other.kinds), anyText ? Set.of() : all(texts, other.texts));
  }

  private boolean allowsAnyText() {
    return kinds.contains(JsonKind.STRING) && texts.isEmpty();
  }

  private static <T> Set<T> common(Set<T> one, Set<T> other) {
    return one.stream().filter(other::contains).collect(toUnmodifiableSet());
  }

  private static <T> Set<T> all(Set<T> one, Set<T> other) {
    return Stream.concat(one.stream(), other.stream()).collect(toUnmodifiableSet());
  }
}
