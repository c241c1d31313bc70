package dev.dhalloperator.cli.changes;

import dev.dhalloperator.dhall.DhallException;
import dev.dhalloperator.dhall.Json;
import dev.dhalloperator.manifests.ObjectId;
import dev.dhalloperator.manifests.config.ConfigManifest;
import dev.dhalloperator.manifests.config.Variable;
import dev.dhalloperator.manifests.schema.text.JsonPaths;
import dev.dhalloperator.manifests.yaml.YamlDocument;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A document that is meant to be a DhallConfig, on one side. It may be invalid. */
final class Manifest {
  private static final String GROUP = ConfigManifest.API_VERSION.replaceFirst("/.*", "");

  private final Path file;
  private final YamlDocument document;
  private final @Nullable ConfigManifest valid;

  Manifest(Path file, YamlDocument document) {
    this.file = file;
    this.document = document;
    this.valid = validated(document);
  }

  private static @Nullable ConfigManifest validated(YamlDocument document) {
    try {
      return ConfigManifest.read(document);
    } catch (DhallException _) {
      return null;
    }
  }

  Path file() {
    return file;
  }

  /** What its YAML says in a way that its author may not have meant. */
  List<String> warnings() {
    return document.warnings();
  }

  Json json() {
    return document.value();
  }

  ObjectId id() {
    return new ObjectId(
        GROUP,
        ConfigManifest.KIND,
        JsonPaths.text(json(), "metadata", "namespace"),
        JsonPaths.text(json(), "metadata", "name"));
  }

  /** {@code NAMESPACE/NAME}, or the name alone if the manifest leaves its namespace to kubectl. */
  String name() {
    ObjectId id = id();
    return (id.namespace().isEmpty() ? "" : id.namespace() + "/") + id.name();
  }

  Optional<ConfigManifest> ifValid() {
    return Optional.ofNullable(valid);
  }

  /** Throws a {@link DhallException} with what makes it invalid, if it is. */
  ConfigManifest config() {
    return valid != null ? valid : ConfigManifest.read(document);
  }

  /** A field of the spec, or its default. */
  Json setting(String field) {
    Json written = JsonPaths.at(json(), "spec", field);
    return written instanceof Json.Null ? ConfigManifest.defaultOf(field) : written;
  }

  /** Whether the operator writes nothing for it. */
  boolean isPaused() {
    return JsonPaths.isTrue(setting("suspend")) || JsonPaths.text(setting("mode")).equals("Plan");
  }

  /** The variables that have {@code valueFrom}. */
  List<Variable.Referenced> references() {
    return ifValid().stream()
        .flatMap(config -> config.spec().env().stream())
        .filter(Variable.Referenced.class::isInstance)
        .map(Variable.Referenced.class::cast)
        .toList();
  }
}
