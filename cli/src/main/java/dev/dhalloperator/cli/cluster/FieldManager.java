package dev.dhalloperator.cli.cluster;

import static dev.dhalloperator.manifests.schema.text.JsonPaths.items;
import static dev.dhalloperator.manifests.schema.text.JsonPaths.text;

import dev.dhalloperator.dhall.Json;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;

/** dhallctl's entry in an object's {@code metadata.managedFields}. */
final class FieldManager {
  static final String NAME = "dhallctl";

  private FieldManager() {}

  /** The JSON patch that removes the entry, and fails if that has moved. */
  static Optional<Json> removalFrom(Json object) {
    List<Json> entries = items(object, "metadata", "managedFields");
    return IntStream.range(0, entries.size())
        .filter(index -> text(entries.get(index), "manager").equals(NAME))
        .mapToObj(index -> removalOf("/metadata/managedFields/" + index))
        .findFirst();
  }

  private static Json removalOf(String entry) {
    return new Json.Array(
        List.of(
            texts(Map.of("op", "test", "path", entry + "/manager", "value", NAME)),
            texts(Map.of("op", "remove", "path", entry))));
  }

  private static Json texts(Map<String, String> members) {
    Map<String, Json> values = new TreeMap<>();
    members.forEach((key, value) -> values.put(key, new Json.Text(value)));
    return new Json.Obj(values);
  }
}
