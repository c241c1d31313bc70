package dev.dhalloperator.operator.drift;

import dev.dhalloperator.manifests.ObjectId;
import dev.dhalloperator.operator.apply.Owner;
import dev.dhalloperator.operator.cluster.Cluster;
import dev.dhalloperator.operator.cluster.Watches;
import java.util.Set;
import java.util.function.Consumer;

/**
 * Watches the objects that carry an owner's label, and passes each event to the ledgers it
 * concerns.
 */
public final class DriftDetector implements AutoCloseable {
  private final Subscribers<Ledger> ledgers = new Subscribers<>();
  private final Watches watches;

  /** Watches in these namespaces, or everywhere if there are none. */
  public DriftDetector(Cluster cluster, Set<String> namespaces) {
    watches = cluster.watches(namespaces, Owner.LABEL, ledgers);
  }

  /**
   * A new ledger, which the caller closes.
   *
   * @param wake asks for the owner to be reconciled
   * @param repaired hears of each object that was put back
   */
  public Ledger open(Owner owner, Runnable wake, Consumer<ObjectId> repaired) {
    return new Ledger(owner, watches, ledgers, wake, repaired);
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
