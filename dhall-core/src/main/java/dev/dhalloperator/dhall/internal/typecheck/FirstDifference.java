package dev.dhalloperator.dhall.internal.typecheck;

import dev.dhalloperator.dhall.ValuePath;
import dev.dhalloperator.dhall.internal.eval.Conversion;
import dev.dhalloperator.dhall.internal.eval.Lazy;
import dev.dhalloperator.dhall.internal.eval.Value;
import dev.dhalloperator.dhall.internal.syntax.Fields;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The first place at which two values or types differ.
 *
 * @param left absent when only the right has anything at the path
 * @param right absent when only the left has
 */
record FirstDifference(ValuePath path, @Nullable Value left, @Nullable Value right) {
  /** Takes two values that are not equivalent. */
  static FirstDifference between(Value left, Value right) {
    FirstDifference difference = new FirstDifference(ValuePath.ROOT, left, right);
    for (FirstDifference deeper = difference; deeper != null; deeper = difference.deeper()) {
      difference = deeper;
    }
    return difference;
  }

  private @Nullable FirstDifference deeper() {
    return switch (left) {
      case Value.RecordLiteral(var a) when right instanceof Value.RecordLiteral(var b) ->
          members(a, b, Lazy::force);
      case Value.RecordType(var a, _) when right instanceof Value.RecordType(var b, _) ->
          members(a, b, Lazy::force);
      case Value.UnionType(var a, _) when right instanceof Value.UnionType(var b, _) ->
          members(a, b, FirstDifference::payload);
      case Value.ListLiteral a when right instanceof Value.ListLiteral b ->
          items(a.items(), b.items());
      case Value.Some(var a) when right instanceof Value.Some(var b) -> inside(a, b);
      case Value.OptionalType(var a) when right instanceof Value.OptionalType(var b) ->
          inside(a, b);
      case Value.ListType(var a) when right instanceof Value.ListType(var b) -> inside(a, b);
      case Value.Alternative(_, var label, Lazy a)
          when right instanceof Value.Alternative(_, var other, Lazy b) && label.equals(other) ->
          inside(a, b);
      case null, default -> null;
    };
  }

  /** An empty alternative carries as much as the empty record does. */
  private static Value payload(Optional<Value> payload) {
    return payload.orElseGet(() -> new Value.RecordType(Fields.empty()));
  }

  private @Nullable FirstDifference inside(@Nullable Lazy a, @Nullable Lazy b) {
    return a == null || b == null ? null : new FirstDifference(path, a.force(), b.force());
  }

  private <T> @Nullable FirstDifference members(
      Fields<T> a, Fields<T> b, Function<T, Value> value) {
    for (String label : a.overriddenBy(b).labels()) {
      T x = a.get(label);
      T y = b.get(label);
      Value first = x == null ? null : value.apply(x);
      Value second = y == null ? null : value.apply(y);
      if (!Conversion.equivalent(first, second)) {
        return new FirstDifference(path.field(label), first, second);
      }
    }
    return null;
  }

  private @Nullable FirstDifference items(List<Lazy> a, List<Lazy> b) {
    for (int i = 0; i < Math.max(a.size(), b.size()); i++) {
      Value first = i < a.size() ? a.get(i).force() : null;
      Value second = i < b.size() ? b.get(i).force() : null;
      if (!Conversion.equivalent(first, second)) {
        return new FirstDifference(path.item(i), first, second);
      }
    }
    return null;
  }
}
