package dev.dhalloperator.dhall.internal.eval;

import dev.dhalloperator.dhall.internal.eval.Value.Binary;
import dev.dhalloperator.dhall.internal.eval.Value.RecordLiteral;
import dev.dhalloperator.dhall.internal.eval.Value.RecordType;
import dev.dhalloperator.dhall.internal.limits.Budget;
import dev.dhalloperator.dhall.internal.syntax.Expr.Step;
import dev.dhalloperator.dhall.internal.syntax.Fields;
import dev.dhalloperator.dhall.internal.syntax.Operator;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The rules that take records apart and put them together. None of them forces a field. */
final class Records {
  private static final int FIELD_BYTES = 32;
  private static final Value EMPTY = new RecordLiteral(Fields.empty());

  private Records() {}

  static Value literal(Fields<Lazy> fields) {
    Budget.current().reserve((long) fields.size() * FIELD_BYTES);
    return new RecordLiteral(fields);
  }

  static Lazy field(Value record, String label) {
    Lazy field = record instanceof RecordLiteral(var fields) ? fields.get(label) : null;
    if (field != null) {
      return field;
    }
    return switch (record) {
      case Value.UnionType type when type.alternatives().has(label) -> Unions.select(type, label);
      case Value.Project(var inner, _) -> field(inner, label);
      case Binary merged when isRecordMerge(merged.operator()) -> selectFromMerged(merged, label);
      default -> new Value.Field(record, label);
    };
  }

  private static boolean isRecordMerge(Operator operator) {
    return operator == Operator.PREFER || operator == Operator.COMBINE;
  }

  /** With one side known, the field is on that side or the other, and the rest can be dropped. */
  private static Lazy selectFromMerged(Binary merged, String label) {
    Operator operator = merged.operator();
    if (merged.right() instanceof RecordLiteral(var fields)) {
      Lazy field = fields.get(label);
      if (field == null) {
        return field(merged.left(), label);
      }
      return operator == Operator.PREFER
          ? field
          : new Value.Field(new Binary(operator, merged.left(), only(label, field)), label);
    }
    if (merged.left() instanceof RecordLiteral(var fields)) {
      Lazy field = fields.get(label);
      return field == null
          ? field(merged.right(), label)
          : new Value.Field(new Binary(operator, only(label, field), merged.right()), label);
    }
    return new Value.Field(merged, label);
  }

  private static Value only(String label, Lazy field) {
    return new RecordLiteral(Fields.of(label, field));
  }

  static Value project(Value record, List<String> labels) {
    if (labels.isEmpty()) {
      return EMPTY;
    }
    if (record instanceof RecordLiteral(var fields) && labels.stream().allMatch(fields::has)) {
      Fields.Builder<Lazy> kept = new Fields.Builder<>();
      labels.forEach(label -> kept.add(label, Objects.requireNonNull(fields.get(label))));
      return literal(kept.build());
    }
    if (record instanceof Value.Project(var inner, _)) {
      return project(inner, labels);
    }
    if (record instanceof Binary(var operator, var left, RecordLiteral right)
        && operator == Operator.PREFER) {
      return Operators.apply(
          Operator.PREFER,
          project(left, labels.stream().filter(label -> !right.fields().has(label)).toList()),
          project(right, labels.stream().filter(right.fields()::has).toList()));
    }
    return new Value.Project(record, labels.stream().sorted().toList());
  }

  static Value projectByType(Value record, Value type) {
    return type instanceof RecordType(var fields, _)
        ? project(record, fields.labels())
        : new Value.ProjectByType(record, type);
  }

  static @Nullable Value prefer(Value left, Value right) {
    if (left instanceof RecordLiteral(var defaults) && right instanceof RecordLiteral(var given)) {
      return literal(defaults.overriddenBy(given));
    }
    Value other = otherThanEmpty(left, right);
    return other == null && Conversion.equivalent(left, right) ? left : other;
  }

  static @Nullable Value combine(Value left, Value right) {
    if (left instanceof RecordLiteral(var these) && right instanceof RecordLiteral(var those)) {
      return literal(
          these.union(
              those,
              (a, b) ->
                  later(a, one -> b.then(other -> Operators.apply(Operator.COMBINE, one, other)))));
    }
    return otherThanEmpty(left, right);
  }

  static @Nullable Value combineTypes(Value left, Value right) {
    if (left instanceof RecordType(var these, _) && right instanceof RecordType(var those, _)) {
      Budget.current().reserve(((long) these.size() + those.size()) * FIELD_BYTES);
      return new RecordType(
          these.union(those, (a, b) -> Operators.apply(Operator.COMBINE_TYPES, a, b)));
    }
    return otherThanEmpty(left, right);
  }

  private static @Nullable Value otherThanEmpty(Value left, Value right) {
    if (isEmpty(left)) {
      return right;
    }
    return isEmpty(right) ? left : null;
  }

  private static boolean isEmpty(Value record) {
    return (record instanceof RecordLiteral(var values) && values.isEmpty())
        || (record instanceof RecordType(var types, _) && types.isEmpty());
  }

  static Value with(Value subject, List<Step> path, Lazy value) {
    Step step = path.getFirst();
    if (step instanceof Step.IntoField(var label) && subject instanceof RecordLiteral(var fields)) {
      Lazy old = Objects.requireNonNullElse(fields.get(label), EMPTY);
      return literal(fields.with(label, updated(old, path, value)));
    }
    if (step instanceof Step.IntoOptional && subject instanceof Value.Some(var old)) {
      return new Value.Some(updated(old, path, value));
    }
    if (step instanceof Step.IntoOptional && subject instanceof Value.None) {
      return subject;
    }
    return new Value.With(subject, path, value);
  }

  private static Lazy updated(Lazy old, List<Step> path, Lazy value) {
    return path.size() == 1
        ? value
        : later(old, inner -> with(inner, path.subList(1, path.size()), value));
  }

  private static Lazy later(Lazy needed, Work.Rest rest) {
    return new Thunk(new Work.Sequence(needed, rest));
  }

  static Value toMap(Value record, @Nullable Lazy type) {
    if (!(record instanceof RecordLiteral(var fields))) {
      return new Value.ToMap(record, type);
    }
    if (fields.isEmpty()) {
      return type == null ? new Value.ToMap(record, null) : new Value.EmptyList(type);
    }
    List<Lazy> entries = new ArrayList<>(fields.size());
    for (int i = 0; i < fields.size(); i++) {
      Fields<Lazy> key = Fields.of("mapKey", Value.text(fields.label(i)));
      entries.add(literal(key.with("mapValue", fields.value(i))));
    }
    return new Value.ListLiteral(ListRope.of(entries));
  }
}
