package dev.dhalloperator.dhall.internal.binding;

import dev.dhalloperator.dhall.internal.eval.Value;
import dev.dhalloperator.dhall.internal.syntax.Fields;
import java.lang.reflect.Constructor;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.RecordComponent;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Converts a Java record, through its accessors and its canonical constructor. */
final class RecordCodec implements Codec {
  private record Component(int position, Method accessor, Codec codec) {}

  private final Constructor<?> constructor;
  private final Fields<Component> components;
  private final FieldsCodec fields;

  RecordCodec(ResolvedJavaType shape, CodecDerivation derivation) {
    RecordComponent[] declared = shape.raw().getRecordComponents();
    var builder = new Fields.Builder<Component>();
    for (int i = 0; i < declared.length; i++) {
      Method accessor = declared[i].getAccessor();
      accessor.setAccessible(true);
      Codec codec =
          derivation.derive(ResolvedJavaType.of(declared[i].getAnnotatedType(), shape.variables()));
      builder.add(
          CodecDerivation.label(declared[i], declared[i].getName()),
          new Component(i, accessor, codec));
    }
    components = CodecDerivation.distinct(builder, shape.raw());
    fields = new FieldsCodec(components.map(Component::codec));
    try {
      constructor =
          shape
              .raw()
              .getDeclaredConstructor(
                  Stream.of(declared).map(RecordComponent::getType).toArray(Class<?>[]::new));
      constructor.setAccessible(true);
    } catch (NoSuchMethodException impossible) {
      throw new IllegalStateException("Every record has a canonical constructor.", impossible);
    }
  }

  /** What it holds as a case of a union: nothing, its one {@code value}, or a record. */
  Optional<Codec> payload() {
    if (components.isEmpty()) {
      return Optional.empty();
    }
    if (!components.labels().equals(List.of("value"))) {
      return Optional.of(this);
    }
    Component only = components.value(0);
    return Optional.of(
        new ConvertingCodec(
            only.codec(),
            (value, cursor) -> construct(List.of(value), cursor),
            (record, cursor) -> {
              Object value = get(only, record);
              if (value == null) {
                throw cursor.unwritable("is null; use Optional for a value that may be absent");
              }
              return value;
            }));
  }

  @Override
  public Value type() {
    return fields.type();
  }

  @Override
  public Value typeToRead(Value found) {
    return fields.typeToRead(found);
  }

  @Override
  public Object read(Value value, BindingCursor cursor) {
    return construct(fields.read(value, cursor), cursor);
  }

  @Override
  public Value write(Object record, BindingCursor cursor) {
    List<@Nullable Object> values = new ArrayList<>();
    components.values().forEach(component -> values.add(get(component, record)));
    return fields.write(values, cursor);
  }

  /** Takes the components' values in the order of their labels. */
  Object construct(List<Object> values, BindingCursor cursor) {
    Object[] arguments = new Object[values.size()];
    for (int i = 0; i < arguments.length; i++) {
      arguments[components.value(i).position()] = values.get(i);
    }
    try {
      return constructor.newInstance(arguments);
    } catch (InvocationTargetException thrown) {
      if (thrown.getCause() instanceof Error error) {
        throw error;
      }
      // A constructor that validates tends to quote the value.
      String why = cursor.secret() ? "" : ": " + thrown.getCause();
      throw cursor.unreadable(
          constructor.getDeclaringClass().getSimpleName() + " refused the value" + why);
    } catch (ReflectiveOperationException impossible) {
      throw new IllegalStateException(impossible);
    }
  }

  private static @Nullable Object get(Component component, Object record) {
    try {
      return component.accessor().invoke(record);
    } catch (ReflectiveOperationException failure) {
      throw new IllegalArgumentException(component.accessor() + " failed.", failure);
    }
  }
}
