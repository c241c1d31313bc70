package dev.dhalloperator.dhall.internal.export;

import static java.util.Objects.requireNonNull;

import dev.dhalloperator.dhall.JsonOptions.MapFields;
import dev.dhalloperator.dhall.ValuePath;
import dev.dhalloperator.dhall.internal.eval.Lazy;
import dev.dhalloperator.dhall.internal.eval.Value;
import dev.dhalloperator.dhall.internal.limits.Budget;
import dev.dhalloperator.dhall.internal.syntax.Fields;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Follows a path of the JSON that {@link JsonExport} makes by default, back in the value. */
public final class JsonParts {
  private static final MapFields ENTRY = JsonExport.PRELUDE_MAP;

  /** A member or an item. Only an entry of a map has a key that is a value. */
  public record Part(Lazy value, @Nullable Lazy key) {}

  private JsonParts() {}

  /** What is inside a wrapper that JSON does not show; null if the value is no such wrapper. */
  public static @Nullable Lazy unwrapped(Value value) {
    return switch (value) {
      case Value.Some(Lazy inner) -> inner;
      case Value.Alternative alternative -> alternative.payload();
      case Value.Lambda function -> SpecialJsonForms.preludeJson(function);
      case Value.Application(Value.Field _, Lazy argument) -> argument;
      default -> null;
    };
  }

  /** The part that one step leads to from a value that is no wrapper; null if there is none. */
  public static @Nullable Part at(Value value, ValuePath.Step step) {
    return switch (value) {
      case Value.RecordLiteral(var fields) when step instanceof ValuePath.Field(String name) ->
          member(fields, name);
      case Value.ListLiteral list when step instanceof ValuePath.Field(String name) ->
          entry(list.items(), name);
      case Value.ListLiteral list
          when step instanceof ValuePath.Item(int index) && index < list.items().size() ->
          new Part(list.items().get(index), null);
      default -> null;
    };
  }

  private static @Nullable Part member(Fields<Lazy> fields, String name) {
    SpecialJsonForms.Tagged tagged = SpecialJsonForms.tagged(fields);
    if (tagged == null) {
      Lazy field = fields.get(name);
      return field == null ? null : new Part(field, null);
    }
    Value.Alternative contents = tagged.contents();
    if (says(tagged.field(), name)) {
      return new Part(new Value.Alternative(contents.type(), contents.label(), null), null);
    }
    if (tagged.nestedField() != null) {
      return says(tagged.nestedField(), name) ? new Part(contents, tagged.nestedField()) : null;
    }
    Value inline = contents;
    for (Lazy inner = unwrapped(inline); inner != null; inner = unwrapped(inline)) {
      inline = inner.force();
    }
    return at(inline, new ValuePath.Field(name));
  }

  /** Of two entries with one key, the last is in the JSON. */
  private static @Nullable Part entry(List<Lazy> items, String name) {
    for (Lazy item : items.reversed()) {
      Budget.current().step();
      if (item.force() instanceof Value.RecordLiteral(var entry)
          && SpecialJsonForms.isEntry(entry, ENTRY)) {
        Lazy key = requireNonNull(entry.get(ENTRY.key()));
        if (says(key.force(), name)) {
          return new Part(requireNonNull(entry.get(ENTRY.value())), key);
        }
      }
    }
    return null;
  }

  private static boolean says(Value key, String name) {
    return switch (key) {
      case Value.Text text -> text.string().equals(name);
      case Value.Alternative alternative -> alternative.label().equals(name);
      default -> false;
    };
  }
}
