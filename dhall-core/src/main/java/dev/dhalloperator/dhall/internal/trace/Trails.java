package dev.dhalloperator.dhall.internal.trace;

import dev.dhalloperator.dhall.internal.eval.Lazy;
import dev.dhalloperator.dhall.internal.eval.Value;
import dev.dhalloperator.dhall.internal.syntax.Span;
import java.util.IdentityHashMap;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What the probes of one evaluation have seen. A value is known by its identity, which it keeps on
 * its way through any function, a library's too.
 */
final class Trails {
  /** What the user's syntax did to make a value. */
  sealed interface Making {
    Making WRITTEN = new Written();

    /** Nothing that has inputs worth following. */
    record Written() implements Making {}

    /** Put these texts one after another. */
    record Joined(List<Lazy> texts) implements Making {}

    /** Called a function that has no probes, such as a built-in or a library's. */
    record Called(List<Lazy> arguments) implements Making {}
  }

  /** The label of a field, and where it is written. */
  record Label(String name, Span span) {}

  /**
   * The first of the user's expressions that gave a value.
   *
   * @param label of the last field that the user put the value in
   */
  record Trail(Span span, Making making, @Nullable Label label) {}

  private final IdentityHashMap<Value, Trail> trails = new IdentityHashMap<>();

  @Nullable Trail of(Value value) {
    return trails.get(value);
  }

  /** The label of the field that a value was last put in, if it has this name. */
  @Nullable Label labelOf(Value value, @Nullable String name) {
    Trail trail = trails.get(value);
    Label label = trail == null ? null : trail.label;
    return label != null && label.name.equals(name) ? label : null;
  }

  /** Notes that an expression gave this value, unless it only passed on another's. */
  Value seen(Value value, Span span, Making making) {
    return trails.containsKey(value) ? value : claimed(value, new Trail(span, making, null));
  }

  /** Notes that a value was put in a field. */
  Value labelled(Value value, Span span, Label label) {
    Trail known = trails.get(value);
    return claimed(
        value,
        known == null
            ? new Trail(span, Making.WRITTEN, label)
            : new Trail(known.span, known.making, label));
  }

  /** Gives a copy the trail, since the value itself may be a library's and used in many places. */
  Value claimed(Value value, Trail trail) {
    Value copy = copyOf(value);
    if (copy == null || !trail.span.isKnown()) {
      return value;
    }
    trails.put(copy, trail);
    return copy;
  }

  /** Null for what JSON never holds. A function may be one of the Prelude's JSON values. */
  private static @Nullable Value copyOf(Value value) {
    return switch (value) {
      case Value.Text(var rope) -> new Value.Text(rope);
      case Value.Literal(var scalar) -> new Value.Literal(scalar);
      case Value.RecordLiteral(var fields) -> new Value.RecordLiteral(fields);
      case Value.Some(var inner) -> new Value.Some(inner);
      case Value.None(var element) -> new Value.None(element);
      case Value.ListLiteral(var rope) -> new Value.ListLiteral(rope);
      case Value.EmptyList(var type) -> new Value.EmptyList(type);
      case Value.Alternative(var type, var label, var payload) ->
          new Value.Alternative(type, label, payload);
      case Value.Lambda(var name, var domain, var body) -> new Value.Lambda(name, domain, body);
      default -> null;
    };
  }
}
