package dev.dhalloperator.manifests;

import dev.dhalloperator.dhall.DhallException;
import dev.dhalloperator.dhall.Diagnostic;
import dev.dhalloperator.dhall.Json;
import dev.dhalloperator.dhall.JsonOptions;
import dev.dhalloperator.dhall.JsonWriter;
import dev.dhalloperator.dhall.Reason;
import dev.dhalloperator.dhall.ValuePath;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Reads an object's identity. Its parts end up in request paths and in the inventory, so they are
 * checked here, as is its wave; every other field is left to the API server.
 */
final class ObjectReader {
  private static final Pattern API_VERSION =
      Pattern.compile("([a-z0-9][a-z0-9.-]{0,252}/)?[a-z0-9][a-z0-9-]{0,62}");
  private static final Pattern KIND = Pattern.compile("[A-Za-z][A-Za-z0-9-]{0,62}");
  private static final Pattern NAMESPACE = Pattern.compile("([a-z0-9]([a-z0-9-]{0,61}[a-z0-9])?)?");

  /** Kinds differ in the names that they take. This is the rule that all of them share. */
  private static final Pattern NAME = Pattern.compile("(?!\\.\\.?$)[^/%\\p{Cntrl}]{1,1000}");

  private static final Pattern DOTTED_KEY = Pattern.compile("[\\w./-]{1,317}");
  private static final List<List<String>> OF_WORKLOADS =
      List.of(
          List.of("spec", "selector", "matchLabels"),
          List.of("spec", "template", "metadata", "labels"),
          List.of("spec", "template", "metadata", "annotations"));

  /** Where keys with dots are usual, beside every object's own labels and annotations. */
  private static final Map<String, List<List<String>>> MAPS_OF_TEXTS =
      Map.of(
          "v1 ConfigMap",
          List.of(List.of("data"), List.of("binaryData")),
          "v1 Secret",
          List.of(List.of("data"), List.of("stringData")),
          "v1 Service",
          List.of(List.of("spec", "selector")),
          "apps/v1 Deployment",
          OF_WORKLOADS,
          "apps/v1 StatefulSet",
          OF_WORKLOADS,
          "apps/v1 DaemonSet",
          OF_WORKLOADS);

  private static final int LONGEST_QUOTED = 100;

  private final SecretTexts secrets;

  ObjectReader(SecretTexts secrets) {
    this.secrets = secrets;
  }

  KubernetesObject read(Json.Obj body, ValuePath path) {
    String apiVersion =
        text(body, path, "apiVersion", API_VERSION, "a version such as \"v1\" or \"apps/v1\"");
    String kind = text(body, path, "kind", KIND, "a kind such as \"Deployment\"");
    ValuePath metadataPath = path.field("metadata");
    Json.Obj metadata = record(body, path, "metadata");
    if (isAbsent(metadata.members().get("name"))) {
      throw missingName(kind, metadata, metadataPath);
    }
    String name = text(metadata, metadataPath, "name", NAME, "a short name without / or %");
    String namespace =
        isAbsent(metadata.members().get("namespace"))
            ? ""
            : text(
                metadata,
                metadataPath,
                "namespace",
                NAMESPACE,
                "up to 63 lower-case letters, digits and hyphens");
    requireFlat(metadata, metadataPath, "labels");
    requireFlat(metadata, metadataPath, "annotations");
    checkWave(record(metadata, metadataPath, "annotations"), metadataPath.field("annotations"));
    for (List<String> labels : MAPS_OF_TEXTS.getOrDefault(apiVersion + " " + kind, List.of())) {
      requireFlatAt(body, path, labels);
    }
    int slash = apiVersion.indexOf('/');
    var id = new ObjectId(apiVersion.substring(0, Math.max(slash, 0)), kind, namespace, name);
    return new KubernetesObject(id, apiVersion.substring(slash + 1), body, path);
  }

  /** A text in quotes, or its length if it is too long for a message. */
  private static String quoted(String text) {
    return text.length() <= LONGEST_QUOTED
        ? JsonWriter.COMPACT.toText(new Json.Text(text))
        : "a text of " + text.length() + " characters";
  }

