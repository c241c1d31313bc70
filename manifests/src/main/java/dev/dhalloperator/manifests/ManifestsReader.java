package dev.dhalloperator.manifests;

import static dev.dhalloperator.manifests.ManifestsRecord.PATCHES;
import static dev.dhalloperator.manifests.ManifestsRecord.YAML;
import static dev.dhalloperator.manifests.RenderFaults.error;

import dev.dhalloperator.dhall.DhallException;
import dev.dhalloperator.dhall.Diagnostic;
import dev.dhalloperator.dhall.Json;
import dev.dhalloperator.dhall.JsonWriter;
import dev.dhalloperator.dhall.ValuePath;
import dev.dhalloperator.manifests.ObjectSearch.Found;
import dev.dhalloperator.manifests.ObjectSearch.Route;
import dev.dhalloperator.manifests.ObjectSource.InDhall;
import dev.dhalloperator.manifests.ObjectSource.InYaml;
import dev.dhalloperator.manifests.schema.text.JsonPaths;
import dev.dhalloperator.manifests.yaml.KubectlObjects;
import dev.dhalloperator.manifests.yaml.YamlText;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Takes a {@code Manifests} record to its objects: read, decrypted, and then patched. */
final class ManifestsReader {
  private final ObjectReading reading;
  private final RenderFaults faults;
  private final Decryption decryption;
  private final String defaultNamespace;

  /** The value once more, with each {@code JSON.null} in it, which only patches need. */
  private @Nullable Json withNulls;

  ManifestsReader(ObjectReading reading, Decryption decryption, String defaultNamespace) {
    this.reading = reading;
    this.faults = reading.faults();
    this.decryption = decryption;
    this.defaultNamespace = defaultNamespace;
  }

  /** The objects that a record stands for, which for most records is the record itself. */
  List<KubernetesObject> objectsOf(Found found) {
    return expand(found, false);
  }

  private List<KubernetesObject> expand(Found found, boolean asPatches) {
    if (!ManifestsRecord.isMeantBy(found.record())) {
      return reading.object(found.record(), found.path(), new InDhall(found.path())).stream()
          .toList();
    }
    int earlier = faults.count();
    ManifestsRecord.faultsOf(found.record(), found.path(), reading.secrets()).forEach(faults::add);
    YamlText text = textOf(found);
    List<KubernetesObject> objects =
        faults.count() == earlier ? read(text, found.path()) : List.of();
    boolean isWhole = faults.count() == earlier;
    List<KubernetesObject> patches = patchesOf(found);
    if (!isWhole) {
      // A patch would only add that it finds no object.
      return List.of();
    }
    var patched = new PatchedObjects(reading, defaultNamespace, text.isOpen());
    // Two patches for one object both count.
    objects.forEach(asPatches ? patched::add : patched::addOrReplace);
    for (KubernetesObject patch : patches) {
      patched.apply(patch, faults.count() == earlier);
    }
    return faults.count() == earlier ? patched.objects() : List.of();
  }

  private YamlText textOf(Found found) {
    String text = JsonPaths.text(found.record(), YAML);
    Optional<String> imported = reading.value().importOf(text);
    boolean isOpen = imported.isPresent() || !reading.value().usesSecrets();
    String unnamed = YamlText.standInName(isOpen ? found.path() : ValuePath.ROOT);
    return new YamlText(imported.orElse(unnamed), text, isOpen);
  }

  private List<KubernetesObject> read(YamlText text, ValuePath record) {
    List<Json> documents;
    try {
      documents = decryption.open(text.documents(reading.meter()), reading.meter());
    } catch (DhallException e) {
      e.map(text::withoutSecretLine)
          .map(fault -> text.isOpen() ? fault : fault.withPath(ValuePath.ROOT))
          .diagnostics()
          .forEach(faults::add);
      return List.of();
    }
    if (documents.stream().allMatch(Json.Null.class::isInstance)) {
      // As kubectl does: this is what a download or a template leaves when it has failed.
      faults.add(
          error(record.field(YAML), "this YAML is empty, or has only comments")
              .withHint("Check how it was made. To deploy nothing, leave the record out."));
    }
    List<KubernetesObject> objects = new ArrayList<>();
    for (int i = 0; i < documents.size(); i++) {
      var document = new InYaml(text, record.field(YAML), i, ValuePath.ROOT);
      for (KubectlObjects.Entry entry : entriesOf(documents.get(i), document)) {
        reading.meter().step();
        object(entry.value(), record, document.at(entry.path())).ifPresent(objects::add);
      }
    }
    return objects;
  }

