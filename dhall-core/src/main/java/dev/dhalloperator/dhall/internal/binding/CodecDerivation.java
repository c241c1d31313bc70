package dev.dhalloperator.dhall.internal.binding;

import dev.dhalloperator.dhall.Label;
import dev.dhalloperator.dhall.internal.parser.Lexicon;
import dev.dhalloperator.dhall.internal.syntax.Fields;
import java.lang.reflect.AnnotatedElement;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;

/** Finds the codec of a Java type. */
final class CodecDerivation {
  /** Deeper than any type that ends; a generic type can recur without ever repeating itself. */
  private static final int DEEPEST = 100;

  private final Deque<ResolvedJavaType> open = new ArrayDeque<>();

  Codec derive(ResolvedJavaType shape) {
    if (open.contains(shape) || open.size() > DEEPEST) {
      throw new IllegalArgumentException(
          shape.raw().getName() + " contains itself, and Dhall has no recursive types.");
    }
    open.push(shape);
    Codec codec = choose(shape);
    open.pop();
    return codec;
  }

  private Codec choose(ResolvedJavaType shape) {
    Class<?> raw = shape.raw();
    Codec simple =
        ScalarCodecs.of(raw, shape.signed()).or(() -> TemporalCodecs.of(raw)).orElse(null);
    if (simple != null) {
      return simple;
    }
    if (raw.getTypeParameters().length != shape.arguments().size()) {
      throw new IllegalArgumentException(
          raw.getName() + " needs its type arguments. Name the whole type with a JavaType.");
    }
    if (raw.isRecord()) {
      return new RecordCodec(shape, this);
    }
    if (raw.isEnum()) {
      return UnionCodec.ofEnum(raw);
    }
    if (raw.isInterface() && raw.isSealed()) {
      return UnionCodec.ofSealed(shape, this);
    }
    if (raw == List.class) {
      return new ContainerCodecs.ListCodec(argument(shape, 0));
    }
    if (raw == Optional.class) {
      return new ContainerCodecs.OptionalCodec(argument(shape, 0));
    }
    if (raw == Map.class) {
      return ContainerCodecs.map(argument(shape, 0), argument(shape, 1));
    }
    if (raw == Function.class) {
      return new FunctionCodec(argument(shape, 0), argument(shape, 1));
    }
    if (raw == BiFunction.class) {
      return FunctionCodec.ofTwo(argument(shape, 0), argument(shape, 1), argument(shape, 2));
    }
    throw new IllegalArgumentException(
        raw.getTypeName()
            + " has no Dhall type. DhallValue.as lists the Java types that have one.");
  }

  private Codec argument(ResolvedJavaType shape, int index) {
    return derive(shape.arguments().get(index));
  }

  /** The Dhall label of a component, a constant or a case. */
  static String label(AnnotatedElement element, String javaName) {
    Label renamed = element.getAnnotation(Label.class);
    String label = renamed == null ? javaName : renamed.value();
    if (!Lexicon.isLabel(label)) {
      throw new IllegalArgumentException(
          "\"" + label + "\" cannot be a Dhall label. Give it one in ASCII with @Label.");
    }
    return label.intern();
  }

  static <T> Fields<T> distinct(Fields.Builder<T> builder, Class<?> owner) {
    Fields<T> fields = builder.build();
    if (fields.repeatedLabel() != null) {
      throw new IllegalArgumentException(
          owner.getName() + " has the label " + fields.repeatedLabel() + " twice.");
    }
    return fields;
  }
}
