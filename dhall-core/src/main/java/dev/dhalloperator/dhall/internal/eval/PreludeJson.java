package dev.dhalloperator.dhall.internal.eval;

import dev.dhalloperator.dhall.internal.syntax.Fields;

/** Recognises the Prelude's {@code JSON.Type}, which is a function of its own constructors. */
public final class PreludeJson {
  private PreludeJson() {}

  /** Whether this is {@code forall (JSON : Type) -> { array : …, … } -> JSON}. */
  public static boolean isType(Value type) {
    if (!(type instanceof Value.Pi outer && Conversion.equivalent(outer.domain(), Types.TYPE))) {
      return false;
    }
    Value json = new Value.Variable("JSON", Types.TYPE);
    return outer.codomain().apply(json) instanceof Value.Pi inner
        && areConstructors(inner.domain(), json)
        && Conversion.equivalent(inner, Types.function(inner.domain(), json));
  }

  /** Whether this is the type of the record of functions that build a {@code json}. */
  public static boolean areConstructors(Value type, Value json) {
    return type instanceof Value.RecordType given
        && Conversion.equivalent(given, constructors(json, given.fields().has("number")));
  }

  /** Before version 13 of the Prelude there was one kind of number. */
  private static Value constructors(Value json, boolean legacy) {
    Fields<Value> shared =
        Fields.of("null", json)
            .with("array", Types.function(new Value.ListType(json), json))
            .with("bool", Types.function(Types.BOOL, json))
            .with("object", Types.function(new Value.ListType(Types.mapEntry(json)), json))
            .with("string", Types.function(Types.TEXT, json))
            .with(legacy ? "number" : "double", Types.function(Types.DOUBLE, json));
    return new Value.RecordType(
        legacy ? shared : shared.with("integer", Types.function(Types.INTEGER, json)));
  }
}
