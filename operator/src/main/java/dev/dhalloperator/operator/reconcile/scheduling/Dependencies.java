package dev.dhalloperator.operator.reconcile.scheduling;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.dhalloperator.operator.api.Condition;
import dev.dhalloperator.operator.api.ConfigKey;
import dev.dhalloperator.operator.api.DhallConfig;
import dev.dhalloperator.operator.api.LocalReference;
import dev.dhalloperator.operator.api.ReadyReason;
import dev.dhalloperator.operator.cluster.ApiClient;
import dev.dhalloperator.operator.drift.References;
import dev.dhalloperator.operator.reconcile.outcome.Failure;
import dev.dhalloperator.operator.reconcile.outcome.Outcome;
import dev.dhalloperator.operator.reconcile.outcome.Problem;
import dev.dhalloperator.operator.reconcile.outcome.StatusText;
import dev.dhalloperator.operator.reconcile.stored.DecodedConfig;
import dev.dhalloperator.operator.reconcile.stored.StoredConfig;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Checks {@code dependsOn}. Dependencies are read from the server, for they may be in another
 * shard, and with the operator's rights, for all that is used is a neighbouring config's readiness.
 */
public final class Dependencies {
  private final ApiClient operator;
  private final References watched;
  private final ConfigKey start;
  private final Map<String, Optional<ObjectNode>> configs = new HashMap<>();
  private final Set<String> visited = new HashSet<>();

  private Dependencies(ApiClient operator, References watched, ConfigKey start) {
    this.operator = operator;
    this.watched = watched;
    this.start = start;
  }

  /**
   * Throws a {@link Failure} unless all are ready, and watches them for as long as they are not.
   */
  public static void require(DhallConfig config, ApiClient operator, References watched) {
    var dependencies = new Dependencies(operator, watched, config.key());
    List<String> names = config.getSpec().dependsOn().stream().map(LocalReference::name).toList();
    Optional<List<String>> cycle = dependencies.cycle(names, List.of(config.key().name()));
    if (cycle.isPresent()) {
      throw new Failure(
          Problem.lasting(
                  ReadyReason.DependencyNotReady,
                  "dependsOn forms a cycle: " + String.join(" -> ", cycle.get()))
              .at("spec.dependsOn"));
    }
    List<String> obstacles =
        names.stream().flatMap(name -> dependencies.obstacle(name).stream()).toList();
    if (!obstacles.isEmpty()) {
      throw new Failure(
          Outcome.waiting(
              ReadyReason.DependencyNotReady, "Waiting for " + StatusText.listed(obstacles)));
    }
    watched.clear();
  }

  /** A path that leads from the start back to it. */
  private Optional<List<String>> cycle(List<String> names, List<String> path) {
    for (String name : names) {
      List<String> longer = Stream.concat(path.stream(), Stream.of(name)).toList();
      if (name.equals(start.name())) {
        return Optional.of(longer);
      }
      Optional<List<String>> found =
          visited.add(name) ? cycle(dependenciesOf(name), longer) : Optional.empty();
      if (found.isPresent()) {
        return found;
      }
    }
    return Optional.empty();
  }

  private List<String> dependenciesOf(String name) {
    return read(name).stream()
        .flatMap(config -> config.at("/spec/dependsOn").valueStream())
        .map(reference -> reference.path("name").asText())
        .toList();
  }

  private Optional<String> obstacle(String name) {
    Optional<ObjectNode> config = read(name);
    if (config.isEmpty()) {
      return Optional.of(name + " (it does not exist)");
    }
    long generation = config.get().at("/metadata/generation").asLong();
    String reason =
        DecodedConfig.statusOf(config.get())
            .condition(Condition.READY)
            .filter(ready -> ready.observedGeneration() == generation)
            .map(Condition::reason)
            .orElse("its latest generation has not been reconciled");
    // Not merely Ready: a config that has only been planned has applied nothing.
    return reason.equals(ReadyReason.Applied.name())
        ? Optional.empty()
        : Optional.of(name + " (" + reason + ")");
  }

  private Optional<ObjectNode> read(String name) {
    return configs.computeIfAbsent(
        name, _ -> watched.read(operator, StoredConfig.TYPE.at(start.namespace(), name)));
  }
}
