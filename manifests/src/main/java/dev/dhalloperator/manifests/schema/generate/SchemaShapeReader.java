package dev.dhalloperator.manifests.schema.generate;

import static dev.dhalloperator.manifests.schema.text.DhallSyntax.isLabel;
import static dev.dhalloperator.manifests.schema.text.JsonPaths.at;
import static dev.dhalloperator.manifests.schema.text.JsonPaths.isTrue;
import static dev.dhalloperator.manifests.schema.text.JsonPaths.items;
import static dev.dhalloperator.manifests.schema.text.JsonPaths.members;
import static dev.dhalloperator.manifests.schema.text.JsonPaths.text;
import static java.util.stream.Collectors.joining;

import dev.dhalloperator.dhall.Json;
import dev.dhalloperator.dhall.JsonWriter;
import dev.dhalloperator.manifests.schema.text.DhallSyntax;
import java.util.HashSet;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Decides the Dhall shape of each OpenAPI schema. Whatever Dhall cannot describe becomes JSON. */
final class SchemaShapeReader {
  /** Negative values of these are in everyday use, and nothing in their schemas says so. */
  private static final Set<String> SIGNED_IN_KUBERNETES =
      Set.of(
          "ContainerStateTerminated.exitCode",
          "CustomResourceColumnDefinition.priority",
          "PodSpec.priority",
          "PriorityClass.value");

  /** Kubernetes's own schemas give every required field its Go zero value as a "default". */
  private static final Set<String> ZERO_VALUES = Set.of("null", "false", "0", "\"\"", "[]", "{}");

  private static final String QUANTITY = "io.k8s.apimachinery.pkg.api.resource.Quantity";
  private static final Pattern LOCAL_REFERENCE =
      Pattern.compile("#/(?:definitions|components/schemas)/([^/]+)");

  private final Map<String, SchemaDefinitions.Definition> definitions;
  private final Set<String> signed;
  private final Set<String> signedSeen = new HashSet<>();
  private final Set<String> beingInlined = new HashSet<>();
  private final SortedSet<String> warnings = new TreeSet<>();

  /**
   * Where a schema stands.
   *
   * @param name for a record or an enumeration that is declared there
   * @param signed whether an integer there may be negative
   */
  private record Site(SchemaDefinitions.Definition definition, String name, boolean signed) {}

  SchemaShapeReader(Map<String, SchemaDefinitions.Definition> definitions, Set<String> signed) {
    this.definitions = definitions;
    this.signed = signed;
  }

  /** Whether a definition is declared as a record. Any other is written out wherever it is used. */
  static boolean isRecord(SchemaDefinitions.Definition definition) {
    return definition.kind().isPresent() || hasFixedFields(definition.schema());
  }

  private static boolean hasFixedFields(Json schema) {
    var properties = members(schema, "properties");
    return !properties.isEmpty()
        && properties.keySet().stream().allMatch(DhallSyntax::isLabel)
        && !isTrue(schema, "x-kubernetes-preserve-unknown-fields")
        && !isTrue(schema, "additionalProperties")
        && !(at(schema, "additionalProperties") instanceof Json.Obj)
        && Stream.of("allOf", "anyOf", "oneOf")
            .flatMap(keyword -> items(schema, keyword).stream())
            .allMatch(part -> onlyConstrains(part, properties.keySet()));
  }

  private static boolean onlyConstrains(Json part, Set<String> fields) {
    return text(part, "$ref").isEmpty() && fields.containsAll(members(part, "properties").keySet());
  }

  /** What the types so far describe less exactly than their schemas do. */
  SortedSet<String> warnings() {
    return warnings;
  }

  /** The fields asked for as signed that no record has had. */
  SortedSet<String> unknownSigned() {
    var unknown = new TreeSet<>(signed);
    unknown.removeAll(signedSeen);
    return unknown;
  }

  SchemaShape.Fields record(SchemaDefinitions.Definition definition) {
    var name =
        typeName(
            definition.kind().map(SchemaDefinitions.Kind::name).orElse(definition.simpleName()));
    var fields = fields(definition.schema(), new Site(definition, name, false));
    definition.kind().ifPresent(kind -> makeObject(fields, kind, definition.schema()));
    return new SchemaShape.Fields(name, text(definition.schema(), "description"), fields);
  }

  private static void makeObject(
      SortedMap<String, SchemaShape.Field> fields, SchemaDefinitions.Kind kind, Json schema) {
    boolean isOpen = fields.isEmpty() || isTrue(schema, "x-kubernetes-preserve-unknown-fields");
    if (isOpen) {
      fields.putIfAbsent("spec", optional(SchemaShape.Basic.JSON));
      fields.putIfAbsent("status", optional(SchemaShape.Basic.JSON));
    }
    fields.put("apiVersion", constant(kind.apiVersion()));
    fields.put("kind", constant(kind.name()));
    var objectMeta = new SchemaShape.Reference(SchemaDefinitions.OBJECT_META);
    var declared = fields.getOrDefault("metadata", optional(objectMeta)).shape();
    // A list has metadata of its own sort. A CRD may narrow a name, but never lists the rest.
    if (!(declared instanceof SchemaShape.Reference) || declared.equals(objectMeta)) {
      fields.put("metadata", new SchemaShape.Field(objectMeta, true, "", Optional.empty()));
    }
    fields.computeIfPresent(
        "status", (_, status) -> SchemaShape.Field.optional(status.shape(), status.description()));
  }

  private static SchemaShape.Field optional(SchemaShape shape) {
    return SchemaShape.Field.optional(shape, "");
  }

