package dev.dhalloperator.operator.cluster;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** The kinds that the API server had at one moment. */
public final class ServedKinds {
  private final Map<String, List<ResourceType>> byKind = new HashMap<>();
  private final Map<String, ResourceType> stored = new HashMap<>();
  private final Set<String> unavailableGroups = new HashSet<>();

  private ServedKinds() {}

  /** Reads aggregated discovery documents, which list a group's preferred version first. */
  static ServedKinds of(List<JsonNode> documents) {
    var kinds = new ServedKinds();
    for (JsonNode document : documents) {
      for (JsonNode group : document.path("items")) {
        group.path("versions").forEach(version -> kinds.add(Metadata.of(group).name(), version));
      }
    }
    return kinds;
  }

  private void add(String group, JsonNode version) {
    if (version.path("freshness").asText().equals("Stale")) {
      unavailableGroups.add(group);
    }
    for (JsonNode resource : version.path("resources")) {
      var type =
          new ResourceType(
              group,
              version.path("version").asText(),
              resource.at("/responseKind/kind").asText(),
              resource.path("resource").asText(),
              resource.path("scope").asText().equals("Namespaced"));
      byKind.computeIfAbsent(type.kind(), _ -> new ArrayList<>()).add(type);
      List<String> verbs = resource.path("verbs").valueStream().map(JsonNode::asText).toList();
      if (verbs.contains("list") && verbs.contains("delete")) {
        stored.putIfAbsent(type.resourceName(), type);
      }
    }
  }

  /** The preferred version of each resource whose objects can be listed and deleted. */
  public List<ResourceType> stored() {
    return List.copyOf(stored.values());
  }

  /** Every version, in every group, of the kinds with this name. */
  public List<ResourceType> named(String kind) {
    return List.copyOf(byKind.getOrDefault(kind, List.of()));
  }

  /** One version of a kind. */
  public Optional<ResourceType> find(String group, String version, String kind) {
    return inGroup(group, kind).filter(type -> type.version().equals(version)).findFirst();
  }

  /** The version of a kind that the server prefers. */
  public Optional<ResourceType> preferred(String group, String kind) {
    return inGroup(group, kind).findFirst();
  }

  Set<String> unavailableGroups() {
    return Set.copyOf(unavailableGroups);
  }

  private Stream<ResourceType> inGroup(String group, String kind) {
    return byKind.getOrDefault(kind, List.of()).stream().filter(type -> type.group().equals(group));
  }
}
