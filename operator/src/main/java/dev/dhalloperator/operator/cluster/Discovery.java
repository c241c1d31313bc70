package dev.dhalloperator.operator.cluster;

import com.fasterxml.jackson.databind.JsonNode;
import dev.dhalloperator.operator.cluster.ApiException.Call;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Remembers which kinds the API server has, and asks again when one is missed. */
public final class Discovery {
  private static final String AGGREGATED =
      "application/json;g=apidiscovery.k8s.io;v=v2;as=APIGroupDiscoveryList";
  private static final Call DISCOVER = new Call("discover the served kinds", null, null);

  /** Many configs may be waiting for one missing kind, and an answer this new serves them all. */
  private static final Duration FRESH = Duration.ofMillis(200);

  private final Transport transport;
  private final ReentrantLock refreshing = new ReentrantLock();
  private volatile @Nullable ServedKinds kinds;
  private long refreshedAt;

  Discovery(Transport transport) {
    this.transport = transport;
  }

  /** Sends a request. A 404 for a kind's path means that what is known here is out of date. */
  <T> T noticing(Supplier<T> request) {
    try {
      return request.get();
    } catch (ApiException e) {
      if (e.isKindUnserved()) {
        invalidate();
      }
      throw e;
    }
  }

  /** The kinds as last seen. */
  public ServedKinds known() {
    ServedKinds known = kinds;
    return known == null ? refresh() : known;
  }

  /** The kinds as they are now. */
  public ServedKinds refresh() {
    refreshing.lock();
    try {
      ServedKinds known = kinds;
      if (known == null || System.nanoTime() - refreshedAt > FRESH.toNanos()) {
        known = ServedKinds.of(List.of(fetch("api"), fetch("apis")));
        kinds = known;
        refreshedAt = System.nanoTime();
      }
      return known;
    } finally {
      refreshing.unlock();
    }
  }

  /** Makes the next question go to the server, after a sign that a kind has gone. */
  public void invalidate() {
    kinds = null;
  }

  /** The preferred version of a kind, if the server has the kind. */
  public Optional<ResourceType> find(String group, String kind) {
    return known().preferred(group, kind).or(() -> refresh().preferred(group, kind));
  }

  /** The kinds as they are now, from a server that has finished starting and so lists them all. */
  public ServedKinds complete() {
    transport.probe(DISCOVER, "readyz");
    invalidate();
    return refresh();
  }

  /** Whether the server itself says that it does not serve this version of a kind. */
  boolean surelyLacks(ResourceType type) {
    try {
      return refresh().find(type.group(), type.version(), type.kind()).isEmpty();
    } catch (ApiException _) {
      return false;
    }
  }

  private JsonNode fetch(String root) {
    JsonNode document = transport.get(DISCOVER, root, AGGREGATED).body();
    // Anything else would read as a server with no kinds, whose objects must all be gone.
    if (!document.path("kind").asText().equals("APIGroupDiscoveryList")
        || document.path("items").isEmpty()) {
      throw ApiException.unintelligible(DISCOVER);
    }
    return document;
  }
}
