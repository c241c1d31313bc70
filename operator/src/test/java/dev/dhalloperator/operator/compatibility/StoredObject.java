package dev.dhalloperator.operator.compatibility;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.dataformat.yaml.YAMLMapper;
import dev.dhalloperator.testing.TestCluster;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;

/** An object as a release left it, and the way to put it back into a cluster. */
record StoredObject(TestCluster cluster, ObjectNode recorded) {
  private static final YAMLMapper YAML = new YAMLMapper();

  /** The items of a list that kubectl printed. */
  static List<StoredObject> readAll(TestCluster cluster, Path file) throws IOException {
    return YAML.readTree(file.toFile())
        .path("items")
        .valueStream()
        .map(item -> new StoredObject(cluster, (ObjectNode) item))
        .toList();
  }

  String name() {
    return recorded.at("/metadata/name").asText();
  }

  /** The object now, or a missing node. */
  JsonNode live() {
    String body = cluster.client().raw(path());
    try {
      return body == null ? MissingNode.getInstance() : YAML.readTree(body);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Creates it with its status and its managed fields, as an upgraded operator would find it. */
  void restore() {
    if (recorded.path("kind").asText().equals("DhallConfig")) {
      restoreConfig();
    } else {
      create(recorded);
    }
    // The server gives every field to whoever creates an object. It takes managed fields as they
    // are sent only in a write that changes nothing else.
    ObjectNode restored = (ObjectNode) live();
    restored.withObject("metadata").set("managedFields", recorded.at("/metadata/managedFields"));
    send("PUT", path(), restored);
    assertHolds(portable(recorded));
  }

  /** Fails unless the live object has each of these values. A later release may add others. */
  void assertHolds(JsonNode expected) {
    assertHolds(path() + " at ", expected, live());
  }

  private static void assertHolds(String place, JsonNode expected, JsonNode live) {
    if (expected.isObject() && live.isObject()) {
      expected.forEachEntry((key, value) -> assertHolds(place + "." + key, value, live.path(key)));
    } else if (expected.isArray() && live.isArray() && expected.size() == live.size()) {
      for (int index = 0; index < expected.size(); index++) {
        assertHolds(place + "[" + index + "]", expected.get(index), live.get(index));
      }
    } else {
      assertThat(live.toString()).as(place).isEqualTo(expected.toString());
    }
  }

  /** Deletes it at once, with no help from an operator. */
  void discard() {
    if (live() instanceof ObjectNode object) {
      object.withObject("metadata").remove("finalizers");
      send("PUT", path(), object);
      cluster.client().raw(path(), "DELETE", null);
    }
  }

  /** Status names a generation, and only edits of the spec raise that. */
  private void restoreConfig() {
    long generation = recorded.at("/metadata/generation").asLong();
    create(atGeneration(1));
    for (long next = 2; next <= generation; next++) {
      send("PUT", path(), ((ObjectNode) live()).set("spec", atGeneration(next).get("spec")));
    }
    send("PUT", path() + "/status", ((ObjectNode) live()).set("status", recorded.get("status")));
    assertThat(live().at("/metadata/generation").asLong()).isEqualTo(generation);
  }

  private ObjectNode atGeneration(long generation) {
    ObjectNode config = recorded.deepCopy();
    if (generation < recorded.at("/metadata/generation").asLong()) {
      config.withObject("spec").put("expression", "-- generation " + generation);
    }
    return config;
  }

  private void create(JsonNode object) {
    send("POST", collection(), portable(object));
  }

  private void send(String method, String path, JsonNode body) {
    assertThat(cluster.client().raw(path, method, body.toString())).as(path).isNotNull();
  }

  /** Without what only the server may choose. */
  private static JsonNode portable(JsonNode object) {
    ObjectNode copy = object.deepCopy();
    copy.withObject("metadata")
        .remove(List.of("uid", "resourceVersion", "creationTimestamp", "generation"));
    return copy;
  }

  private String path() {
    return collection() + "/" + name();
  }

  private String collection() {
    String version = recorded.path("apiVersion").asText();
    String namespace = recorded.at("/metadata/namespace").asText();
    String kind = recorded.path("kind").asText().toLowerCase(Locale.ROOT);
    return (version.contains("/") ? "/apis/" : "/api/")
        + version
        + (namespace.isEmpty() ? "" : "/namespaces/" + namespace)
        + ("/" + kind + (kind.endsWith("s") ? "es" : "s"));
  }
}