  private List<KubectlObjects.Entry> entriesOf(Json document, InYaml source) {
    try {
      return KubectlObjects.in(document);
    } catch (DhallException e) {
      e.diagnostics().forEach(each -> reading.faultInData(source, each));
      return List.of();
    }
  }

  private Optional<KubernetesObject> object(Json value, ValuePath record, ObjectSource source) {
    Optional<Diagnostic> fault = whyNoObject(value);
    fault.ifPresent(found -> reading.fault(source, found));
    return fault.isEmpty() && value instanceof Json.Obj body
        ? reading.object(body, record, source)
        : Optional.empty();
  }

  private static Optional<Diagnostic> whyNoObject(Json value) {
    Diagnostic fault = error(ValuePath.ROOT, "this is not a Kubernetes object");
    if (!(value instanceof Json.Obj body)) {
      return Optional.of(
          fault
              .withExpected("a mapping with apiVersion and kind")
              .withFound(ObjectReader.describe(value))
              .withHint("Give each object a document of its own, with --- between them."));
    }
    Map<String, Json> members = body.members();
    for (String field : List.of("apiVersion", "kind")) {
      if (!members.containsKey(field)) {
        return Optional.of(
            fault
                .withMessage(fault.message() + ", since it has no " + field)
                .withHint(
                    Spelling.nearest(field, members.keySet()).isPresent()
                        ? "Check the spelling of " + field + "."
                        : "Every document needs apiVersion and kind. Look for a stray ---."));
      }
    }
    if (JsonPaths.text(body, "apiVersion").startsWith("kustomize.config.k8s.io/")) {
      return Optional.of(
          fault
              .withMessage("this is a file for Kustomize, and not a Kubernetes object")
              .withHint("Import what `kubectl kustomize` prints, or each file that it lists."));
    }
    return ManifestsRecord.isMeantBy(body)
        ? Optional.of(fault.withHint("A Manifests record belongs in Dhall, and not in YAML."))
        : Optional.empty();
  }

  /** A {@code Manifests} record among them stands for patches that are written in YAML. */
  private List<KubernetesObject> patchesOf(Found found) {
    if (!found.record().members().containsKey(PATCHES)) {
      return List.of();
    }
    Route route = found.route().field(PATCHES, reading.secrets());
    List<KubernetesObject> patches = new ArrayList<>();
    new ObjectSearch(
            reading.secrets(),
            faults,
            "A patch looks like its object, with only the fields that change.\n"
                + "For patches in YAML, put another Manifests record here.",
            patch -> {
              if (!ManifestsRecord.isMeantBy(patch.record())) {
                reading.meter().countRendered(JsonWriter.COMPACT.toBytes(patch.record()).length);
              }
              patches.addAll(expand(patch, true));
            })
        .walk(withNullsAt(route.actual()), route);
    return patches;
  }

  private Json withNullsAt(ValuePath path) {
    if (withNulls == null) {
      withNulls = reading.value().toJson(Renderer.RULES.withExplicitNulls(true));
    }
    Json part = withNulls;
    for (ValuePath.Step step : path.steps()) {
      part =
          switch (step) {
            case ValuePath.Field(String name) -> JsonPaths.at(part, name);
            case ValuePath.Item(int index) -> JsonPaths.items(part).get(index);
            case ValuePath.EveryItem _ -> throw new IllegalStateException("A search has no [].");
          };
    }
    return part;
  }
}
