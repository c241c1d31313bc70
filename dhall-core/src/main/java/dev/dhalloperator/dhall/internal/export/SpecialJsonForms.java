package dev.dhalloperator.dhall.internal.export;

import dev.dhalloperator.dhall.JsonOptions.MapFields;
import dev.dhalloperator.dhall.internal.eval.Conversion;
import dev.dhalloperator.dhall.internal.eval.Lazy;
import dev.dhalloperator.dhall.internal.eval.PreludeJson;
import dev.dhalloperator.dhall.internal.eval.Types;
import dev.dhalloperator.dhall.internal.eval.Value;
import dev.dhalloperator.dhall.internal.syntax.Builtin;
import dev.dhalloperator.dhall.internal.syntax.Fields;
import dev.dhalloperator.dhall.internal.syntax.Scalar;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Recognises the values that dhall-to-json gives a meaning of their own. */
final class SpecialJsonForms {
  /**
   * The Prelude's {@code JSON.Tagged}: a union that is exported with its alternative's name.
   *
   * @param field where the name goes
   * @param nestedField where the payload goes; null if its fields go beside the name
   */
  record Tagged(Value.Alternative contents, Value field, @Nullable Value nestedField) {}

  private static final String KEPT_NULL_KEY = "$null";

  private SpecialJsonForms() {}

  static @Nullable Tagged tagged(Fields<Lazy> record) {
    if (record.size() == 3
        && record.has("field")
        && field(record, "nesting") instanceof Value.Alternative nesting
        && isNesting(nesting.type())
        && field(record, "contents") instanceof Value.Alternative contents
        && isText(field(record, "field"))) {
      Value field = Objects.requireNonNull(field(record, "field"));
      Lazy nested = nesting.label().equals("Nested") ? nesting.payload() : null;
      return new Tagged(contents, field, nested == null ? null : nested.force());
    }
    return null;
  }

  /** Older Preludes gave {@code Inline} an empty record. */
  private static boolean isNesting(Value.UnionType type) {
    Fields<Optional<Value>> alternatives = type.alternatives();
    return alternatives.labels().equals(List.of("Inline", "Nested"))
        && alternatives
            .value(0)
            .map(inline -> inline instanceof Value.RecordType record && record.fields().isEmpty())
            .orElse(true)
        && Conversion.equivalent(alternatives.value(1).orElse(null), Types.TEXT);
  }

  /** The text of a record that a literal such as {@code 2020-01-01T00:00:00Z} stands for. */
  static @Nullable String timestamp(Fields<Lazy> record) {
    if (record.size() > 3 || !(field(record, "time") instanceof Value.Literal(Scalar.Time time))) {
      return null;
    }
    String text = time.show();
    int parts = 1;
    if (field(record, "date") instanceof Value.Literal(Scalar.Date date)) {
      text = date.show() + "T" + text;
      parts++;
    }
    if (field(record, "timeZone") instanceof Value.Literal(Scalar.TimeZone zone)) {
      text += zone.show();
      parts++;
    }
    return parts > 1 && parts == record.size() ? text : null;
  }

  /** Whether an empty list of this type is a map. */
  static boolean isMapType(Value type, MapFields names) {
    return type instanceof Value.ListType(Value.RecordType entry) && isEntry(entry.fields(), names);
  }

  private static boolean isKey(@Nullable Value key) {
    return isText(key) || (key instanceof Value.Alternative name && name.payload() == null);
  }

  /** Whether every item is an entry whose key is a text or a union's empty alternative. */
  static boolean isMap(List<Lazy> items, MapFields names) {
    for (Lazy item : items) {
      boolean entry =
          item.force() instanceof Value.RecordLiteral(Fields<Lazy> fields)
              && isEntry(fields, names)
              && isKey(field(fields, names.key()));
      if (!entry) {
        return false;
      }
    }
    return true;
  }

  static boolean isEntry(Fields<?> fields, MapFields names) {
    return fields.size() == 2 && fields.has(names.key()) && fields.has(names.value());
  }

  /**
   * What a Prelude JSON value builds from its constructors, which are fields of a variable; null
   * for any other function.
   */
  static @Nullable Value preludeJson(Value.Lambda function) {
    if (!Conversion.equivalent(function.domain(), Types.TYPE)) {
      return null;
    }
    Value json = new Value.Variable("JSON", Types.TYPE);
    if (function.body().apply(json) instanceof Value.Lambda inner
        && inner.domain().force() instanceof Value.RecordType given
        && PreludeJson.areConstructors(given, json)) {
      Value built = inner.body().apply(new Value.Variable("json", given));
      boolean constructed =
          built instanceof Value.Application
              || (built instanceof Value.Field field && field.label().equals("null"));
      return constructed ? built : null;
    }
    return null;
  }

  /**
   * Whether the members of a Prelude JSON object are just {@code "$null": null}, which stands for a
   * null that is not left out. This form is our own: Helm removes a default for a null, and
   * dhall-to-json can only keep every null or none.
   */
  static boolean isKeptNull(List<Lazy> members) {
    return members.size() == 1
        && members.getFirst().force() instanceof Value.RecordLiteral(Fields<Lazy> member)
        && field(member, "mapValue") instanceof Value.Field
        && field(member, "mapKey") instanceof Value.Text key
        && key.rope().length() == KEPT_NULL_KEY.length()
        && key.string().equals(KEPT_NULL_KEY);
  }

  /** No built-in turns a text into anything else, so only a text can be stuck on an unknown one. */
  static boolean isUnknownText(@Nullable Value value) {
    return switch (value) {
      case Value.Unknown _, Value.Interpolation _ -> true;
      case Value.BuiltinCall(Builtin builtin, List<Lazy> arguments) ->
          (builtin == Builtin.TEXT_SHOW && arguments.size() == 1)
              || (builtin == Builtin.TEXT_REPLACE && arguments.size() == 3);
      case null, default -> false;
    };
  }

  private static boolean isText(@Nullable Value value) {
    return value instanceof Value.Text || isUnknownText(value);
  }

  private static @Nullable Value field(Fields<Lazy> record, String label) {
    Lazy field = record.get(label);
    return field == null ? null : field.force();
  }
}
