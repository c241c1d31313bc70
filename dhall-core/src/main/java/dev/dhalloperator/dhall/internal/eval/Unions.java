package dev.dhalloperator.dhall.internal.eval;

import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The rules for unions, of which an Optional is the case {@code < None | Some : a >}. */
final class Unions {
  private record Choice(String label, @Nullable Lazy payload) {}

  private Unions() {}

  static Value select(Value.UnionType type, String label) {
    return Objects.requireNonNull(type.alternatives().get(label)).isPresent()
        ? new Value.Constructor(type, label)
        : new Value.Alternative(type, label, null);
  }

  static Work merge(Value handlers, Value union, @Nullable Lazy type) {
    if (choice(union) instanceof Choice(var label, var payload)
        && handlers instanceof Value.RecordLiteral(var fields)
        && fields.has(label)) {
      Lazy handler = Records.field(handlers, label);
      return payload == null
          ? handler
          : handler.then(function -> Evaluator.enter(function, payload));
    }
    return new Value.Merge(handlers, union, type);
  }

  static Value showConstructor(Value union) {
    Choice choice = choice(union);
    return choice == null ? new Value.ShowConstructor(union) : Value.text(choice.label());
  }

  private static @Nullable Choice choice(Value union) {
    return switch (union) {
      case Value.Alternative(_, var label, var payload) -> new Choice(label, payload);
      case Value.Some(var payload) -> new Choice("Some", payload);
      case Value.None _ -> new Choice("None", null);
      default -> null;
    };
  }
}
