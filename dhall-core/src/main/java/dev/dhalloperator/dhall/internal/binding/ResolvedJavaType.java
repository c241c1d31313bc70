package dev.dhalloperator.dhall.internal.binding;

import dev.dhalloperator.dhall.Signed;
import java.lang.reflect.AnnotatedParameterizedType;
import java.lang.reflect.AnnotatedType;
import java.lang.reflect.AnnotatedWildcardType;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.TypeVariable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** A Java type with its type variables and wildcards resolved. */
record ResolvedJavaType(Class<?> raw, List<ResolvedJavaType> arguments, boolean signed) {
  static ResolvedJavaType of(Class<?> raw) {
    return new ResolvedJavaType(raw, List.of(), false);
  }

  static ResolvedJavaType of(AnnotatedType type, Map<TypeVariable<?>, ResolvedJavaType> variables) {
    if (type instanceof AnnotatedParameterizedType generic) {
      return new ResolvedJavaType(
          (Class<?>) ((ParameterizedType) type.getType()).getRawType(),
          Stream.of(generic.getAnnotatedActualTypeArguments())
              .map(argument -> of(argument, variables))
              .toList(),
          false);
    }
    if (type instanceof AnnotatedWildcardType wildcard) {
      AnnotatedType[] lower = wildcard.getAnnotatedLowerBounds();
      return of(lower.length > 0 ? lower[0] : wildcard.getAnnotatedUpperBounds()[0], variables);
    }
    if (type.getType() instanceof Class<?> plain) {
      return new ResolvedJavaType(plain, List.of(), type.isAnnotationPresent(Signed.class));
    }
    ResolvedJavaType bound =
        type.getType() instanceof TypeVariable<?> variable ? variables.get(variable) : null;
    if (bound == null) {
      throw new IllegalArgumentException(
          "It is not known what "
              + type.getType().getTypeName()
              + " stands for. Name the whole type with a JavaType.");
    }
    return bound;
  }

  /** What its class's type parameters stand for. */
  Map<TypeVariable<?>, ResolvedJavaType> variables() {
    Map<TypeVariable<?>, ResolvedJavaType> variables = new HashMap<>();
    for (int i = 0; i < arguments.size(); i++) {
      variables.put(raw.getTypeParameters()[i], arguments.get(i));
    }
    return variables;
  }

  /** A subtype, with the type arguments that it passes up: {@code Ok<T>} of {@code Result<T>}. */
  ResolvedJavaType narrowedTo(Class<?> subtype) {
    List<ResolvedJavaType> passed = new ArrayList<>();
    for (TypeVariable<?> parameter : subtype.getTypeParameters()) {
      for (var parent : subtype.getGenericInterfaces()) {
        if (parent instanceof ParameterizedType generic && generic.getRawType().equals(raw)) {
          int index = List.of(generic.getActualTypeArguments()).indexOf(parameter);
          passed.add(index < 0 || arguments.isEmpty() ? of(Object.class) : arguments.get(index));
        }
      }
    }
    return new ResolvedJavaType(subtype, passed, false);
  }
}
