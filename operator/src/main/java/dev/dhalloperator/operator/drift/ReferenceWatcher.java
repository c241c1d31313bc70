package dev.dhalloperator.operator.drift;

import dev.dhalloperator.operator.cluster.Cluster;
import dev.dhalloperator.operator.cluster.Watches;
import java.util.Set;

/** Watches the objects that configs read, such as Secrets and sources, by metadata alone. */
public final class ReferenceWatcher implements AutoCloseable {
  private final Subscribers<References> subscribers = new Subscribers<>();
  private final Watches watches;

  /** Watches in these namespaces, or everywhere if there are none. */
  public ReferenceWatcher(Cluster cluster, Set<String> namespaces) {
    watches = cluster.watches(namespaces, "", subscribers);
  }

  /** A new, empty set of references, which the caller clears when done with it. */
  public References open(Runnable changed) {
    return new References(watches::cover, subscribers, changed);
  }

  /** Its watches, to tell how they fare. */
  public Watches watches() {
    return watches;
  }

  @Override
  public void close() {
    watches.close();
  }
}
