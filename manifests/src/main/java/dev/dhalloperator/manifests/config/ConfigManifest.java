package dev.dhalloperator.manifests.config;

import dev.dhalloperator.dhall.DhallException;
import dev.dhalloperator.dhall.Diagnostic;
import dev.dhalloperator.dhall.Json;
import dev.dhalloperator.dhall.ValuePath;
import dev.dhalloperator.manifests.Spelling;
import dev.dhalloperator.manifests.health.CustomRules;
import dev.dhalloperator.manifests.health.HealthExpr;
import dev.dhalloperator.manifests.yaml.YamlDocument;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** A DhallConfig whose fields the API server would accept, and whose health rules compile. */
public final class ConfigManifest implements FaultPlaces {
  public static final String KIND = "DhallConfig";
  public static final String API_VERSION = "dhall-operator.dev/v1alpha1";

  private static final String GROUP = "dhall-operator.dev";
  private static final int MOST_FAULTS = 20;

  private final YamlDocument document;
  private final ManifestPart root;

  private ConfigManifest(YamlDocument document, ManifestPart root) {
    this.document = document;
    this.root = root;
  }

  /** The documents that are, or are meant to be, DhallConfigs, those inside a List too. */
  public static List<YamlDocument> among(List<YamlDocument> documents) {
    List<YamlDocument> found = new ArrayList<>();
    documents.forEach(document -> find(document, found));
    return found;
  }

  private static void find(YamlDocument document, List<YamlDocument> found) {
    ManifestPart root = ManifestPart.root(document.value());
    String kind = root.get("kind").text();
    if (kind.equals("List") || kind.equals(KIND + "List")) {
      document.items("items").forEach(item -> find(item, found));
    } else if (Spelling.nearest(kind, List.of(KIND)).isPresent()
        || root.get("apiVersion").text().startsWith(GROUP)) {
      found.add(document);
    }
  }

  /** Validates a document, and throws a {@link DhallException} with all that is wrong in it. */
  public static ConfigManifest read(YamlDocument document) {
    var config = new ConfigManifest(document, ManifestPart.root(document.value()));
    List<Diagnostic> faults =
        ConfigSchema.faults(config.root).stream()
            .limit(MOST_FAULTS)
            .map(fault -> config.atField(fault.field(), fault.diagnostic()))
            .toList();
    if (!faults.isEmpty()) {
      throw new DhallException(faults);
    }
    config.compileHealthRules();
    return config;
  }

  private void compileHealthRules() {
    try {
      var _ = CustomRules.compile(HealthExpr.allOf(root.value()));
    } catch (DhallException e) {
      throw e.map(
          fault ->
              fault.place().isPresent()
                  ? fault.importedFrom(document.place(fault.valuePath()))
                  : atField(fault.valuePath(), fault));
    }
  }

  /** What is wrong with a manifest that is in no file, if anything is. */
  public static Optional<String> firstFault(Json manifest) {
    return ConfigSchema.faults(ManifestPart.root(manifest)).stream()
        .findFirst()
        .map(
            fault ->
                fault.field()
                    + ": "
                    + fault.diagnostic().message()
                    + fault.diagnostic().hint().map(hint -> ". " + hint).orElse(""));
  }

  /** What the API server fills in for a field of the spec that is left out; null for nothing. */
  public static Json defaultOf(String field) {
    return ConfigSchema.spec().get("properties").get(field).get("default").value();
  }

  /** What decides the config's objects. */
  public ConfigSpec spec() {
    ManifestPart spec = root.get("spec");
    ManifestPart source = spec.get("source");
    ManifestPart target = spec.get("targetNamespace");
    return new ConfigSpec(
        spec.get("expression").text(),
        spec.get("files").texts(),
        Stream.of("git", "flux", "configMap").anyMatch(kind -> source.get(kind).isPresent()),
        source.get("directory").text(),
        spec.get("env").items().stream().map(ConfigManifest::variable).toList(),
        spec.get("importHeadersSecretRef").get("name").optionalText(),
        spec.get("decryption").get("secretRef").get("name").optionalText(),
        (target.isPresent() ? target : root.get("metadata").get("namespace")).text(),
        spec.get("allowEmpty").isTrue());
  }

  private static Variable variable(ManifestPart entry) {
    String name = entry.get("name").text();
    ManifestPart from = entry.get("valueFrom");
    if (!from.isPresent()) {
      return new Variable.Literal(name, entry.get("value").text());
    }
    boolean secret = from.get("secretKeyRef").isPresent();
    ManifestPart key = from.get(secret ? "secretKeyRef" : "configMapKeyRef");
    return new Variable.Referenced(
        name, secret, key.get("name").text(), key.get("key").text(), key.get("optional").isTrue());
  }

  @Override
  public Diagnostic atField(ValuePath field, Diagnostic diagnostic) {
    return document.locate(field, diagnostic.withPath(field));
  }

  /**
   * Leaves the place as status would show it, and adds the manifest as the last link of the import
   * chain, so that a run over many files says which one is at fault.
   */
  @Override
  public Diagnostic inExpression(Diagnostic diagnostic) {
    Diagnostic.Place expression = document.place(ConfigSpec.EXPRESSION);
    return diagnostic.place().isPresent()
        ? diagnostic.importedFrom(expression)
        : diagnostic.withPlace(expression, null);
  }

  @Override
  public String toString() {
    return document.place().file() + ": " + root.get("metadata").get("name").text();
  }
}
