package dev.dhalloperator.operator.cluster;

import com.fasterxml.jackson.databind.JsonNode;
import dev.dhalloperator.manifests.ObjectId;
import java.util.function.Predicate;

/** Hears from {@link Watches}, on their threads. It must be quick. */
public interface WatchListener {
  /** An object was listed, created or changed. Unless it is followed whole, it is only metadata. */
  void seen(ObjectId id, JsonNode object);

  /** An object was deleted, or no longer matches the selector. */
  void gone(ObjectId id, ResourceVersion version);

  /**
   * A watch has started or started over, and may have missed deletions.
   *
   * @param absent true of the objects that the watch covers and did not find
   * @param version when they were looked for
   */
  void listed(Predicate<ObjectId> absent, ResourceVersion version);

  /**
   * A list has begun or ended. In between, only some of the objects have been seen.
   *
   * @param namespace empty for all
   */
  default void setListing(String namespace, boolean underWay) {}

  /** The right to watch these objects has been missing for long. If it returns, they are listed. */
  default void lostSightOf(Predicate<ObjectId> covered) {}
}
