package dev.dhalloperator.operator.apply;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonPointer;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.dhalloperator.operator.cluster.Documents;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * The fields that one manager owns, as {@code managedFields} writes them: {@code f:name} for a
 * field, {@code k:{...}} for a list item by its keys, {@code v:...} for one by its value, and
 * {@code .} for the node itself.
 */
record FieldSet(JsonNode json) {
  static final FieldSet EMPTY = new FieldSet(Documents.object());

  /** The fields of an entry of {@code managedFields}. */
  static FieldSet of(JsonNode entry) {
    return new FieldSet(entry.path("fieldsV1"));
  }

  /** The one field that these names lead to. */
  static FieldSet ofPath(String... names) {
    ObjectNode root = Documents.object();
    ObjectNode node = root;
    for (String name : names) {
      node = node.putObject("f:" + name);
    }
    return new FieldSet(root);
  }

  /** The number of fields or items directly below. None means that the value is owned whole. */
  int children() {
    return json.size() - (json.has(".") ? 1 : 0);
  }

  /** Whether the value itself is owned, rather than only parts of it. */
  boolean ownsItself() {
    return json.isEmpty() || json.has(".");
  }

  /** The fields by which the items of this list are told apart; none unless it is a keyed list. */
  List<String> keyNames() {
    return json.propertyStream()
        .map(Map.Entry::getKey)
        .filter(step -> step.startsWith("k:"))
        .flatMap(step -> keyOf(step).propertyStream().map(Map.Entry::getKey))
        .distinct()
        .toList();
  }

  Optional<FieldSet> field(String name) {
    return Optional.ofNullable(json.get("f:" + name)).map(FieldSet::new);
  }

  /** Whether the field that these names lead to is owned, or any part of it. */
  boolean has(List<String> path) {
    return path.isEmpty()
        || field(path.getFirst())
            .filter(part -> part.has(path.subList(1, path.size())))
            .isPresent();
  }

  /** Leaves that field out, and the parents that were listed only for it. */
  FieldSet without(List<String> path) {
    if (!has(path)) {
      return this;
    }
    if (path.isEmpty()) {
      return EMPTY;
    }
    String name = path.getFirst();
    JsonNode part = field(name).orElseThrow().without(path.subList(1, path.size())).json;
    ObjectNode rest = json.deepCopy();
    return new FieldSet(part.isEmpty() ? rest.without("f:" + name) : rest.set("f:" + name, part));
  }

  /** What is owned of an item of the live list. */
  Optional<FieldSet> item(JsonNode item) {
    return json.propertyStream()
        .filter(child -> identifies(child.getKey(), item))
        .findFirst()
        .map(child -> new FieldSet(child.getValue()));
  }

  /** What is owned at a path of the live object. */
  Optional<FieldSet> at(JsonPointer path, JsonNode live) {
    if (path.matches()) {
      return Optional.of(this);
    }
    if (live.isArray()) {
      JsonNode item = live.path(path.getMatchingIndex());
      return item(item).flatMap(owned -> owned.at(path.tail(), item));
    }
    String name = path.getMatchingProperty();
    return field(name).flatMap(owned -> owned.at(path.tail(), live.path(name)));
  }

  /** The owned part of a live value. Lists are kept whole, since their items need their keys. */
  JsonNode project(JsonNode live) {
    if (children() == 0 || !live.isObject()) {
      return live;
    }
    ObjectNode part = Documents.object();
    live.forEachEntry(
        (name, value) -> field(name).ifPresent(owned -> part.set(name, owned.project(value))));
    return part;
  }

  FieldSet union(FieldSet other) {
    ObjectNode merged = Documents.object();
    json.forEachEntry(merged::set);
    other.json.forEachEntry(
        (key, theirs) -> {
          JsonNode ours = merged.get(key);
          merged.set(key, ours == null ? theirs : new FieldSet(ours).join(new FieldSet(theirs)));
        });
    return new FieldSet(merged);
  }

  /** A value with no parts is owned without a dot, and needs one once it has parts. */
  private JsonNode join(FieldSet other) {
    JsonNode joined = union(other).json;
    if (!joined.isEmpty() && (ownsItself() || other.ownsItself())) {
      joined.withObjectProperty(".");
    }
    return joined;
  }

  private static JsonNode keyOf(String step) {
    return Documents.parse(("{\"key\":" + step.substring(2) + "}").getBytes(UTF_8)).path("key");
  }

  private static boolean identifies(String step, JsonNode item) {
    if (!step.startsWith("k:") && !step.startsWith("v:")) {
      return false;
    }
    JsonNode key = keyOf(step);
    return step.startsWith("v:")
        ? key.equals(item)
        : key.propertyStream().allMatch(part -> part.getValue().equals(item.get(part.getKey())));
  }
}
