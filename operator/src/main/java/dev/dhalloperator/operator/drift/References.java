package dev.dhalloperator.operator.drift;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.dhalloperator.manifests.ObjectId;
import dev.dhalloperator.operator.cluster.Address;
import dev.dhalloperator.operator.cluster.ApiClient;
import dev.dhalloperator.operator.cluster.ApiException;
import dev.dhalloperator.operator.cluster.Metadata;
import dev.dhalloperator.operator.cluster.ResourceVersion;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;

/** The objects that one config has read. It hears when any of them changes, appears or goes. */
public final class References implements Subscribers.Subscriber {
  private final Consumer<Address> watch;
  private final Subscribers<References> subscribers;
  private final Runnable changed;

  /** The version that was read; {@code NONE} for an object that was absent or is being read. */
  private final Map<ObjectId, ResourceVersion> versions = new ConcurrentHashMap<>();

  private final Set<ObjectId> absent = ConcurrentHashMap.newKeySet();

  References(Consumer<Address> watch, Subscribers<References> subscribers, Runnable changed) {
    this.watch = watch;
    this.subscribers = subscribers;
    this.changed = changed;
  }

  /** For a render that is never repeated, and so starts no watch. */
  public static References unwatched() {
    return new References(_ -> {}, new Subscribers<>(), () -> {});
  }

  /** Reads an object with the client's rights, and watches it from then on. */
  public Optional<ObjectNode> read(ApiClient client, Address address) {
    ObjectId id = address.id();
    versions.putIfAbsent(id, ResourceVersion.NONE);
    absent.remove(id);
    // Before the read, so that a change that races with it is not missed.
    subscribers.add(id, this);
    Optional<ObjectNode> object;
    try {
      object = client.get(address);
    } catch (ApiException e) {
      // One who may not read an object must not learn when it changes.
      drop(id);
      throw e;
    }
    object.ifPresentOrElse(
        found -> versions.put(id, Metadata.of(found).resourceVersion()), () -> absent.add(id));
    watch.accept(address);
    return object;
  }

  /** Stops watching all of them. */
  public void clear() {
    versions.keySet().forEach(this::drop);
  }

  @Override
  public void seen(ObjectId id, Metadata metadata) {
    notice(id, metadata.resourceVersion());
  }

  @Override
  public void gone(ObjectId id, ResourceVersion version) {
    if (!absent.contains(id)) {
      notice(id, version);
    }
  }

  private void notice(ObjectId id, ResourceVersion version) {
    ResourceVersion read = versions.get(id);
    if (read != null && version.isAfter(read)) {
      changed.run();
    }
  }

  private void drop(ObjectId id) {
    subscribers.remove(id, this);
    versions.remove(id);
    absent.remove(id);
  }
}
