package dev.dhalloperator.manifests.schema.generate;

import static dev.dhalloperator.manifests.schema.text.JsonPaths.at;
import static dev.dhalloperator.manifests.schema.text.JsonPaths.items;
import static dev.dhalloperator.manifests.schema.text.JsonPaths.members;
import static dev.dhalloperator.manifests.schema.text.JsonPaths.text;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.dhalloperator.dhall.DhallException;
import dev.dhalloperator.dhall.Diagnostic;
import dev.dhalloperator.dhall.Json;
import dev.dhalloperator.dhall.JsonWriter;
import dev.dhalloperator.dhall.Reason;
import dev.dhalloperator.manifests.yaml.YamlDocument;
import dev.dhalloperator.manifests.yaml.YamlReader;
import java.util.List;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.regex.Pattern;

/** The named schemas of all inputs. Where two inputs define a name, the later one counts. */
final class SchemaDefinitions {
  static final String META_PACKAGE = "io.k8s.apimachinery.pkg.apis.meta.v1";
  static final String OBJECT_META = META_PACKAGE + ".ObjectMeta";

  private static final String KINDS = "x-kubernetes-group-version-kind";
  private static final Pattern API_VERSION =
      Pattern.compile("([a-z0-9][a-z0-9.-]{0,252}/)?[a-z0-9][a-z0-9-]{0,62}");
  private static final Pattern KIND = Pattern.compile("[A-Za-z][A-Za-z0-9-]{0,62}");

  /** What an object states as its type. */
  record Kind(String apiVersion, String name) {}

  /**
   * A named schema.
   *
   * @param name as OpenAPI has it: a package, a dot, and a simple name
   * @param kind absent for a part of an object
   */
  record Definition(String name, Json schema, Optional<Kind> kind, YamlDocument origin) {
    String packageName() {
      return name.substring(0, Math.max(0, name.lastIndexOf('.')));
    }

    String simpleName() {
      return name.substring(name.lastIndexOf('.') + 1);
    }

    DhallException fault(String problem) {
      var shown = JsonWriter.COMPACT.toText(new Json.Text(name));
      return SchemaDefinitions.fault(origin, "the schema " + shown + " " + problem);
    }
  }

  private final SortedMap<String, Definition> byName = new TreeMap<>();

  /** Takes the schemas in a document, and says whether it had any. */
  boolean add(YamlDocument document) {
    return add(document.value(), document);
  }

  private boolean add(Json value, YamlDocument origin) {
    if (text(value, "kind").equals("CustomResourceDefinition")) {
      addCustomResource(at(value, "spec"), origin);
      return true;
    }
    boolean found = false;
    for (var item : items(value, "items")) {
      found |= add(item, origin);
    }
    var schemas = new TreeMap<>(members(value, "definitions"));
    schemas.putAll(members(value, "components", "schemas"));
    schemas.forEach((name, schema) -> put(name, schema, kindOf(schema), origin));
    // A server describes a group that has no kinds, or its own root, with no schemas at all.
    return found || !schemas.isEmpty() || !text(value, "openapi").isEmpty();
  }

  /** A schema that lists many kinds, as DeleteOptions does, is not an object of any one. */
  private static Optional<Kind> kindOf(Json schema) {
    var kinds = items(schema, KINDS);
    if (kinds.size() != 1) {
      return Optional.empty();
    }
    var only = kinds.getFirst();
    return Optional.of(kind(text(only, "group"), text(only, "version"), text(only, "kind")));
  }

  private static Kind kind(String group, String version, String name) {
    return new Kind(group.isEmpty() ? version : group + "/" + version, name);
  }

  private void addCustomResource(Json spec, YamlDocument origin) {
    var group = text(spec, "group");
    var name = text(spec, "names", "kind");
    // The name that the API server gives it, so that a file replaces what a cluster serves.
    var reversedGroup = String.join(".", List.of(group.split("\\.", -1)).reversed());
    if (group.isEmpty() || name.isEmpty() || items(spec, "versions").isEmpty()) {
      throw fault(origin, "this CRD needs spec.group, spec.names.kind and spec.versions");
    }
    for (var version : items(spec, "versions")) {
      if (!at(version, "served").equals(new Json.Bool(false))) {
        var own = at(version, "schema", "openAPIV3Schema");
        put(
            String.join(".", reversedGroup, text(version, "name"), name),
            own instanceof Json.Null ? at(spec, "validation", "openAPIV3Schema") : own,
            Optional.of(kind(group, text(version, "name"), name)),
            origin);
      }
    }
  }

  private void put(String name, Json schema, Optional<Kind> kind, YamlDocument origin) {
    var definition = new Definition(name, schema, kind, origin);
    if (kind.isPresent()
        && !(API_VERSION.matcher(kind.get().apiVersion()).matches()
            && KIND.matcher(kind.get().name()).matches())) {
      throw definition.fault("has a group, a version or a kind that Kubernetes does not allow");
    }
    byName.put(name, definition);
  }

  /** All definitions, with object metadata added if a kind needs it and no input has it. */
  SortedMap<String, Definition> complete() {
    var all = new TreeMap<>(byName);
    if (all.values().stream().anyMatch(definition -> definition.kind().isPresent())) {
      var resource = BundledFiles.read("object-meta.yaml").getBytes(UTF_8);
      var builtIn = YamlReader.YAML_1_2.read("(built in)", resource).getFirst();
      members(builtIn.value())
          .forEach(
              (name, schema) ->
                  all.putIfAbsent(name, new Definition(name, schema, Optional.empty(), builtIn)));
    }
    return all;
  }

  private static DhallException fault(YamlDocument origin, String problem) {
    return new DhallException(
        Diagnostic.of(Reason.PARSE_ERROR, problem).withPlace(origin.place(), null));
  }
}
