package dev.dhalloperator.operator.reconcile.stored;

import dev.dhalloperator.operator.api.DhallConfig;
import dev.dhalloperator.operator.cluster.Metadata;
import dev.dhalloperator.operator.cluster.ResourceVersion;
import java.util.Optional;

/**
 * Finds out whether a config was deleted with {@code --cascade=orphan}. Kubernetes says so only by
 * a finalizer, which its garbage collector takes off again within moments. So the versions that the
 * config has had since its deletion are searched, and what is found is kept in an annotation.
 */
public final class OrphanRequest {
  private static final String ORPHAN = "orphan";

  private ResourceVersion searchedUpTo = ResourceVersion.NONE;
  private boolean found;

  public boolean wasMade(DhallConfig config, StoredConfig stored) {
    if (found || ORPHAN.equals(config.getMetadata().getAnnotations().get(DhallConfig.CASCADE))) {
      return true;
    }
    var latest = new ResourceVersion(config.getMetadata().getResourceVersion());
    if (config.hasFinalizer(ORPHAN) || isInHistory(stored, latest)) {
      stored.annotate(DhallConfig.CASCADE, ORPHAN);
      found = true;
    }
    searchedUpTo = latest;
    return found;
  }

  private boolean isInHistory(StoredConfig stored, ResourceVersion latest) {
    ResourceVersion version = latest;
    while (version.isAfter(searchedUpTo)) {
      Optional<Metadata> earlier = stored.metadataBefore(version).filter(Metadata::isTerminating);
      if (earlier.isEmpty() || !version.isAfter(earlier.get().resourceVersion())) {
        return false;
      }
      if (earlier.get().finalizers().contains(ORPHAN)) {
        return true;
      }
      version = earlier.get().resourceVersion();
    }
    return false;
  }
}
