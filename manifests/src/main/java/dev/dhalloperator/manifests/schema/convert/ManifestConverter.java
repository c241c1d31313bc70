package dev.dhalloperator.manifests.schema.convert;

import static dev.dhalloperator.manifests.schema.text.JsonPaths.items;
import static dev.dhalloperator.manifests.schema.text.JsonPaths.members;
import static dev.dhalloperator.manifests.schema.text.JsonPaths.text;

import dev.dhalloperator.dhall.Dhall;
import dev.dhalloperator.dhall.DhallException;
import dev.dhalloperator.dhall.DhallValue;
import dev.dhalloperator.dhall.Diagnostic;
import dev.dhalloperator.dhall.Json;
import dev.dhalloperator.dhall.JsonWriter;
import dev.dhalloperator.dhall.ValuePath;
import dev.dhalloperator.manifests.yaml.YamlDocument;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;

/** Converts Kubernetes manifests to Dhall that renders as the same objects. */
public final class ManifestConverter {
  private final Dhall dhall;
  private final Consumer<String> warnings;
  private final ObjectCleaner cleaner = new ObjectCleaner();
  private final Optional<SchemaIndex> schemas;

  /**
   * A package of schemas.
   *
   * @param location the import by which the result reaches it
   */
  public record Schemas(DhallValue value, String location) {}

  /** An object, and where it stands in its document: a List holds many. */
  private record Manifest(Json value, YamlDocument document, ValuePath path) {
    String kind() {
      return text(value, "kind");
    }

    String metadata(String field) {
      return text(value, "metadata", field);
    }
  }

  private ManifestConverter(Dhall dhall, Optional<Schemas> schemas, Consumer<String> warnings) {
    this.dhall = dhall;
    this.warnings = warnings;
    this.schemas = schemas.map(given -> new SchemaIndex(given.value()));
  }

  /** Whether a document is an object or a List of them. */
  public static boolean isManifest(YamlDocument document) {
    return isObject(document.value());
  }

  /** Whether it is also meant for a cluster, and is no kustomization or other tool's settings. */
  public static boolean isApplicable(YamlDocument document) {
    var members = members(document.value());
    return isManifest(document)
        && (members.containsKey("metadata") || members.containsKey("items"))
        && !text(document.value(), "apiVersion").contains(".config.k8s.io/");
  }

  /**
   * The source of one object, or of a record of several. An object that has no schema, or does not
   * fit it, stays a plain record.
   *
   * @param warnings told of each such object, and of what was left out as the server's
   * @throws DhallException if a document is not a Kubernetes object
   */
  public static String convert(
      List<YamlDocument> documents,
      Optional<Schemas> schemas,
      Dhall dhall,
      Consumer<String> warnings) {
    var manifests = new ArrayList<Manifest>();
    for (var document : documents) {
      DataConverter.requireWritable(document);
      collect(new Manifest(document.value(), document, ValuePath.ROOT), manifests);
    }
    var body = new ManifestConverter(dhall, schemas, warnings).write(manifests).source();
    return schemas
        .map(
            given ->
                "let %s = %s\n\nin  %s".formatted(SchemaIndex.VARIABLE, given.location(), body))
        .orElse(body);
  }

  private static boolean isObject(Json value) {
    return !text(value, "apiVersion").isEmpty() && !text(value, "kind").isEmpty();
  }

  private static void collect(Manifest manifest, List<Manifest> manifests) {
    if (!isObject(manifest.value())) {
      var mismatch = new DataMismatch(ValuePath.ROOT, "this is not a Kubernetes object");
      throw new DhallException(
          mismatch
              .locatedIn(manifest.document(), manifest.path())
              .withHint("An object has an apiVersion and a kind. Convert other data with --type."));
    }
    if (!manifest.kind().endsWith("List")
        || !manifest.metadata("name").isEmpty()
        || !members(manifest.value()).containsKey("items")) {
      manifests.add(manifest);
      return;
    }
    var items = items(manifest.value(), "items");
    for (int index = 0; index < items.size(); index++) {
      var path = manifest.path().field("items").item(index);
      collect(new Manifest(items.get(index), manifest.document(), path), manifests);
    }
  }

