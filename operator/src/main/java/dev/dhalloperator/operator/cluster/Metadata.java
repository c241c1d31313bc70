package dev.dhalloperator.operator.cluster;

import static java.util.stream.Collectors.toMap;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.Map;

/** A view of the {@code metadata} of an object from the API server. Absent texts are empty. */
public record Metadata(JsonNode json) {
  /** The metadata of an object. */
  public static Metadata of(JsonNode object) {
    return new Metadata(object.path("metadata"));
  }

  public String namespace() {
    return json.path("namespace").asText();
  }

  public String name() {
    return json.path("name").asText();
  }

  public String uid() {
    return json.path("uid").asText();
  }

  public ResourceVersion resourceVersion() {
    return new ResourceVersion(json.path("resourceVersion").asText());
  }

  public String label(String key) {
    return json.path("labels").path(key).asText();
  }

  public Map<String, String> labels() {
    return json.path("labels")
        .propertyStream()
        .collect(toMap(Map.Entry::getKey, label -> label.getValue().asText()));
  }

  public String annotation(String key) {
    return json.path("annotations").path(key).asText();
  }

  /** Whether deletion has begun and finalizers hold it up. */
  public boolean isTerminating() {
    return json.hasNonNull("deletionTimestamp");
  }

  public List<String> finalizers() {
    return json.path("finalizers").valueStream().map(JsonNode::asText).toList();
  }

  public List<JsonNode> managedFields() {
    return json.path("managedFields").valueStream().toList();
  }

  // Annotations can hold a Secret's values, so a log must not get them by accident.
  @Override
  public String toString() {
    return namespace() + "/" + name();
  }
}
