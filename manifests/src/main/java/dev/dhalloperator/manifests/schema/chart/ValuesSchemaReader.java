package dev.dhalloperator.manifests.schema.chart;

import static dev.dhalloperator.manifests.schema.text.JsonPaths.at;
import static dev.dhalloperator.manifests.schema.text.JsonPaths.items;
import static dev.dhalloperator.manifests.schema.text.JsonPaths.members;
import static dev.dhalloperator.manifests.schema.text.JsonPaths.text;

import dev.dhalloperator.dhall.DhallException;
import dev.dhalloperator.dhall.Diagnostic;
import dev.dhalloperator.dhall.Json;
import dev.dhalloperator.dhall.JsonWriter;
import dev.dhalloperator.dhall.Reason;
import dev.dhalloperator.dhall.ValuePath;
import dev.dhalloperator.manifests.schema.generate.ScalarShapes;
import dev.dhalloperator.manifests.yaml.YamlReader;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** Outlines a chart's values by its values.schema.json, in any draft from 4 to 2020-12. */
final class ValuesSchemaReader {
  /** References to references can stand for exponentially more than the file holds. */
  private static final int MOST_REPEATED = 50_000;

  /** A level of values can take several of schemas, through references and alternatives. */
  private static final int DEEPEST = 3 * Outline.DEEPEST;

  private final SchemaReferences references;
  private final int longestChain;
  private final Set<Json> beingRead = Collections.newSetFromMap(new IdentityHashMap<>());
  private final Set<Json> alreadyRead = Collections.newSetFromMap(new IdentityHashMap<>());
  private final SortedSet<String> unfollowed = new TreeSet<>();
  private int chain;
  private int repeated;

  private ValuesSchemaReader(SchemaReferences references, int longestChain) {
    this.references = references;
    this.longestChain = longestChain;
  }

  static Outline read(String name, byte[] content, Consumer<String> warnings) {
    var documents = YamlReader.KUBECTL.read(name, content);
    if (documents.isEmpty()) {
      return Outline.UNKNOWN;
    }
    var root = documents.getFirst().value();
    if (!(root instanceof Json.Obj || root instanceof Json.Bool)) {
      var fault = Diagnostic.of(Reason.PARSE_ERROR, "a schema must be a JSON object");
      throw new DhallException(documents.getFirst().locate(ValuePath.ROOT, fault));
    }
    var references = new SchemaReferences(root);
    // With no reference followed nothing is repeated, so this ends.
    for (int longest = Outline.DEEPEST; ; longest = longest * 2 / 3) {
      var reader = new ValuesSchemaReader(references, longest);
      var outline = reader.outline(root);
      if (reader.repeated <= MOST_REPEATED) {
        if (longest < Outline.DEEPEST) {
          warnings.accept(
              "%s is too large to type in full, so no more than %d $refs in a row are followed"
                  .formatted(name, longest));
        }
        reader.warnOfUnfollowed(name, warnings);
        return outline;
      }
    }
  }

  private void warnOfUnfollowed(String name, Consumer<String> warnings) {
    if (!unfollowed.isEmpty()) {
      warnings.accept(
          "%s: the $ref %s%s is not in this file and is not fetched, so values.yaml gives the type there"
              .formatted(
                  name,
                  JsonWriter.COMPACT.toText(new Json.Text(unfollowed.getFirst())),
                  unfollowed.size() == 1 ? "" : ", like " + (unfollowed.size() - 1) + " more,"));
    }
  }

