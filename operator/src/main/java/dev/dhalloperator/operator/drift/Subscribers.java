package dev.dhalloperator.operator.drift;

import com.fasterxml.jackson.databind.JsonNode;
import dev.dhalloperator.manifests.ObjectId;
import dev.dhalloperator.operator.cluster.Metadata;
import dev.dhalloperator.operator.cluster.ResourceVersion;
import dev.dhalloperator.operator.cluster.WatchListener;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Routes the events of shared watches to those who asked for each object. */
final class Subscribers<S extends Subscribers.Subscriber> implements WatchListener {
  private final Map<ObjectId, List<S>> byObject = new ConcurrentHashMap<>();

  /** Hears of objects. Events can come late, so each has a version to judge it by. */
  interface Subscriber {
    void seen(ObjectId id, Metadata metadata);

    void gone(ObjectId id, ResourceVersion version);
  }

  void add(ObjectId id, S subscriber) {
    byObject.merge(
        id,
        List.of(subscriber),
        (old, added) -> Stream.concat(old.stream(), added.stream()).distinct().toList());
  }

  void remove(ObjectId id, S subscriber) {
    byObject.computeIfPresent(
        id,
        (_, old) -> {
          List<S> rest = old.stream().filter(each -> !each.equals(subscriber)).toList();
          return rest.isEmpty() ? null : rest;
        });
  }

  @Override
  public void seen(ObjectId id, JsonNode object) {
    Metadata metadata = Metadata.of(object);
    byObject.getOrDefault(id, List.of()).forEach(subscriber -> subscriber.seen(id, metadata));
  }

  @Override
  public void gone(ObjectId id, ResourceVersion version) {
    byObject.getOrDefault(id, List.of()).forEach(subscriber -> subscriber.gone(id, version));
  }

  @Override
  public void listed(Predicate<ObjectId> absent, ResourceVersion version) {
    byObject.keySet().stream().filter(absent).forEach(id -> gone(id, version));
  }
}
