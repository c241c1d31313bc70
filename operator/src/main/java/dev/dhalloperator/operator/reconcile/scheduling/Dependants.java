package dev.dhalloperator.operator.reconcile.scheduling;

import dev.dhalloperator.operator.api.DhallConfig;
import dev.dhalloperator.operator.api.LocalReference;
import dev.dhalloperator.operator.api.ReadyReason;
import dev.dhalloperator.operator.cluster.ApiClient;
import dev.dhalloperator.operator.drift.References;
import dev.dhalloperator.operator.reconcile.outcome.Outcome;
import dev.dhalloperator.operator.reconcile.outcome.StatusText;
import dev.dhalloperator.operator.reconcile.stored.ConfigCache;
import dev.dhalloperator.operator.reconcile.stored.StoredConfig;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * A deleted config's wait for the configs that depend on it. Their objects may have finalizers that
 * only its own objects can lift, so those that are being deleted go first.
 */
public final class Dependants {
  /** Configs that are deleted together are still deleted one after another. */
  private static final Duration TOGETHER = Duration.ofSeconds(5);

  /** A dependant gives up at its own timeout, and is given this long to be seen to. */
  private static final Duration SLACK = Duration.ofSeconds(10);

  private Optional<List<String>> awaited = Optional.empty();
  private Instant since = Instant.EPOCH;

  /**
   * Says what the config must wait for, if anything. The wait is bounded, since nobody may be
   * serving a dependant's shard.
   *
   * @param watched comes to hold the dependants, so that their going wakes the config
   */
  public Optional<Outcome> await(
      DhallConfig config, ConfigCache configs, ApiClient operator, References watched) {
    List<DhallConfig> all = of(config, configs.inNamespace(config.key().namespace()));
    List<DhallConfig> going = all.stream().filter(DhallConfig::isMarkedForDeletion).toList();
    List<String> names = namesOf(going);
    if (!awaited.equals(Optional.of(names))) {
      awaited = Optional.of(names);
      since = Instant.now();
    }
    Instant deadline =
        since.plus(
            going.stream()
                .map(dependant -> dependant.getSpec().timeoutDuration().plus(SLACK))
                .max(Comparator.naturalOrder())
                .orElse(TOGETHER));
    if (all.isEmpty() || !Instant.now().isBefore(deadline)) {
      return Optional.empty();
    }
    for (String name : names) {
      watched.read(operator, StoredConfig.TYPE.at(config.key().namespace(), name));
    }
    String message =
        going.isEmpty()
            ? "Waiting a moment in case the configs that depend on this one are deleted too: "
                + StatusText.listed(namesOf(all))
            : "Waiting for the deletion of the configs that depend on this one: "
                + StatusText.listed(names);
    return Optional.of(Outcome.waiting(ReadyReason.Progressing, message).until(deadline));
  }

  /** Those with objects that depend on it, however indirectly. In a cycle nobody goes first. */
  private static List<DhallConfig> of(DhallConfig config, List<DhallConfig> neighbours) {
    var needs = new HashMap<String, List<String>>();
    var neededBy = new HashMap<String, List<String>>();
    for (DhallConfig neighbour : neighbours) {
      String name = neighbour.key().name();
      for (LocalReference needed : neighbour.getSpec().dependsOn()) {
        needs.computeIfAbsent(name, _ -> new ArrayList<>()).add(needed.name());
        neededBy.computeIfAbsent(needed.name(), _ -> new ArrayList<>()).add(name);
      }
    }
    Set<String> dependants = reachable(config.key().name(), neededBy);
    dependants.removeAll(reachable(config.key().name(), needs));
    return neighbours.stream()
        .filter(neighbour -> dependants.contains(neighbour.key().name()))
        .filter(neighbour -> neighbour.hasFinalizer(DhallConfig.FINALIZER))
        .toList();
  }

  private static Set<String> reachable(String start, Map<String, List<String>> edges) {
    var seen = new HashSet<>(Set.of(start));
    var unvisited = new ArrayDeque<>(seen);
    while (!unvisited.isEmpty()) {
      edges.getOrDefault(unvisited.remove(), List.of()).stream()
          .filter(seen::add)
          .forEach(unvisited::add);
    }
    return seen;
  }

  private static List<String> namesOf(List<DhallConfig> configs) {
    return configs.stream().map(config -> config.key().name()).distinct().sorted().toList();
  }
}
