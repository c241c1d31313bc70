package dev.dhalloperator.manifests.config;

import dev.dhalloperator.dhall.Json;
import dev.dhalloperator.dhall.ValuePath;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** A part of a manifest and the path to it. As in Kubernetes, null means absent. */
record ManifestPart(Json value, ValuePath path) {
  static ManifestPart root(Json value) {
    return new ManifestPart(value, ValuePath.ROOT);
  }

  boolean isPresent() {
    return !(value instanceof Json.Null);
  }

  ManifestPart get(String key) {
    return new ManifestPart(members().getOrDefault(key, Json.NULL), path.field(key));
  }

  Map<String, Json> members() {
    return value instanceof Json.Obj(Map<String, Json> members) ? members : Map.of();
  }

  List<ManifestPart> items() {
    List<Json> items = value instanceof Json.Array array ? array.items() : List.of();
    return IntStream.range(0, items.size())
        .mapToObj(i -> new ManifestPart(items.get(i), path.item(i)))
        .toList();
  }

  /** The text, or an empty one. */
  String text() {
    return value instanceof Json.Text(String text) ? text : "";
  }

  boolean isTrue() {
    return value.equals(new Json.Bool(true));
  }

  Optional<String> optionalText() {
    return isPresent() ? Optional.of(text()) : Optional.empty();
  }

  /** The members that are present, as texts. */
  Map<String, String> texts() {
    return members().keySet().stream()
        .filter(key -> get(key).isPresent())
        .collect(Collectors.toMap(key -> key, key -> get(key).text()));
  }
}
