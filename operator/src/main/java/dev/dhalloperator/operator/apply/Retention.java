package dev.dhalloperator.operator.apply;

import dev.dhalloperator.manifests.ObjectId;
import dev.dhalloperator.manifests.PruneRules;
import dev.dhalloperator.operator.cluster.Address;
import dev.dhalloperator.operator.cluster.Metadata;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/** Decides which objects are kept, and released, rather than deleted. */
public final class Retention {
  /** {@code enabled} lets any object be pruned; {@code disabled} keeps any. */
  public static final String ANNOTATION = PruneRules.ANNOTATION;

  private final boolean keepAll;
  private final Set<String> wantedUids = new HashSet<>();
  private final Set<ObjectId> wantedInAnyGroup = new HashSet<>();
  private final Set<ObjectId> containers = ConcurrentHashMap.newKeySet();

  private Retention(boolean keepAll) {
    this.keepAll = keepAll;
  }

  /** Keeps everything. */
  public static Retention ofAll() {
    return new Retention(true);
  }

  /** The usual rules, beside objects that stay and the changes that applied them. */
  public static Retention beside(List<Desired> wanted, ChangeSet applied) {
    var retention = new Retention(false);
    applied.changes().forEach(change -> retention.wantedUids.add(change.uid()));
    for (Desired object : wanted) {
      retention.wantedInAnyGroup.add(withoutGroup(object.id()));
      retention.spareContainersOf(object.address());
    }
    return retention;
  }

  /** Whether an object of this kind is pruned only when it is annotated so. */
  public static boolean isKeptByDefault(ObjectId id) {
    return PruneRules.isKeptByDefault(id);
  }

  /** Whether this is a wanted object under another name, as one that two API groups serve. */
  boolean isStillWanted(Metadata live) {
    return wantedUids.contains(live.uid());
  }

  boolean keeps(ObjectId id, Metadata live) {
    if (keepAll || containers.contains(id)) {
      return true;
    }
    return live.annotation(ANNOTATION).isEmpty()
        ? isKeptByDefault(id) || wantedInAnyGroup.contains(withoutGroup(id))
        : isAnnotatedToStay(live);
  }

  static boolean isAnnotatedToStay(Metadata live) {
    return PruneRules.asksToStay(live.annotation(ANNOTATION));
  }

  void spareContainersOf(Address object) {
    containers.addAll(Containers.of(object));
  }

  void spareNamespaceOf(ObjectId object) {
    containers.add(Kind.NAMESPACE.named("", object.namespace()));
  }

  private static ObjectId withoutGroup(ObjectId id) {
    return new ObjectId("", id.kind(), id.namespace(), id.name());
  }
}
