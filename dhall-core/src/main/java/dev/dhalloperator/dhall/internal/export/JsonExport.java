package dev.dhalloperator.dhall.internal.export;

import dev.dhalloperator.dhall.DhallException;
import dev.dhalloperator.dhall.Diagnostic;
import dev.dhalloperator.dhall.Json;
import dev.dhalloperator.dhall.JsonOptions;
import dev.dhalloperator.dhall.JsonOptions.MapFields;
import dev.dhalloperator.dhall.JsonOptions.Omission;
import dev.dhalloperator.dhall.Reason;
import dev.dhalloperator.dhall.ValuePath;
import dev.dhalloperator.dhall.internal.eval.Checked;
import dev.dhalloperator.dhall.internal.eval.Lazy;
import dev.dhalloperator.dhall.internal.eval.Value;
import dev.dhalloperator.dhall.internal.limits.Budget;
import dev.dhalloperator.dhall.internal.syntax.Fields;
import dev.dhalloperator.dhall.internal.syntax.Scalar;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Base64;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Converts a value to JSON by dhall-to-json's rules, forcing each part as it is reached. */
public final class JsonExport {
  static final MapFields PRELUDE_MAP = new MapFields("mapKey", "mapValue");

  /** Equal to any other null, and told from them by its identity until its parent is built. */
  private static final Json KEPT_NULL = new Json.Null();

  private final JsonOptions options;
  private final @Nullable MapFields mapFields;
  private final boolean hideValues;
  private final Budget budget = Budget.current();
  private final SizeMeter size = new SizeMeter(budget.limits().renderedSize());
  private int placeholders;

  private JsonExport(JsonOptions options, boolean hideValues) {
    this.options = options;
    this.mapFields = options.mapFields().orElse(null);
    this.hideValues = hideValues;
  }

  /**
   * Converts a value. Call it inside {@link Budget#run}.
   *
   * @param hideValues whether any text may be a secret, so that a fault must not quote a map's key
   */
  public static Json export(Checked checked, JsonOptions options, boolean hideValues) {
    return new JsonExport(options, hideValues).convert(checked.value(), ValuePath.ROOT);
  }

  private Json convert(Lazy lazy, ValuePath at) {
    budget.step();
    if (at.depth() > budget.limits().nesting()) {
      throw Budget.exceeded(
          "nesting",
          "the value is more than " + budget.limits().nesting() + " levels deep",
          "Look for a fold that wraps its result once more at each step.");
    }
    return switch (lazy.force()) {
      case Value.None _ -> Json.NULL;
      case Value.Some(Lazy value) -> convert(value, at);
      case Value.Text text -> new Json.Text(text(text, at));
      case Value.RecordLiteral(Fields<Lazy> fields) -> record(fields, at);
      case Value.Literal(Scalar scalar) -> scalar(scalar, at);
      case Value.ListLiteral list ->
          mapFields != null && SpecialJsonForms.isMap(list.items(), mapFields)
              ? map(list.items(), mapFields, at)
              : array(list.items(), at);
      case Value.EmptyList(Lazy type) ->
          mapFields != null && SpecialJsonForms.isMapType(type.force(), mapFields)
              ? object(Map.of())
              : array(List.of(), at);
      case Value.Alternative(var _, String label, Lazy payload) ->
          payload == null ? new Json.Text(size.text(label)) : convert(payload, at);
      case Value.Lambda function -> {
        Value built = SpecialJsonForms.preludeJson(function);
        if (built == null) {
          throw ExportFaults.faultOf(function, at);
        }
        yield convert(built, at);
      }
      // Only the constructors of a Prelude JSON value are ever fields of a variable.
      case Value.Field _ -> options.explicitNulls() ? KEPT_NULL : Json.NULL;
      case Value.Application(Value.Field constructor, Lazy argument) ->
          switch (constructor.label()) {
            case "array" -> array(items(argument), at);
            case "object" ->
                SpecialJsonForms.isKeptNull(items(argument))
                    ? KEPT_NULL
                    : map(items(argument), PRELUDE_MAP, at);
            default -> convert(argument, at);
          };
      case Value other when SpecialJsonForms.isUnknownText(other) -> new Json.Text(text(other, at));
      case Value other -> throw ExportFaults.faultOf(other, at);
    };
  }

  private static List<Lazy> items(Lazy list) {
    return list.force() instanceof Value.ListLiteral literal ? literal.items() : List.of();
  }

  private Json record(Fields<Lazy> fields, ValuePath at) {
    SpecialJsonForms.Tagged tagged = SpecialJsonForms.tagged(fields);
    if (tagged != null) {
      return tagged(tagged, at);
    }
    String timestamp = SpecialJsonForms.timestamp(fields);
    if (timestamp != null) {
      return new Json.Text(size.text(timestamp));
    }
    Map<String, Json> members = new LinkedHashMap<>();
    for (int i = 0; i < fields.size(); i++) {
      Json value = convert(fields.value(i), at.field(fields.label(i)));
      if (isKept(value)) {
        members.put(size.text(fields.label(i)), value);
      }
    }
    return object(members);
  }

