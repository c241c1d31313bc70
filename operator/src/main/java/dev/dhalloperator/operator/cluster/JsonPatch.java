package dev.dhalloperator.operator.cluster;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;

/** A JSON Patch. As a rule the server refuses it, with a conflict, if the object has changed. */
public final class JsonPatch {
  private final ArrayNode operations = Documents.array();

  /** Starts a patch of the object at this version. */
  public JsonPatch(ResourceVersion seen) {
    set("/metadata/resourceVersion", seen.text());
  }

  private JsonPatch() {}

  /** Starts a patch of the object at any version. */
  public static JsonPatch unconditional() {
    return new JsonPatch();
  }

  /** One key as a step of a JSON Pointer. */
  public static String step(String key) {
    return "/" + key.replace("~", "~0").replace("/", "~1");
  }

  /** Adds or replaces a field. */
  public JsonPatch set(String pointer, Object value) {
    operations.addObject().put("op", "add").put("path", pointer).putPOJO("value", value);
    return this;
  }

  /** Removes a field, which must exist. */
  public JsonPatch remove(String pointer) {
    operations.addObject().put("op", "remove").put("path", pointer);
    return this;
  }

  JsonNode json() {
    return operations;
  }
}
