package dev.dhalloperator.cli.status;

import static dev.dhalloperator.manifests.schema.text.JsonPaths.text;
import static java.util.Comparator.comparing;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.mapping;
import static java.util.stream.Collectors.toList;

import dev.dhalloperator.cli.cluster.Cluster;
import dev.dhalloperator.cli.cluster.ClusterException.Obstacle;
import dev.dhalloperator.cli.cluster.ObjectKind;
import dev.dhalloperator.cli.cluster.ObjectReads;
import dev.dhalloperator.cli.cluster.ObjectReads.Found;
import dev.dhalloperator.dhall.DhallException;
import dev.dhalloperator.dhall.Json;
import dev.dhalloperator.manifests.ObjectId;
import dev.dhalloperator.manifests.OwnerLabel;
import dev.dhalloperator.manifests.health.CustomRules;
import dev.dhalloperator.manifests.health.Health;
import dev.dhalloperator.manifests.health.HealthExpr;
import dev.dhalloperator.manifests.health.HealthRules;
import dev.dhalloperator.manifests.health.LivePart;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Gatherers;

/**
 * Reads a config's objects with the caller's rights, and judges them as the operator would. It
 * lists each kind once by the owner's label, however many objects and namespaces there are. Only
 * what that does not show takes further reads.
 */
final class InventorySurvey {
  private static final int KINDS_AT_ONCE = 6;

  /**
   * Each name takes a request, and a caller without rights would wait for thousands of refusals.
   */
  private static final int MOST_BY_NAME = 100;

  private static final ObjectKind STORAGE_CLASS =
      new ObjectKind("storage.k8s.io", "v1", "StorageClass");
  private static final Comparator<ObjectId> TREE_ORDER =
      comparing(ObjectId::namespace)
          .thenComparing(ObjectId::kind)
          .thenComparing(ObjectId::group)
          .thenComparing(ObjectId::name);

  private final Cluster cluster;
  private final String selector;
  private final Optional<CustomRules> rules;
  private final Map<String, Boolean> lazyClasses = new ConcurrentHashMap<>();

  private InventorySurvey(Cluster cluster, LiveConfig config) {
    this.cluster = cluster;
    selector = OwnerLabel.KEY + "=" + OwnerLabel.of(config.key());
    rules = rulesOf(config);
  }

  /** Nothing if they do not compile, which the config's own faults will tell. */
  private static Optional<CustomRules> rulesOf(LiveConfig config) {
    try {
      return Optional.of(CustomRules.compile(HealthExpr.allOf(config.json())));
    } catch (DhallException _) {
      return Optional.empty();
    }
  }

  /** The state of each object in the inventory, by namespace, kind and name. */
  static List<ObjectState> of(Cluster cluster, LiveConfig config) {
    var survey = new InventorySurvey(cluster, config);
    return config.list("inventory").stream()
        .collect(groupingBy(InventorySurvey::kindOf, mapping(LiveConfig::idOf, toList())))
        .entrySet()
        .stream()
        .gather(
            Gatherers.mapConcurrent(
                KINDS_AT_ONCE, kind -> survey.ofKind(kind.getKey(), kind.getValue())))
        .flatMap(List::stream)
        .sorted(comparing(ObjectState::id, TREE_ORDER))
        .toList();
  }

  private static ObjectKind kindOf(Json entry) {
    return new ObjectKind(text(entry, "group"), text(entry, "version"), text(entry, "kind"));
  }

  private List<ObjectState> ofKind(ObjectKind kind, List<ObjectId> ids) {
    ObjectReads reads = cluster.objectsOf(kind);
    Map<String, List<ObjectId>> byNamespace = ids.stream().collect(groupingBy(ObjectId::namespace));
    Optional<Found> everywhere =
        byNamespace.size() > 1
            ? Optional.of(reads.everywhere(selector)).filter(found -> !isForbidden(found))
            : Optional.empty();
    List<ObjectState> states = new ArrayList<>();
    byNamespace.forEach(
        (namespace, here) -> {
          Found listed = everywhere.orElseGet(() -> reads.in(namespace, selector));
          states.addAll(inNamespace(kind, namespace, here, listed));
        });
    return states;
  }

  /** An object may have lost its label, and a caller may get what it may not list. */
  private List<ObjectState> inNamespace(
      ObjectKind kind, String namespace, List<ObjectId> ids, Found listed) {
    List<ObjectId> unlisted =
        listed.obstacle().isEmpty() || isForbidden(listed)
            ? ids.stream()
                .filter(id -> !listed.objects().containsKey(id))
                .limit(MOST_BY_NAME)
                .toList()
            : List.of();
    Map<ObjectId, Found> retried = new HashMap<>();
    if (!unlisted.isEmpty()) {
      Found named =
          cluster.objectsOf(kind).named(namespace, unlisted.stream().map(ObjectId::name).toList());
      unlisted.forEach(id -> retried.put(id, named));
    }
    return ids.stream().map(id -> stateOf(id, kind, retried.getOrDefault(id, listed))).toList();
  }

  private ObjectState stateOf(ObjectId id, ObjectKind kind, Found found) {
    Json object = found.objects().get(id);
    if (object == null) {
      return found
          .obstacle()
          .map(obstacle -> ObjectState.unread(id, kind, obstacle))
          .orElseGet(() -> ObjectState.missing(id, kind));
    }
    return rules
        .map(custom -> judge(id, kind, object, custom))
        .orElseGet(() -> ObjectState.unjudged(id, kind, "spec.healthCheckExprs does not compile"));
  }

  private ObjectState judge(ObjectId id, ObjectKind kind, Json object, CustomRules custom) {
    if (HealthRules.isAlwaysCurrent(id, custom)) {
      return ObjectState.judged(id, kind, Health.CURRENT);
    }
    if (object instanceof Json.Null) {
      return ObjectState.unjudged(id, kind, "its rule needs its values, which are never fetched");
    }
    Health health = HealthRules.judge(id, LivePart.of(object), custom, this::bindsOnFirstUse);
    return ObjectState.judged(id, kind, health);
  }

  private boolean bindsOnFirstUse(String storageClass) {
    return !storageClass.isEmpty()
        && lazyClasses.computeIfAbsent(
            storageClass,
            name ->
                cluster
                    .objectsOf(STORAGE_CLASS)
                    .named("", List.of(name))
                    .objects()
                    .values()
                    .stream()
                    .map(LivePart::of)
                    .anyMatch(HealthRules::bindsOnFirstUse));
  }

  private static boolean isForbidden(Found found) {
    return found.obstacle().equals(Optional.of(Obstacle.FORBIDDEN));
  }
}