  /** What a value is, in Dhall's words and without its content. */
  static String describe(@Nullable Json value) {
    return switch (value) {
      case null -> "nothing";
      case Json.Null _ -> "nothing";
      case Json.Bool _ -> "a Bool";
      case Json.Int _, Json.Real _ -> "a number";
      case Json.Text _ -> "a text";
      case Json.Array _ -> "a list";
      case Json.Obj _ -> "a record";
    };
  }

  private DhallException missingName(String kind, Json.Obj metadata, ValuePath metadataPath) {
    return new DhallException(
        Diagnostic.of(Reason.RENDER_ERROR, "this " + secrets.shown(kind) + " has no name")
            .withPath(metadataPath.field("name"))
            .withHint(
                metadata.members().containsKey("generateName")
                    ? "Use name, not generateName: an object is found again by its name."
                    : "Set metadata.name."));
  }

  private String text(
      Json.Obj parent, ValuePath path, String label, Pattern form, String expected) {
    Json value = parent.members().get(label);
    if (!(value instanceof Json.Text(String text))) {
      throw invalid(path, label, expected, describe(value));
    }
    if (!form.matcher(text).matches()) {
      throw invalid(path, label, expected, secrets.mayQuote() ? quoted(text) : "another text");
    }
    return text;
  }

  private void checkWave(Json.Obj annotations, ValuePath path) {
    Json wave = annotations.members().getOrDefault(Waves.ANNOTATION, Json.NULL);
    boolean unknown =
        wave instanceof Json.Text(String text) && text.startsWith(JsonOptions.UNKNOWN_TEXT);
    if (!unknown && !(wave instanceof Json.Null)) {
      String expected = "an integer of up to nine digits in quotes, such as \"-1\"";
      text(annotations, path, Waves.ANNOTATION, Waves.FORM, expected);
    }
  }

  private void requireFlatAt(Json.Obj parent, ValuePath path, List<String> steps) {
    String label = steps.getFirst();
    if (parent.members().get(label) instanceof Json.Obj inner) {
      if (steps.size() == 1) {
        requireFlat(parent, path, label);
      } else {
        requireFlatAt(inner, path.field(label), steps.subList(1, steps.size()));
      }
    }
  }

  /** A key with dots that lacks its backticks is a nested record, which no map of texts takes. */
  private void requireFlat(Json.Obj parent, ValuePath path, String label) {
    for (var member : record(parent, path, label).members().entrySet()) {
      var key = new StringBuilder(member.getKey());
      Json value = member.getValue();
      while (value instanceof Json.Obj(var inner) && !inner.isEmpty()) {
        var first = inner.entrySet().iterator().next();
        key.append('.').append(first.getKey());
        value = first.getValue();
      }
      if (key.length() > member.getKey().length()) {
        boolean mayShow = secrets.mayQuote() && DOTTED_KEY.matcher(key).matches();
        throw new DhallException(
            Diagnostic.of(Reason.RENDER_ERROR, "this object's " + label + " must hold texts")
                .withPath(mayShow ? path.field(label).field(member.getKey()) : path.field(label))
                .withExpected("a text")
                .withFound("a record")
                .withHint(
                    "A dot makes a nested record. Write a key with dots in backticks: `%s` = …"
                        .formatted(mayShow ? key : "example.com/key")));
      }
    }
  }

  private static Json.Obj record(Json.Obj parent, ValuePath path, String label) {
    return switch (parent.members().getOrDefault(label, Json.NULL)) {
      case Json.Obj record -> record;
      case Json.Null _ -> new Json.Obj(Map.of());
      case Json other -> throw invalid(path, label, "a record or a map", describe(other));
    };
  }

  private static boolean isAbsent(@Nullable Json value) {
    return value == null || value instanceof Json.Null || value.equals(new Json.Text(""));
  }

  private static DhallException invalid(
      ValuePath path, String label, String expected, String found) {
    return new DhallException(
        Diagnostic.of(Reason.RENDER_ERROR, "this object's " + label + " is not valid")
            .withPath(path.field(label))
            .withExpected(expected)
            .withFound(found));
  }
}