  private static SchemaShape.Field constant(String value) {
    return new SchemaShape.Field(SchemaShape.Basic.TEXT, true, "", Optional.of(value));
  }

  private SortedMap<String, SchemaShape.Field> fields(Json schema, Site record) {
    var fields = new TreeMap<String, SchemaShape.Field>();
    var required = items(schema, "required");
    for (var property : members(schema, "properties").entrySet()) {
      var name = property.getKey();
      if (!isLabel(name)) {
        warnOfName(record, name, "so it is left out");
        continue;
      }
      var qualified = record.name() + "." + name;
      signedSeen.add(qualified);
      boolean isSigned = signed.contains(qualified) || SIGNED_IN_KUBERNETES.contains(qualified);
      var site = new Site(record.definition(), record.name() + typeName(name), isSigned);
      var value = property.getValue();
      fields.put(
          name,
          new SchemaShape.Field(
              shape(value, site),
              required.contains(new Json.Text(name)) && !mayBeLeftOut(value),
              text(value, "description"),
              Optional.empty()));
    }
    if (isTrue(schema, "x-kubernetes-embedded-resource")) {
      var anyText = new SchemaShape.Field(SchemaShape.Basic.TEXT, true, "", Optional.empty());
      fields.putIfAbsent("apiVersion", anyText);
      fields.putIfAbsent("kind", anyText);
      fields.put("metadata", optional(reference(SchemaDefinitions.OBJECT_META, record)));
    }
    return fields;
  }

  private static boolean mayBeLeftOut(Json schema) {
    return !ZERO_VALUES.contains(JsonWriter.COMPACT.toText(at(schema, "default")));
  }

  private SchemaShape shape(Json schema, Site site) {
    var link = text(schema, "$ref");
    if (!link.isEmpty()) {
      var local = LOCAL_REFERENCE.matcher(link);
      return reference(local.matches() ? local.group(1).replace("~1", "/") : link, site);
    }
    if (isTrue(schema, "x-kubernetes-int-or-string")
        || text(schema, "format").equals("int-or-string")) {
      return isSigned(schema, site)
          ? SchemaShape.Basic.INT_OR_STRING
          : SchemaShape.Basic.NAT_OR_STRING;
    }
    // OpenAPI v3 lets nothing stand beside $ref, so a described reference is wrapped like this.
    var parts = items(schema, "allOf");
    if (parts.size() == 1
        && members(schema, "properties").isEmpty()
        && !text(parts.getFirst(), "$ref").isEmpty()) {
      return shape(parts.getFirst(), site);
    }
    return switch (text(schema, "type")) {
      case "boolean" -> SchemaShape.Basic.BOOL;
      case "integer" ->
          isSigned(schema, site) ? SchemaShape.Basic.INTEGER : SchemaShape.Basic.NATURAL;
      case "number" -> SchemaShape.Basic.DOUBLE;
      case "string" -> ScalarShapes.text(site.name(), items(schema, "enum"));
      case "array" -> new SchemaShape.ListOf(shape(at(schema, "items"), site));
      default -> object(schema, site);
    };
  }

  private SchemaShape object(Json schema, Site site) {
    if (hasFixedFields(schema)) {
      return new SchemaShape.Fields(site.name(), text(schema, "description"), fields(schema, site));
    }
    members(schema, "properties").keySet().stream()
        .filter(name -> !isLabel(name))
        .forEach(name -> warnOfName(site, name, "so all of " + site.name() + " is untyped JSON"));
    var values = at(schema, "additionalProperties");
    return values instanceof Json.Obj && members(schema, "properties").isEmpty()
        ? new SchemaShape.MapOf(shape(values, site))
        : SchemaShape.Basic.JSON;
  }

  private void warnOfName(Site site, String field, String outcome) {
    warnings.add(
        "%s: Dhall cannot write the name of the field %s in %s, %s"
            .formatted(
                site.definition().origin().place(),
                JsonWriter.COMPACT.toText(new Json.Text(field)),
                site.name(),
                outcome));
  }

  private static boolean isSigned(Json schema, Site site) {
    var stated = Stream.of("minimum", "maximum", "default").map(keyword -> at(schema, keyword));
    return site.signed()
        || Stream.concat(stated, items(schema, "enum").stream()).anyMatch(ScalarShapes::isNegative);
  }

  private SchemaShape reference(String name, Site site) {
    // Its schema says "string or number", and every number in it can be written as a text.
    if (name.equals(QUANTITY)) {
      return SchemaShape.Basic.TEXT;
    }
    var target = definitions.get(name);
    if (target == null) {
      var shown = JsonWriter.COMPACT.toText(new Json.Text(name));
      throw site.definition().fault("refers to " + shown + ", which no input defines");
    }
    if (isRecord(target)) {
      return new SchemaShape.Reference(name);
    }
    if (!beingInlined.add(name)) {
      return SchemaShape.Basic.JSON;
    }
    var shape = shape(target.schema(), site);
    beingInlined.remove(name);
    return shape;
  }

  /** Letters and digits only, each word capitalised: {@code x-kind} gives {@code XKind}. */
  private static String typeName(String name) {
    var joined =
        Stream.of(name.split("[^A-Za-z0-9]+", -1))
            .filter(word -> !word.isEmpty())
            .map(word -> word.substring(0, 1).toUpperCase(Locale.ROOT) + word.substring(1))
            .collect(joining());
    return joined.isEmpty() ? "Unnamed" : joined;
  }
}
