package dev.dhalloperator.operator.drift;

import static java.util.Objects.requireNonNull;

import dev.dhalloperator.manifests.ObjectId;
import dev.dhalloperator.operator.apply.ApplyMemory;
import dev.dhalloperator.operator.apply.Desired;
import dev.dhalloperator.operator.apply.Owner;
import dev.dhalloperator.operator.apply.fields.EditHistory;
import dev.dhalloperator.operator.apply.fields.Ownership;
import dev.dhalloperator.operator.cluster.Address;
import dev.dhalloperator.operator.cluster.Metadata;
import dev.dhalloperator.operator.cluster.ResourceVersion;
import dev.dhalloperator.operator.cluster.Watches;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;

/** One owner's memory of what it applied, kept true by the watches. */
public final class Ledger implements ApplyMemory, Subscribers.Subscriber, AutoCloseable {
  /**
   * A timer and the clock disagree a little, and a pass that finds nothing due would not return.
   */
  private static final Duration SLACK = Duration.ofMillis(20);

  private final Owner owner;
  private final Watches watches;
  private final Subscribers<Ledger> subscribers;
  private final Runnable wake;
  private final Consumer<ObjectId> repaired;
  private final Map<ObjectId, WatchedObject> entries = new HashMap<>();
  private final List<Fight> fights = new ArrayList<>();
  private boolean attentive;
  private Set<ObjectId> followed = Set.of();

  /**
   * An object whose repair is put off, since someone keeps undoing it.
   *
   * @param rival that someone's field manager; empty if the object was deleted, which leaves no
   *     name
   */
  public record Fight(ObjectId id, String rival, Instant nextRepair) {}

  Ledger(
      Owner owner,
      Watches watches,
      Subscribers<Ledger> subscribers,
      Runnable wake,
      Consumer<ObjectId> repaired) {
    this.owner = owner;
    this.watches = watches;
    this.subscribers = subscribers;
    this.wake = wake;
    this.repaired = repaired;
  }

  /** Has every object read again, in case a watch missed something or was not allowed. */
  public synchronized void distrustAll() {
    entries.values().forEach(WatchedObject::distrust);
  }

  /** Sets whether any change, one of status too, wakes the owner. */
  public synchronized void setAttentive(boolean attentive) {
    this.attentive = attentive;
  }

  /** Has any change to these objects, and to no others, wake the owner even if it is at rest. */
  public synchronized void follow(Set<ObjectId> ids) {
    followed = Set.copyOf(ids);
  }

  /** Starts a new list of {@link #fights()}. */
  public synchronized void clearFights() {
    fights.clear();
  }

  /** The repairs that have been put off. */
  public synchronized List<Fight> fights() {
    return List.copyOf(fights);
  }

  /** Forgets every object but these. */
  public synchronized void retain(Set<ObjectId> ids) {
    entries.keySet().stream().filter(id -> !ids.contains(id)).toList().forEach(this::forget);
  }

  /** Whether the object was right by this very manifest when it was last examined. */
  public synchronized boolean holds(Desired object) {
    WatchedObject entry = entries.get(object.id());
    return entry != null && entry.uidAs(object).isPresent();
  }

  /** Whether a watch has shown that the object has changed, or may have. */
  public synchronized boolean needsAttention(ObjectId id) {
    WatchedObject entry = entries.get(id);
    return entry != null && entry.needsAttention();
  }

  @Override
  public synchronized Optional<String> settledUid(Desired object) {
    WatchedObject entry = entries.get(object.id());
    if (entry == null || !holds(object)) {
      return Optional.empty();
    }
    if (!entry.needsAttention()) {
      return entry.uidAs(object).filter(_ -> entry.isTrusted());
    }
    Instant nextRepair = entry.pace().nextRepair();
    if (nextRepair.isBefore(Instant.now())) {
      return Optional.empty();
    }
    fights.add(new Fight(object.id(), entry.lastEditor(), nextRepair));
    return entry.uidAs(object);
  }

  @Override
  public synchronized Optional<EditHistory> historyOf(ObjectId id, Metadata live) {
    return Optional.ofNullable(entries.get(id))
        .flatMap(entry -> entry.historyUpTo(live, owner.ownershipOf(live)));
  }

  @Override
  public synchronized boolean hasCompleted(Desired job, boolean presumed) {
    WatchedObject entry = entries.get(job.id());
    return entry == null ? presumed : entry.hasCompleted(job, presumed);
  }

  @Override
  public synchronized void expect(Address address) {
    entries.computeIfAbsent(address.id(), _ -> new WatchedObject()).expect();
    subscribers.add(address.id(), this);
  }

  @Override
  public synchronized void record(Desired object, Metadata live, boolean written) {
    WatchedObject entry = requireNonNull(entries.get(object.id()));
    if (written && holds(object)) {
      entry.pace().repaired(Instant.now());
      repaired.accept(object.id());
    }
    entry.record(object, live, owner.ownershipOf(live)).ifPresent(this::wakeAt);
    // Only now is the kind sure to be served. A new watch starts with a list, so it misses nothing.
    watches.cover(object.address());
    if (entry.hasDrifted()) {
      wake.run();
    }
  }

  @Override
  public synchronized void forget(ObjectId id) {
    entries.remove(id);
    subscribers.remove(id, this);
  }

  @Override
  public void seen(ObjectId id, Metadata metadata) {
    Ownership ownership = owner.ownershipOf(metadata);
    notice(id, Sighting.of(metadata, ownership), Optional.of(ownership));
  }

  @Override
  public void gone(ObjectId id, ResourceVersion version) {
    notice(id, Sighting.gone(version), Optional.empty());
  }

  private synchronized void notice(ObjectId id, Sighting sighting, Optional<Ownership> ownership) {
    WatchedObject entry = entries.get(id);
    if (entry == null || !entry.isNews(sighting.version())) {
      return;
    }
    boolean wasDrifted = entry.hasDrifted();
    entry.notice(sighting, ownership).ifPresent(this::wakeAt);
    boolean drifted = entry.isTrusted() && entry.hasDrifted() && !wasDrifted;
    if (drifted) {
      entry.pace().drifted(Instant.now());
    }
    // An untrusted object may be one that the owner waits to see deleted or released.
    boolean awaited = !entry.isTrusted() && sighting.fingerprint().isEmpty();
    if (drifted || awaited || attentive || followed.contains(id)) {
      wake.run();
    }
  }

  private void wakeAt(Instant time) {
    long delay = Duration.between(Instant.now(), time).plus(SLACK).toMillis();
    CompletableFuture.delayedExecutor(delay, TimeUnit.MILLISECONDS).execute(wake);
  }

  @Override
  public void close() {
    retain(Set.of());
  }
}
