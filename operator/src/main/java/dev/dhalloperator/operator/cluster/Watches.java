package dev.dhalloperator.operator.cluster;

import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.BooleanSupplier;

/** Watches with one selector and one listener, each started when first needed. */
public final class Watches implements AutoCloseable {
  private final Transport transport;
  private final Discovery discovery;
  private final Set<String> namespaces;
  private final String labelSelector;
  private final WatchListener listener;
  private final Map<Key, ResourceWatch> running = new ConcurrentHashMap<>();
  private final LongAdder failures = new LongAdder();
  private volatile boolean closed;

  private enum Interest {
    METADATA,
    REQUIRED,
    OPTIONAL
  }

  private record Key(String group, String kind, String namespace) {}

  Watches(
      Transport transport,
      Discovery discovery,
      Set<String> namespaces,
      String labelSelector,
      WatchListener listener) {
    this.transport = transport;
    this.discovery = discovery;
    this.namespaces = Set.copyOf(namespaces);
    this.labelSelector = labelSelector;
    this.listener = listener;
  }

  /** Makes sure that this object's metadata is watched, if it lies where watching is allowed. */
  public void cover(Address address) {
    if (closed || !(namespaces.isEmpty() || namespaces.contains(address.namespace()))) {
      return;
    }
    start(address.type(), namespaces.isEmpty() ? "" : address.namespace(), Interest.METADATA);
  }

  /**
   * Watches whole objects of a kind wherever that is allowed. It outlasts the loss of the kind, and
   * each namespace fails and recovers by itself.
   */
  public void follow(ResourceType type) {
    everywhere().forEach(each -> start(type, each, Interest.REQUIRED));
  }

  /**
   * The same for a kind that the operator can do without. While the server lacks it, or refuses it,
   * the watch waits for that to change and does not count as failing.
   */
  public void followIfOffered(ResourceType type) {
    everywhere().forEach(each -> start(type, each, Interest.OPTIONAL));
  }

  private Set<String> everywhere() {
    return namespaces.isEmpty() ? Set.of("") : namespaces;
  }

  /** Whether every watch is still trying. */
  public boolean isAlive() {
    return running.values().stream().noneMatch(ResourceWatch::isDead);
  }

  /** Whether every watch keeps failing. */
  public boolean isBlind() {
    return running.values().stream().allMatch(ResourceWatch::isFailing);
  }

  /** The number of watches that keep failing. */
  public long failing() {
    return running.values().stream().filter(ResourceWatch::isFailing).count();
  }

  /** The number of failed attempts so far. */
  public long failures() {
    return failures.sum();
  }

  private void start(ResourceType type, String namespace, Interest interest) {
    boolean followed = interest != Interest.METADATA;
    running.compute(
        new Key(type.group(), type.kind(), namespace),
        (_, watch) -> {
          if (watch != null && !watch.hasRetired()) {
            return watch;
          }
          var detail = followed ? Listing.Detail.WHOLE : Listing.Detail.METADATA;
          var listing =
              new Listing(type, namespace, detail, Map.of("labelSelector", labelSelector));
          BooleanSupplier isObsolete = () -> !followed && discovery.surelyLacks(type);
          var attempts =
              new WatchFailures(listing.subject(), failures, interest == Interest.OPTIONAL);
          return new ResourceWatch(transport, listing, isObsolete, listener, attempts).start();
        });
  }

  @Override
  public void close() {
    closed = true;
    running.values().forEach(ResourceWatch::stop);
    running.clear();
  }
}
