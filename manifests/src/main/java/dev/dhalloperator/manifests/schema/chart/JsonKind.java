package dev.dhalloperator.manifests.schema.chart;

import dev.dhalloperator.dhall.Json;
import java.util.EnumSet;
import java.util.Set;

/** The sorts of value that JSON Schema tells apart. No value is of two. */
enum JsonKind {
  NULL,
  BOOLEAN,
  INTEGER,
  FRACTION,
  STRING,
  ARRAY,
  OBJECT;

  static JsonKind of(Json value) {
    return switch (value) {
      case Json.Null _ -> NULL;
      case Json.Bool _ -> BOOLEAN;
      case Json.Int _ -> INTEGER;
      case Json.Real _ -> FRACTION;
      case Json.Text _ -> STRING;
      case Json.Array _ -> ARRAY;
      case Json.Obj _ -> OBJECT;
    };
  }

  /** What a schema's {@code type} allows. A name that no draft has rules nothing out. */
  static Set<JsonKind> named(String type) {
    return switch (type) {
      case "null" -> Set.of(NULL);
      case "boolean" -> Set.of(BOOLEAN);
      case "integer" -> Set.of(INTEGER);
      case "number" -> Set.of(INTEGER, FRACTION);
      case "string" -> Set.of(STRING);
      case "array" -> Set.of(ARRAY);
      case "object" -> Set.of(OBJECT);
      default -> EnumSet.allOf(JsonKind.class);
    };
  }
}
