package dev.dhalloperator.dhall.internal.binding;

import dev.dhalloperator.dhall.internal.eval.Lazy;
import dev.dhalloperator.dhall.internal.eval.Value;
import dev.dhalloperator.dhall.internal.syntax.Fields;
import java.lang.reflect.Field;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Converts an enum, or a sealed interface of records. */
final class UnionCodec implements Codec {
  /**
   * One alternative.
   *
   * @param matches whether a Java value is this case
   * @param empty makes the Java value, if the alternative has no payload
   */
  private record Case(
      Predicate<Object> matches, Optional<Codec> payload, Function<BindingCursor, Object> empty) {}

  private final Fields<Case> cases;
  private final Value.UnionType type;

  private UnionCodec(Fields<Case> cases) {
    this.cases = cases;
    this.type = new Value.UnionType(cases.map(each -> each.payload().map(Codec::type)));
  }

  static Codec ofEnum(Class<?> type) {
    var cases = new Fields.Builder<Case>();
    for (Object constant : type.getEnumConstants()) {
      String name = ((Enum<?>) constant).name();
      Field field =
          Stream.of(type.getDeclaredFields())
              .filter(each -> each.getName().equals(name))
              .findFirst()
              .orElseThrow();
      cases.add(
          CodecDerivation.label(field, name),
          new Case(constant::equals, Optional.empty(), _ -> constant));
    }
    return new UnionCodec(CodecDerivation.distinct(cases, type));
  }

  static Codec ofSealed(ResolvedJavaType shape, CodecDerivation derivation) {
    var cases = new Fields.Builder<Case>();
    for (Class<?> subtype : shape.raw().getPermittedSubclasses()) {
      Codec codec = derivation.derive(shape.narrowedTo(subtype));
      Case each =
          codec instanceof RecordCodec record
              ? new Case(
                  subtype::isInstance,
                  record.payload(),
                  cursor -> record.construct(List.of(), cursor))
              : new Case(subtype::isInstance, Optional.of(codec), UnionCodec::needsPayload);
      cases.add(CodecDerivation.label(subtype, subtype.getSimpleName()), each);
    }
    return new UnionCodec(CodecDerivation.distinct(cases, shape.raw()));
  }

  private static Object needsPayload(BindingCursor cursor) {
    throw cursor.unreadable("the alternative has no payload");
  }

  @Override
  public Value type() {
    return type;
  }

  @Override
  public Value typeToRead(Value found) {
    if (!(found instanceof Value.UnionType union)) {
      return type;
    }
    var alternatives = new Fields.Builder<Optional<Value>>();
    for (int i = 0; i < cases.size(); i++) {
      Optional<Value> held =
          Objects.requireNonNullElse(union.alternatives().get(cases.label(i)), Optional.empty());
      alternatives.add(
          cases.label(i),
          cases
              .value(i)
              .payload()
              .map(codec -> held.map(codec::typeToRead).orElseGet(codec::type)));
    }
    return new Value.UnionType(alternatives.build());
  }

  @Override
  public Object read(Value value, BindingCursor cursor) {
    Value.Alternative alternative = cursor.expect(Value.Alternative.class, value);
    Case chosen = Objects.requireNonNull(cases.get(alternative.label()));
    Lazy payload = alternative.payload();
    return payload == null
        ? chosen.empty().apply(cursor)
        : cursor.into(alternative.label()).read(chosen.payload().orElseThrow(), payload);
  }

  @Override
  public Value write(Object value, BindingCursor cursor) {
    for (int i = 0; i < cases.size(); i++) {
      if (cases.value(i).matches().test(value)) {
        String label = cases.label(i);
        Optional<Value> payload =
            cases.value(i).payload().map(codec -> cursor.into(label).write(codec, value));
        return new Value.Alternative(type, label, payload.orElse(null));
      }
    }
    throw cursor.unwritable("is none of the cases of its type");
  }
}
