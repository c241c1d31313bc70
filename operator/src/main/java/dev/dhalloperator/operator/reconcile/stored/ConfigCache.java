package dev.dhalloperator.operator.reconcile.stored;

import com.fasterxml.jackson.databind.JsonNode;
import dev.dhalloperator.manifests.ObjectId;
import dev.dhalloperator.operator.api.ConfigKey;
import dev.dhalloperator.operator.api.DhallConfig;
import dev.dhalloperator.operator.cluster.ApiClient;
import dev.dhalloperator.operator.cluster.ResourceVersion;
import dev.dhalloperator.operator.cluster.WatchListener;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** This shard's configs as their watch last showed them. It wakes each one that needs a pass. */
public final class ConfigCache implements WatchListener {
  private final Map<ObjectId, DecodedConfig> configs = new ConcurrentHashMap<>();
  private final Set<String> beingListed = ConcurrentHashMap.newKeySet();
  private final ApiClient operator;
  private final String otherShards;
  private final Consumer<ConfigKey> wake;

  /**
   * @param otherShards the label selector of the configs that the watch does not show
   */
  public ConfigCache(ApiClient operator, String otherShards, Consumer<ConfigKey> wake) {
    this.operator = operator;
    this.otherShards = otherShards;
    this.wake = wake;
  }

  public Optional<DecodedConfig> get(ConfigKey key) {
    return Optional.ofNullable(configs.get(StoredConfig.TYPE.at(key.namespace(), key.name()).id()));
  }

  /** Every config of a namespace. The server is asked for those that may be missing here. */
  public List<DhallConfig> inNamespace(String namespace) {
    Stream<DecodedConfig> all =
        beingListed.contains("") || beingListed.contains(namespace)
            ? stored(namespace, "")
            : Stream.concat(configs.values().stream(), stored(namespace, otherShards));
    return all.map(DecodedConfig::config)
        .filter(config -> config.key().namespace().equals(namespace))
        .toList();
  }

  @Override
  public void seen(ObjectId id, JsonNode object) {
    DecodedConfig now = DecodedConfig.of(object);
    DecodedConfig before = configs.put(id, now);
    if (before == null || needsPass(now.config(), before.config())) {
      wake.accept(now.config().key());
    }
  }

  @Override
  public void gone(ObjectId id, ResourceVersion version) {
    drop(id);
  }

  @Override
  public void listed(Predicate<ObjectId> absent, ResourceVersion version) {
    lostSightOf(absent);
  }

  @Override
  public void lostSightOf(Predicate<ObjectId> covered) {
    configs.keySet().stream().filter(covered).forEach(this::drop);
  }

  @Override
  public void setListing(String namespace, boolean underWay) {
    if (underWay) {
      beingListed.add(namespace);
    } else {
      beingListed.remove(namespace);
    }
  }

  private Stream<DecodedConfig> stored(String namespace, String selector) {
    return operator.list(StoredConfig.TYPE, namespace, selector).stream().map(DecodedConfig::of);
  }

  private void drop(ObjectId id) {
    configs.remove(id);
    wake.accept(new ConfigKey(id.namespace(), id.name()));
  }

  /** True of every update but the operator's own, and those of unrelated metadata. */
  private static boolean needsPass(DhallConfig now, DhallConfig before) {
    return !RenderTrigger.of(now).equals(RenderTrigger.of(before))
        || now.isMarkedForDeletion() != before.isMarkedForDeletion()
        || (now.isMarkedForDeletion() && !now.getFinalizers().equals(before.getFinalizers()))
        || (before.hasFinalizer(DhallConfig.FINALIZER) && !now.hasFinalizer(DhallConfig.FINALIZER))
        || (now.statusOrEmpty().conditions().isEmpty()
            && !before.statusOrEmpty().conditions().isEmpty());
  }
}
