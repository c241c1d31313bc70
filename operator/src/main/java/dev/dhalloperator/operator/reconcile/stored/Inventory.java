package dev.dhalloperator.operator.reconcile.stored;

import static java.util.stream.Collectors.toSet;

import dev.dhalloperator.manifests.ObjectId;
import dev.dhalloperator.operator.api.InventoryEntry;
import dev.dhalloperator.operator.apply.Change.Action;
import dev.dhalloperator.operator.apply.ChangeSet;
import dev.dhalloperator.operator.apply.Desired;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;

/** The objects that a config tracks, as one pass changes them. */
public final class Inventory {
  private final NavigableMap<ObjectId, String> versions = new TreeMap<>();

  public Inventory(List<InventoryEntry> entries) {
    for (InventoryEntry entry : entries) {
      versions.put(entry.id(), entry.version());
    }
  }

  public boolean isEmpty() {
    return versions.isEmpty();
  }

  public Set<ObjectId> ids() {
    return new HashSet<>(versions.keySet());
  }

  /** Returns whether any of the objects is new. */
  public boolean add(List<Desired> objects) {
    int before = versions.size();
    objects.forEach(object -> versions.put(object.id(), object.address().type().version()));
    return versions.size() > before;
  }

  /** Drops the objects that a prune has shown to be gone or no longer ours, and no others. */
  public void removeSettled(ChangeSet pruned) {
    pruned.ids(Action.PRUNE, Action.RELEASE, Action.FORGET).forEach(versions::remove);
  }

  /** The tracked objects that are not among these. */
  public List<ObjectId> beyond(List<Desired> wanted) {
    Set<ObjectId> ids = wanted.stream().map(Desired::id).collect(toSet());
    return versions.keySet().stream().filter(id -> !ids.contains(id)).toList();
  }

  public List<InventoryEntry> entries() {
    var entries = new ArrayList<InventoryEntry>();
    versions.forEach(
        (id, version) ->
            entries.add(
                new InventoryEntry(id.group(), version, id.kind(), id.namespace(), id.name())));
    return entries;
  }
}
