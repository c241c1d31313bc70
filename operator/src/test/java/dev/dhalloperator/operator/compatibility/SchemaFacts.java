package dev.dhalloperator.operator.compatibility;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import dev.dhalloperator.testing.compatibility.Aspect;
import dev.dhalloperator.testing.compatibility.Fact;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Describes a JSON schema, the CRD's or the chart's, for its release record. */
final class SchemaFacts {
  /** What becomes of a key that the schema does not name, unless the schema says otherwise. */
  enum UnknownKeys {
    /** As by the API server. Naming one more then takes nothing away. */
    DROPPED,
    /** As by Helm. Naming one more then restricts a key that was free. */
    PASSED_ON
  }

  private final List<Fact> facts = new ArrayList<>();
  private final UnknownKeys unknownKeys;

  private SchemaFacts(UnknownKeys unknownKeys) {
    this.unknownKeys = unknownKeys;
  }

  /** The subjects are paths from the root, with {@code []} for any item and {@code *} any key. */
  static List<Fact> of(String root, JsonNode schema, UnknownKeys unknownKeys) {
    var described = new SchemaFacts(unknownKeys);
    described.schema(root, schema);
    return described.facts;
  }

  /** JSON with sorted keys, so that moving a key in a file changes no fact. */
  static String text(JsonNode value) {
    return sorted(value).toString();
  }

  private void schema(String path, JsonNode schema) {
    facts.add(Fact.exists(path));
    schema.forEachEntry((keyword, value) -> keyword(path, schema, keyword, value));
  }

  private void keyword(String path, JsonNode schema, String keyword, JsonNode value) {
    switch (keyword) {
      case "$schema", "$comment", "title", "description", "example", "examples" -> {}
      case "type" -> add(path, Aspect.TYPE, value.isTextual() ? value.asText() : text(value));
      case "default" -> add(path, Aspect.DEFAULT, text(value));
      case "enum" ->
          facts.add(Fact.oneOf(path, value.valueStream().map(JsonNode::asText).toList()));
      case "minimum" -> add(path, Aspect.AT_LEAST, value.asText());
      case "maximum" -> add(path, Aspect.AT_MOST, value.asText());
      case "minLength" -> add(path, Aspect.AT_LEAST, value + " characters");
      case "maxLength" -> add(path, Aspect.AT_MOST, value + " characters");
      case "minItems" -> add(path, Aspect.AT_LEAST, value + " items");
      case "maxItems" -> add(path, Aspect.AT_MOST, value + " items");
      case "minProperties" -> add(path, Aspect.AT_LEAST, value + " keys");
      case "maxProperties" -> add(path, Aspect.AT_MOST, value + " keys");
      case "pattern" -> add(path, Aspect.REQUIRES, "the pattern " + value.asText());
      case "required" -> value.forEach(field -> required(path, field.asText()));
      case "x-kubernetes-validations" ->
          value.forEach(
              each -> add(path, Aspect.REQUIRES, "the rule " + each.get("rule").asText()));
      case "nullable", "x-kubernetes-preserve-unknown-fields", "x-kubernetes-int-or-string" -> {
        if (value.asBoolean()) {
          add(path, Aspect.OFFERS, keyword);
        }
      }
      case "properties" -> value.forEachEntry((name, field) -> field(path, schema, name, field));
      case "items" -> {
        add(path, Aspect.REQUIRES, "items that fit a schema");
        schema(path + "[]", value);
      }
      case "additionalProperties" -> otherKeys(path, value);
      // Taking an unknown keyword for a restriction errs on the side of the user.
      default -> add(path, Aspect.REQUIRES, keyword + " " + text(value));
    }
  }

  private void field(String parent, JsonNode parentSchema, String name, JsonNode schema) {
    boolean closed = !parentSchema.path("additionalProperties").asBoolean(true);
    if (unknownKeys == UnknownKeys.PASSED_ON && !closed) {
      add(parent, Aspect.REQUIRES, "that the key " + name + " fits a schema");
    }
    schema(parent + "." + name, schema);
  }

  private void otherKeys(String path, JsonNode schema) {
    if (schema.isObject()) {
      add(path, Aspect.REQUIRES, "values that fit a schema");
      schema(path + ".*", schema);
    } else if (!schema.asBoolean()) {
      add(path, Aspect.REQUIRES, "known keys");
    }
  }

  /** Users write a spec but read a status, so there a field may not become optional either. */
  private void required(String path, String field) {
    boolean inStatus = path.matches("[^.]+\\.status\\b.*");
    add(path, inStatus ? Aspect.ALWAYS_HAS : Aspect.REQUIRES, "the field " + field);
  }

  private void add(String path, Aspect aspect, String value) {
    facts.add(new Fact(path, aspect, value));
  }

  private static JsonNode sorted(JsonNode value) {
    if (value.isArray()) {
      return JsonNodeFactory.instance
          .arrayNode()
          .addAll(value.valueStream().map(SchemaFacts::sorted).toList());
    }
    if (value.isObject()) {
      Map<String, JsonNode> members = new TreeMap<>();
      value.forEachEntry((key, member) -> members.put(key, sorted(member)));
      return JsonNodeFactory.instance.objectNode().setAll(members);
    }
    return value;
  }
}