  private Outline outline(Json schema) {
    if (schema instanceof Json.Bool(var allowsAll) && !allowsAll) {
      return Outline.of(Constraint.NOTHING);
    }
    if (!(schema instanceof Json.Obj)) {
      return Outline.UNKNOWN;
    }
    repeated += alreadyRead.add(schema) ? 0 : 1;
    // Dhall has no recursive types, so a schema is free-form inside itself.
    if (repeated > MOST_REPEATED || beingRead.size() > DEEPEST || !beingRead.add(schema)) {
      return Outline.UNKNOWN;
    }
    var parts = new ArrayList<>(List.of(own(schema), referredTo(schema)));
    items(schema, "allOf").forEach(part -> parts.add(outline(part)));
    anyOf(items(schema, "anyOf").stream()).ifPresent(parts::add);
    anyOf(items(schema, "oneOf").stream()).ifPresent(parts::add);
    conditionalParts(schema).forEach(part -> parts.add(outline(part).or(Outline.UNKNOWN)));
    beingRead.remove(schema);
    return parts.stream().reduce(Outline::and).orElseThrow();
  }

  /** What a schema says itself, and not through others that apply to the same value. */
  private Outline own(Json schema) {
    var properties = new HashMap<String, Outline>();
    members(schema, "properties").forEach((key, value) -> properties.put(key, outline(value)));
    var description = text(schema, "description");
    var elements =
        Stream.concat(
            Stream.of("prefixItems", "items").flatMap(tuple -> items(schema, tuple).stream()),
            Stream.of(at(schema, "items"), at(schema, "additionalItems")));
    var entries =
        Stream.concat(
            members(schema, "patternProperties").values().stream(),
            Stream.of(at(schema, "additionalProperties"), at(schema, "unevaluatedProperties")));
    return new Outline(
        constraint(schema),
        examples(schema),
        List.of(description.isEmpty() ? text(schema, "title") : description),
        properties,
        anyOf(elements.filter(ValuesSchemaReader::saysSomething)),
        properties.isEmpty()
            ? anyOf(entries.filter(ValuesSchemaReader::saysSomething))
            : Optional.empty());
  }

  private static boolean saysSomething(Json schema) {
    return !members(schema).isEmpty();
  }

  private Optional<Outline> anyOf(Stream<Json> alternatives) {
    return alternatives.map(this::outline).reduce(Outline::or);
  }

  private static Stream<Json> conditionalParts(Json schema) {
    var dependent = Stream.of("dependencies", "dependentSchemas").map(key -> members(schema, key));
    return Stream.concat(
            Stream.of(at(schema, "then"), at(schema, "else")),
            dependent.map(Map::values).flatMap(parts -> parts.stream()))
        .filter(ValuesSchemaReader::saysSomething);
  }

  private Outline referredTo(Json schema) {
    if (!(at(schema, "$ref") instanceof Json.Text(var link)) || chain == longestChain) {
      return Outline.UNKNOWN;
    }
    var target = references.follow(schema);
    if (target.isEmpty()) {
      unfollowed.add(link);
      return Outline.UNKNOWN;
    }
    chain++;
    var outline = outline(target.get());
    chain--;
    return outline;
  }

  private static Constraint constraint(Json schema) {
    var constraint =
        Stream.concat(Stream.of(at(schema, "type")), items(schema, "type").stream())
            .filter(Json.Text.class::isInstance)
            .map(type -> Constraint.ofKinds(JsonKind.named(text(type))))
            .reduce(Constraint::or)
            .orElse(Constraint.ANY);
    var constant = members(schema).get("const");
    var choices = constant == null ? items(schema, "enum") : List.of(constant);
    return choices.isEmpty() ? constraint : constraint.and(Constraint.ofChoices(choices));
  }

  /** Helm applies no default of a schema. Bounds count where they call for a wider type. */
  private static List<Outline.Example> examples(Json schema) {
    var bounds =
        Stream.of("minimum", "maximum", "exclusiveMinimum", "exclusiveMaximum", "multipleOf")
            .map(keyword -> at(schema, keyword));
    var telling =
        Stream.concat(bounds, items(schema, "enum").stream())
            .filter(number -> number instanceof Json.Real || ScalarShapes.isNegative(number));
    return Stream.concat(Stream.of(at(schema, "default")), telling)
        .filter(value -> !(value instanceof Json.Null))
        .map(value -> new Outline.Example(value, false))
        .toList();
  }
}
