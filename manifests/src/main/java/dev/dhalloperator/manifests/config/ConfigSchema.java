package dev.dhalloperator.manifests.config;

import dev.dhalloperator.dhall.Diagnostic;
import dev.dhalloperator.dhall.Json;
import dev.dhalloperator.dhall.Reason;
import dev.dhalloperator.dhall.ValuePath;
import dev.dhalloperator.manifests.Spelling;
import dev.dhalloperator.manifests.yaml.YamlReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;

/**
 * Checks a manifest as the API server would. The rules are read from the CRD itself, so that the
 * two cannot drift apart.
 */
final class ConfigSchema {
  /** One broken rule. */
  record Fault(ValuePath field, Diagnostic diagnostic) {}

  private static final ManifestPart CRD_SCHEMA = load("dhallconfigs.dhall-operator.dev.yaml");

  /** A CRD leaves metadata to the API server's own rules. */
  private static final ManifestPart METADATA_SCHEMA = load("metadata-schema.yaml");

  private static final List<String> ROOT_FIELDS =
      List.of("apiVersion", "kind", "metadata", "spec", "status");

  private final List<Fault> faults = new ArrayList<>();

  private ConfigSchema() {}

  static List<Fault> faults(ManifestPart manifest) {
    ConfigSchema check = new ConfigSchema();
    check.unknownFields(manifest, Set.copyOf(ROOT_FIELDS));
    check.constant(manifest.get("apiVersion"), ConfigManifest.API_VERSION);
    check.constant(manifest.get("kind"), ConfigManifest.KIND);
    check.required(manifest.get("metadata"), METADATA_SCHEMA);
    check.required(manifest.get("spec"), spec());
    return check.faults;
  }

  static ManifestPart spec() {
    ManifestPart version = CRD_SCHEMA.get("spec").get("versions").items().getFirst();
    return version.get("schema").get("openAPIV3Schema").get("properties").get("spec");
  }

  private static ManifestPart load(String name) {
    try (InputStream in = ConfigSchema.class.getResourceAsStream(name)) {
      byte[] bytes = Objects.requireNonNull(in, name).readAllBytes();
      return ManifestPart.root(YamlReader.YAML_1_2.read(name, bytes).getFirst().value());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private void constant(ManifestPart part, String wanted) {
    if (!part.text().equals(wanted)) {
      add(part, error(part.path() + " must be " + wanted));
    }
  }

  private void required(ManifestPart part, ManifestPart schema) {
    if (part.isPresent()) {
      value(part, schema);
    } else {
      add(part, error("a required field is missing"));
    }
  }

  private void value(ManifestPart part, ManifestPart schema) {
    String expected = schema.get("type").text();
    String found = type(part.value());
    if (!expected.isEmpty() && !expected.equals(found)) {
      add(
          part,
          error("this field has the wrong type")
              .withExpected(expected)
              .withFound(found)
              .withHint(expected.equals("string") ? quotingHint(found) : null));
      return;
    }
    switch (part.value()) {
      case Json.Obj _ -> object(part, schema);
      case Json.Text(String text) -> text(part, text, schema);
      case Json.Array(List<Json> items) -> {
        length(part, items.size(), schema.get("minItems"), schema.get("maxItems"), "items");
        part.items().forEach(item -> value(item, schema.get("items")));
      }
      case Json.Null _, Json.Bool _, Json.Int _, Json.Real _ -> {}
    }
    for (ManifestPart rule : schema.get("x-kubernetes-validations").items()) {
      if (!CelRules.holds(rule.get("rule").text(), part)) {
        add(part, error(rule.get("message").text()));
      }
    }
  }

  private static String quotingHint(String found) {
    return found.equals("object") || found.equals("array")
        ? "Write | after the colon, and the text indented on the next lines."
        : "Put the value in quotes.";
  }

  private void object(ManifestPart part, ManifestPart schema) {
    ManifestPart properties = schema.get("properties");
    if (properties.isPresent()) {
      unknownFields(part, properties.members().keySet());
    }
    for (String key : part.members().keySet()) {
      ManifestPart rules =
          properties.isPresent() ? properties.get(key) : schema.get("additionalProperties");
      if (part.get(key).isPresent()) {
        value(part.get(key), rules);
      }
    }
    for (ManifestPart key : schema.get("required").items()) {
      if (!part.get(key.text()).isPresent()) {
        required(part.get(key.text()), properties.get(key.text()));
      }
    }
  }

  private void unknownFields(ManifestPart part, Set<String> known) {
    List<String> names = known.stream().sorted().toList();
    for (String key : part.members().keySet()) {
      if (!known.contains(key)) {
        String hint =
            Spelling.nearest(key, names)
                .map(name -> "Did you mean " + name + "?")
                .orElse("The fields here are " + String.join(", ", names) + ".");
        add(part.get(key), error("a DhallConfig has no such field").withHint(hint));
      }
    }
  }

  private void text(ManifestPart part, String text, ManifestPart schema) {
    List<String> choices = schema.get("enum").items().stream().map(ManifestPart::text).toList();
    String pattern = schema.get("pattern").text();
    int length = text.codePointCount(0, text.length());
    if (!length(part, length, schema.get("minLength"), schema.get("maxLength"), "characters")) {
      return;
    }
    if (!choices.isEmpty() && !choices.contains(text)) {
      add(part, error("this value is not allowed").withExpected(String.join(" or ", choices)));
    } else if (!Pattern.compile(pattern.replaceFirst("\\$$", "\\\\z")).matcher(text).find()) {
      add(
          part,
          error("this value has the wrong form")
              .withExpected("a match for " + pattern)
              .withHint(
                  schema.get("description").isPresent() ? schema.get("description").text() : null));
    }
  }

  private boolean length(
      ManifestPart part, int length, ManifestPart least, ManifestPart most, String unit) {
    if (least.value() instanceof Json.Int(var bound) && length < bound.intValue()) {
      add(part, error(length == 0 ? "this must not be empty" : "this needs " + bound + " " + unit));
      return false;
    }
    if (most.value() instanceof Json.Int(var bound) && length > bound.intValue()) {
      add(part, error("this has more than " + bound + " " + unit));
      return false;
    }
    return true;
  }

  private static String type(Json value) {
    return switch (value) {
      case Json.Null _ -> "null";
      case Json.Bool _ -> "boolean";
      case Json.Int _ -> "integer";
      case Json.Real _ -> "number";
      case Json.Text _ -> "string";
      case Json.Array _ -> "array";
      case Json.Obj _ -> "object";
    };
  }

  private static Diagnostic error(String message) {
    return Diagnostic.of(Reason.PARSE_ERROR, message);
  }

  private void add(ManifestPart part, Diagnostic diagnostic) {
    faults.add(new Fault(part.path(), diagnostic));
  }
}