  private Json tagged(SpecialJsonForms.Tagged tagged, ValuePath at) {
    Lazy payload = tagged.contents().payload();
    Json contents = payload == null ? Json.NULL : convert(payload, at.field("contents"));
    Map<String, Json> members = new TreeMap<>();
    String field = text(tagged.field(), at);
    Json name = new Json.Text(size.text(tagged.contents().label()));
    if (tagged.nestedField() != null) {
      members.put(field, name);
      if (isKept(contents)) {
        members.put(text(tagged.nestedField(), at), contents);
      }
      return object(members);
    }
    if (contents instanceof Json.Obj(Map<String, Json> inline)) {
      members.putAll(inline);
    } else if (!(contents instanceof Json.Null)) {
      throw ExportFaults.fault(
          at.field("contents"),
          "Nesting.Inline needs a record to put the alternative's name in",
          "Use Nesting.Nested for a payload that is no record.");
    }
    members.put(field, name);
    return object(members);
  }

  private Json map(List<Lazy> entries, MapFields names, ValuePath at) {
    Map<String, Json> members = new TreeMap<>();
    for (int i = 0; i < entries.size(); i++) {
      Fields<Lazy> entry = ((Value.RecordLiteral) entries.get(i).force()).fields();
      String key = text(Objects.requireNonNull(entry.get(names.key())).force(), at);
      boolean hidden = hideValues || key.startsWith(JsonOptions.UNKNOWN_TEXT);
      ValuePath inside = hidden ? at.item(i) : at.field(key);
      Json value = convert(Objects.requireNonNull(entry.get(names.value())), inside);
      if (members.put(key, value) != null && options.strict()) {
        throw ExportFaults.fault(
            inside,
            "this key is in the map twice",
            "Remove one entry. To override a key, merge records with // before toMap.");
      }
    }
    members.values().removeIf(value -> !isKept(value));
    return object(members);
  }

  private Json object(Map<String, Json> members) {
    size.container(2 * members.size());
    return members.isEmpty() && omitsEmpty() ? Json.NULL : new Json.Obj(members);
  }

  private Json array(List<Lazy> items, ValuePath at) {
    size.container(items.size());
    List<Json> converted = new ArrayList<>(items.size());
    for (int i = 0; i < items.size(); i++) {
      Json item = convert(items.get(i), at.item(i));
      if (!(omitsEmpty() && item instanceof Json.Null)) {
        converted.add(item);
      }
    }
    return converted.isEmpty() && omitsEmpty() ? Json.NULL : new Json.Array(converted);
  }

  @SuppressWarnings("ReferenceEquality")
  private boolean isKept(Json member) {
    return !(member instanceof Json.Null)
        || options.omission() == Omission.NOTHING
        || (member == KEPT_NULL && !omitsEmpty());
  }

  private boolean omitsEmpty() {
    return options.omission() == Omission.EMPTY;
  }

  /** A text, an empty alternative's name, or the placeholder for a text that is not known. */
  private String text(Value value, ValuePath at) {
    if (value instanceof Value.Text text) {
      // Asked before the pieces are joined, since they can share their way to any length.
      size.requireRoom(text.rope().length());
      return size.text(text.string());
    }
    if (value instanceof Value.Alternative alternative) {
      return size.text(alternative.label());
    }
    if (!options.placeholders()) {
      throw new DhallException(
          Diagnostic.of(Reason.UNDECIDED, "this text is not known yet").withPath(at));
    }
    return JsonOptions.UNKNOWN_TEXT + placeholders++;
  }

  private Json scalar(Scalar scalar, ValuePath at) {
    return switch (scalar) {
      case Scalar.Bool(boolean truth) -> {
        size.add(truth ? 4 : 5);
        yield new Json.Bool(truth);
      }
      case Scalar.Natural(BigInteger number) -> integer(number, at);
      case Scalar.Int(BigInteger number) -> integer(number, at);
      case Scalar.Real(double number) -> real(number, at);
      case Scalar.Bytes bytes ->
          new Json.Text(size.text(Base64.getEncoder().encodeToString(bytes.toArray())));
      case Scalar.Date _, Scalar.Time _, Scalar.TimeZone _ ->
          new Json.Text(size.text(scalar.show()));
    };
  }

  private Json integer(BigInteger number, ValuePath at) {
    if (options.strict() && number.bitLength() >= Long.SIZE) {
      throw ExportFaults.fault(
          at, "this integer does not fit in 64 bits", "Write so large a number as text.");
    }
    size.add(number.bitLength() * 3L / 10 + 1);
    return new Json.Int(number);
  }

  private Json real(double number, ValuePath at) {
    size.add(Double.toString(number).length());
    if (Double.isFinite(number)) {
      return new Json.Real(number);
    }
    return switch (options.specialDoubles()) {
      case KEEP -> new Json.Real(number);
      case APPROXIMATE ->
          Double.isNaN(number) ? Json.NULL : new Json.Real(Math.copySign(Double.MAX_VALUE, number));
      case REFUSE ->
          throw ExportFaults.fault(at, "JSON has no " + number, "Use a finite number, or a text.");
    };
  }
}
