package dev.dhalloperator.cli.plan;

import static dev.dhalloperator.manifests.schema.text.JsonPaths.at;
import static dev.dhalloperator.manifests.schema.text.JsonPaths.members;
import static dev.dhalloperator.manifests.schema.text.JsonPaths.text;

import dev.dhalloperator.cli.cluster.Resource;
import dev.dhalloperator.dhall.Json;
import dev.dhalloperator.manifests.yaml.YamlDocument;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * A config as it is proposed.
 *
 * @param config the DhallConfig as it is written or stored
 * @param manifest where it is written; nothing for one that was read from the cluster
 * @param spec what is planned in place of the config's own spec
 */
public record Proposal(Json config, Optional<YamlDocument> manifest, Json spec) {
  /** dhallctl removes its plan. This is for when it is killed, or loses the connection. */
  private static final String TTL = "2m";

  public static Proposal written(YamlDocument manifest) {
    return new Proposal(manifest.value(), Optional.of(manifest), at(manifest.value(), "spec"));
  }

  public static Proposal stored(Json config) {
    return new Proposal(config, Optional.empty(), at(config, "spec"));
  }

  String name() {
    return text(config, "metadata", "name");
  }

  Optional<String> namespace() {
    return Optional.of(text(config, "metadata", "namespace")).filter(name -> !name.isEmpty());
  }

  String file() {
    return manifest.map(document -> document.place().file()).orElse("");
  }

  /** This proposal with another value at a path of its spec. */
  Proposal with(Json value, String... path) {
    return new Proposal(config, manifest, replaced(spec, List.of(path), value));
  }

  private static Json replaced(Json whole, List<String> path, Json value) {
    if (path.isEmpty()) {
      return value;
    }
    Map<String, Json> members = new LinkedHashMap<>(members(whole));
    String key = path.getFirst();
    members.put(key, replaced(at(whole, key), path.subList(1, path.size()), value));
    return new Json.Obj(members);
  }

  /** The DhallPlan. A manifest's labels say which shard answers for a config that is new. */
  Json toPlan() {
    Map<String, Json> labels =
        manifest.isPresent() ? members(config, "metadata", "labels") : Map.of();
    Map<String, Json> metadata =
        Map.of("generateName", new Json.Text(name() + "-"), "labels", new Json.Obj(labels));
    Map<String, Json> question =
        Map.of("configName", new Json.Text(name()), "proposed", spec, "ttl", new Json.Text(TTL));
    return new Json.Obj(
        Map.of(
            "apiVersion", new Json.Text(Resource.API_VERSION),
            "kind", new Json.Text(Resource.PLAN.kind()),
            "metadata", new Json.Obj(metadata),
            "spec", new Json.Obj(question)));
  }
}