  private SourceTerm write(List<Manifest> manifests) {
    var terms = new LinkedHashMap<String, SourceTerm>();
    for (var manifest : manifests) {
      terms.put(freeLabel(manifest, terms.keySet()), write(manifest));
    }
    if (!cleaner.removed().isEmpty()) {
      warnings.accept("left out what the cluster sets: " + String.join(", ", cleaner.removed()));
    }
    if (!cleaner.nulls().isEmpty()) {
      warnings.accept("left out fields that are null: " + String.join(", ", cleaner.nulls()));
    }
    return terms.size() == 1 ? terms.firstEntry().getValue() : SourceTerm.record(terms);
  }

  /** As in {@code deployment-web}. It always has a hyphen, so it is never {@code kind}. */
  private static String freeLabel(Manifest manifest, Set<String> taken) {
    var base = manifest.kind().toLowerCase(Locale.ROOT) + "-" + manifest.metadata("name");
    var label = simplified(base);
    if (taken.contains(label) && !manifest.metadata("namespace").isEmpty()) {
      label = simplified(base + "-" + manifest.metadata("namespace"));
    }
    for (int suffix = 2; taken.contains(label); suffix++) {
      label = simplified(base + "-" + suffix);
    }
    return label;
  }

  private static String simplified(String name) {
    return name.replaceAll("[^A-Za-z0-9-]", "-");
  }

  private SourceTerm write(Manifest manifest) {
    var members = cleaner.strip(manifest.value());
    return schemas
        .flatMap(index -> withSchema(manifest, members, index))
        .orElseGet(() -> plain(new Json.Obj(members)));
  }

  private Optional<SourceTerm> withSchema(
      Manifest manifest, Map<String, Json> members, SchemaIndex index) {
    var apiVersion = text(manifest.value(), "apiVersion");
    var schema = index.kind(apiVersion, manifest.kind());
    try {
      if (schema.isEmpty()) {
        throw new DataMismatch(
            ValuePath.ROOT, "there is no schema for its kind in " + quoted(apiVersion));
      }
      var writer = new TypedWriter(ConversionRules.EXACT, index);
      var usage = new TypeVocabulary.Usage(apiVersion, "", "");
      return Optional.of(
          writer.record(members, schema.get().type(), schema, ValuePath.ROOT, usage));
    } catch (DataMismatch mismatch) {
      warnStaysPlain(manifest, mismatch.locatedIn(manifest.document(), manifest.path()));
      return Optional.empty();
    }
  }

  private void warnStaysPlain(Manifest manifest, Diagnostic why) {
    var warning = new StringBuilder();
    why.place().ifPresent(place -> warning.append(place).append(": "));
    warning
        .append(simplified(manifest.kind()))
        .append(' ')
        .append(quoted(manifest.metadata("name")));
    warning.append(" stays a plain record: ");
    why.path().ifPresent(path -> warning.append(path).append(": "));
    warning.append(why.message());
    why.found()
        .ifPresent(
            found ->
                warning.append(
                    " (expected %s, found %s)".formatted(why.expected().orElse(""), found)));
    why.hint().ifPresent(hint -> warning.append(". ").append(hint));
    warnings.accept(warning.toString());
  }

  private static String quoted(String text) {
    return JsonWriter.COMPACT.toText(new Json.Text(text));
  }

  private SourceTerm plain(Json.Obj object) {
    var type = DataConverter.infer(object, dhall);
    var vocabulary = new TypeVocabulary.OnlyJson(schemas.flatMap(SchemaIndex::jsonConstructors));
    return new TypedWriter(ConversionRules.EXACT, vocabulary)
        .write(object, type, ValuePath.ROOT, TypeVocabulary.Usage.UNKNOWN);
  }
}
