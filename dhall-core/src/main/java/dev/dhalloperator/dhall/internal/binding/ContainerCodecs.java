package dev.dhalloperator.dhall.internal.binding;

import dev.dhalloperator.dhall.internal.eval.Lazy;
import dev.dhalloperator.dhall.internal.eval.Value;
import dev.dhalloperator.dhall.internal.syntax.Fields;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The codecs of lists, optionals and maps. */
final class ContainerCodecs {
  private ContainerCodecs() {}

  record ListCodec(Codec element) implements Codec {
    @Override
    public Value type() {
      return new Value.ListType(element.type());
    }

    @Override
    public Value typeToRead(Value found) {
      return found instanceof Value.ListType(Value item)
          ? new Value.ListType(element.typeToRead(item))
          : type();
    }

    @Override
    public Object read(Value value, BindingCursor cursor) {
      if (value instanceof Value.EmptyList) {
        return List.of();
      }
      List<Object> items = new ArrayList<>();
      for (Lazy item : cursor.expect(Value.ListLiteral.class, value).items()) {
        items.add(cursor.into(items.size()).read(element, item));
      }
      return Collections.unmodifiableList(items);
    }

    @Override
    public Value write(Object value, BindingCursor cursor) {
      List<Value> items = new ArrayList<>();
      for (Object item : (List<?>) value) {
        items.add(cursor.into(items.size()).write(element, item));
      }
      return Value.list(items, element.type());
    }
  }

  record OptionalCodec(Codec element) implements Codec {
    @Override
    public Value type() {
      return new Value.OptionalType(element.type());
    }

    @Override
    public Value typeToRead(Value found) {
      return found instanceof Value.OptionalType(Value held)
          ? new Value.OptionalType(element.typeToRead(held))
          : type();
    }

    @Override
    public Object read(Value value, BindingCursor cursor) {
      return value instanceof Value.None
          ? Optional.empty()
          : Optional.of(cursor.read(element, cursor.expect(Value.Some.class, value).value()));
    }

    @Override
    public Value write(Object value, BindingCursor cursor) {
      var optional = (Optional<?>) value;
      return optional.isEmpty()
          ? new Value.None(element.type())
          : new Value.Some(cursor.write(element, optional.get()));
    }
  }

  /** A map keeps the order of its list. */
  static Codec map(Codec key, Codec value) {
    var entry = new FieldsCodec(Fields.of("mapKey", key).with("mapValue", value));
    return new ConvertingCodec(
        new ListCodec(entry), ContainerCodecs::toMap, (map, _) -> toEntries((Map<?, ?>) map));
  }

  private static Object toMap(Object entries, BindingCursor cursor) {
    Map<Object, Object> map = new LinkedHashMap<>();
    for (Object each : (List<?>) entries) {
      var entry = (List<?>) each;
      if (map.containsKey(entry.getFirst())) {
        throw cursor.into(map.size()).unreadable("the map has this key already");
      }
      map.put(entry.getFirst(), entry.getLast());
    }
    return Collections.unmodifiableMap(map);
  }

  private static Object toEntries(Map<?, ?> map) {
    return map.entrySet().stream()
        .map(entry -> Arrays.<Object>asList(entry.getKey(), entry.getValue()))
        .toList();
  }
}
