package dev.dhalloperator.manifests.schema.convert;

import dev.dhalloperator.dhall.Json;
import java.util.TreeMap;

/** Writes data as a value of the Prelude's JSON type. */
final class JsonTerms {
  private static final String SIGNATURE =
      "{ array : List JSON -> JSON, bool : Bool -> JSON, %s, null : JSON,"
          + " object : List { mapKey : Text, mapValue : JSON } -> JSON, string : Text -> JSON }";
  private static final String CURRENT =
      SIGNATURE.formatted("double : Double -> JSON, integer : Integer -> JSON");
  private static final String LEGACY = SIGNATURE.formatted("number : Double -> JSON");

  /** The type itself, as source. */
  static final String TYPE = "forall (JSON : Type) -> forall (json : " + CURRENT + ") -> JSON";

  private final String constructors;
  private final String type;
  private final boolean legacy;

  private JsonTerms(String constructors, String type, boolean legacy) {
    this.constructors = constructors;
    this.type = type;
    this.legacy = legacy;
  }

  /** With the functions of a record such as the Prelude's {@code JSON}. */
  static SourceTerm using(String constructors, Json value) {
    return new JsonTerms(constructors, constructors + ".Type", false).write(value);
  }

  /** As a function that needs no import. */
  static SourceTerm standalone(Json value, boolean legacy) {
    var body = new JsonTerms("json", "JSON", legacy).write(value);
    var parameters = "\\(JSON : Type) -> \\(json : " + (legacy ? LEGACY : CURRENT) + ") -> ";
    return new SourceTerm(parameters + body.source(), false);
  }

  private SourceTerm write(Json value) {
    return switch (value) {
      case Json.Null _ -> SourceTerm.atom(constructors + ".null");
      case Json.Bool(var truth) -> construct("bool", SourceTerm.bool(truth));
      case Json.Text(var text) -> construct("string", SourceTerm.text(text));
      case Json.Real(var real) -> construct(legacy ? "number" : "double", SourceTerm.real(real));
      case Json.Int(var whole) ->
          legacy
              ? write(new Json.Real(whole.doubleValue()))
              : construct("integer", SourceTerm.integer(whole));
      case Json.Array(var items) ->
          construct(
              "array",
              SourceTerm.list(items.stream().map(this::write).toList(), () -> listOf(type)));
      case Json.Obj(var members) -> {
        var entries = new TreeMap<String, SourceTerm>();
        members.forEach((key, member) -> entries.put(key, write(member)));
        var entry = "{ mapKey : Text, mapValue : " + type + " }";
        yield construct("object", SourceTerm.map(entries, () -> listOf(entry)));
      }
    };
  }

  private static SourceTerm listOf(String element) {
    return SourceTerm.apply("List", SourceTerm.atom(element));
  }

  private SourceTerm construct(String constructor, SourceTerm argument) {
    return SourceTerm.apply(constructors + "." + constructor, argument);
  }
}
