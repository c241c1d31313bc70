package dev.dhalloperator.operator.reconcile.stored;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.dhalloperator.operator.api.DhallConfig;
import dev.dhalloperator.operator.api.DhallConfigStatus;
import dev.dhalloperator.operator.api.InventoryEntry;
import dev.dhalloperator.operator.cluster.Address;
import dev.dhalloperator.operator.cluster.ApiClient;
import dev.dhalloperator.operator.cluster.ApiException;
import dev.dhalloperator.operator.cluster.JsonPatch;
import dev.dhalloperator.operator.cluster.Metadata;
import dev.dhalloperator.operator.cluster.Requests;
import dev.dhalloperator.operator.cluster.ResourceType;
import dev.dhalloperator.operator.cluster.ResourceVersion;
import dev.dhalloperator.operator.reconcile.outcome.Superseded;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;

/**
 * A config's status and finalizer as the API server has them, and the only way of writing either.
 * The watch's copy can lag behind our own last write, and an inventory built on it would lose
 * entries. So the later copy is used, and every write is conditional on it.
 */
public final class StoredConfig {
  public static final ResourceType TYPE =
      new ResourceType(DhallConfig.GROUP, DhallConfig.VERSION, "DhallConfig", "dhallconfigs", true);

  private final ApiClient operator;
  private final Address address;
  private final String uid;
  private ResourceVersion version = ResourceVersion.NONE;
  private List<String> finalizers = List.of();
  private DhallConfigStatus status = DhallConfigStatus.EMPTY;

  private long fullAtGeneration = -1;

  /** True after a write that may or may not have happened. */
  private boolean inDoubt;

  public StoredConfig(ApiClient operator, DhallConfig config) {
    this.operator = operator;
    address = TYPE.at(config.key().namespace(), config.key().name());
    uid = config.getMetadata().getUid();
  }

  public boolean isOf(DhallConfig config) {
    return uid.equals(config.getMetadata().getUid());
  }

  public DhallConfigStatus status() {
    return status;
  }

  public boolean hasFinalizer() {
    return finalizers.contains(DhallConfig.FINALIZER);
  }

  /** Takes in the watch's copy, if that is the later. */
  public void catchUp(DhallConfig cached) {
    var cachedVersion = new ResourceVersion(cached.getMetadata().getResourceVersion());
    if (inDoubt) {
      reread();
    } else if (cachedVersion.isAfter(version)) {
      version = cachedVersion;
      finalizers = List.copyOf(cached.getMetadata().getFinalizers());
      status = cached.statusOrEmpty();
    }
  }

  /** Throws {@link Superseded} unless the spec of this generation is still the one that counts. */
  public void confirmGeneration(long generation) {
    boolean current =
        operator
            .getMetadata(address)
            .filter(live -> live.uid().equals(uid))
            .filter(live -> live.json().path("generation").asLong() == generation)
            .isPresent();
    if (!current) {
      throw new Superseded();
    }
  }

  /** Writes the status, unless it is there already. */
  public void write(DhallConfigStatus next) {
    if (!next.equals(status)) {
      conditionally(
          () -> operator.patchStatus(address, new JsonPatch(version).set("/status", next)));
      status = next;
    }
  }

  /** Asks the server whether it holds a Job's run. An older CRD drops them without an error. */
  public boolean holdsRuns() {
    return operator.get(address).map(DecodedConfig::statusOf).stream()
        .flatMap(stored -> stored.inventory().stream())
        .anyMatch(entry -> entry.job() != null);
  }

  public void setFinalizer(boolean present) {
    if (hasFinalizer() != present) {
      conditionally(
          () -> {
            var wanted = new ArrayList<>(finalizers);
            wanted.remove(DhallConfig.FINALIZER);
            if (present) {
              wanted.add(DhallConfig.FINALIZER);
            }
            return operator.patch(
                address, new JsonPatch(version).set("/metadata/finalizers", wanted));
          });
    }
  }

  void annotate(String key, String value) {
    conditionally(
        () -> {
          Metadata live = operator.getMetadata(address).orElseThrow(Superseded::new);
          var patch = new JsonPatch(version);
          return operator.patch(
              address,
              live.json().has("annotations")
                  ? patch.set("/metadata/annotations" + JsonPatch.step(key), value)
                  : patch.set("/metadata/annotations", Map.of(key, value)));
        });
  }

  /** The config's metadata just before a version, if the server remembers it. */
  Optional<Metadata> metadataBefore(ResourceVersion later) {
    return operator.getMetadataBefore(address, later).filter(earlier -> earlier.uid().equals(uid));
  }

  /** Whether this is the first time for this generation that its status has found no room. */
  public boolean isNewlyFull(long generation) {
    boolean first = generation != fullAtGeneration;
    fullAtGeneration = generation;
    return first;
  }

  private void conditionally(Supplier<Metadata> write) {
    List<InventoryEntry> assumed = status.inventory();
    Metadata written =
        Requests.retryConflicts(
            again -> {
              if (again) {
                reread();
                // An edit of the spec is harmless here. Another writer of the inventory is not.
                if (!status.inventory().equals(assumed)) {
                  throw new Superseded();
                }
              }
              inDoubt = true;
              return gone(write);
            });
    inDoubt = false;
    version = written.resourceVersion();
    finalizers = written.finalizers();
  }

  private static Metadata gone(Supplier<Metadata> write) {
    try {
      return write.get();
    } catch (ApiException e) {
      throw e.isNotFound() ? new Superseded() : e;
    }
  }

  private void reread() {
    ObjectNode live =
        operator
            .get(address)
            .filter(found -> Metadata.of(found).uid().equals(uid))
            .orElseThrow(Superseded::new);
    version = Metadata.of(live).resourceVersion();
    finalizers = Metadata.of(live).finalizers();
    status = DecodedConfig.statusOf(live);
    inDoubt = false;
  }
}
