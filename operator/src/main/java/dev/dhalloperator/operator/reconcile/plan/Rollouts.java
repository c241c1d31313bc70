package dev.dhalloperator.operator.reconcile.plan;

import dev.dhalloperator.operator.api.ConfigKey;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;

/**
 * Lets plans see what the passes of configs are doing, without ever holding one up. A rollout is
 * the part of a pass that moves objects on to a new version, until status tells of it. A repair is
 * none.
 */
public final class Rollouts {
  private final Map<ConfigKey, Glimpse> configs = new ConcurrentHashMap<>();

  /**
   * One config at one moment.
   *
   * @param begun how many rollouts have
   */
  record Glimpse(Recollection memory, long begun, boolean underWay) {}

  /** Notes the start of a pass. */
  public void enter(ConfigKey key, Recollection memory) {
    configs.compute(key, (_, last) -> new Glimpse(memory, last == null ? 0 : last.begun, false));
  }

  /** Notes that the pass is about to change objects. */
  public void begin(ConfigKey key, Recollection memory) {
    configs.compute(key, (_, last) -> new Glimpse(memory, last == null ? 1 : last.begun + 1, true));
  }

  /** Notes that the pass has ended, however it did. */
  public void leave(ConfigKey key) {
    configs.computeIfPresent(key, (_, last) -> new Glimpse(last.memory, last.begun, false));
  }

  /** Drops a config that is gone, or another shard's. */
  public void forget(ConfigKey key) {
    configs.remove(key);
  }

  Optional<Glimpse> of(ConfigKey key) {
    return Optional.ofNullable(configs.get(key));
  }

  /** Whether the config was at rest from one glimpse to a later one. */
  static boolean noneBetween(Optional<Glimpse> earlier, Optional<Glimpse> later) {
    return earlier.filter(Glimpse::underWay).isEmpty()
        && earlier.map(Glimpse::begun).orElse(0L).equals(later.map(Glimpse::begun).orElse(0L));
  }
}
