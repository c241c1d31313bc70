package dev.dhalloperator.operator.reconcile.stored;

import static java.util.stream.Collectors.toSet;

import dev.dhalloperator.manifests.ObjectId;
import dev.dhalloperator.operator.api.InventoryEntry;
import dev.dhalloperator.operator.apply.Change.Action;
import dev.dhalloperator.operator.apply.ChangeSet;
import dev.dhalloperator.operator.apply.Desired;
import dev.dhalloperator.operator.apply.JobRun;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.SequencedMap;
import java.util.Set;
import java.util.TreeMap;

/** The objects that a config tracks, as one pass changes them. */
public final class Inventory {
  private record Tracked(String version, int wave) {}

  private final NavigableMap<ObjectId, Tracked> objects = new TreeMap<>();
  private final Map<ObjectId, JobRun> runs = new HashMap<>();

  public Inventory(List<InventoryEntry> entries) {
    for (InventoryEntry entry : entries) {
      objects.put(entry.id(), new Tracked(entry.version(), entry.wave()));
      Optional.ofNullable(entry.job())
          .flatMap(JobRecords::runIn)
          .ifPresent(run -> runs.put(entry.id(), run));
    }
  }

  public boolean isEmpty() {
    return objects.isEmpty();
  }

  public Set<ObjectId> ids() {
    return new HashSet<>(objects.keySet());
  }

  /** Returns whether any of the objects is new. */
  public boolean add(List<Desired> wanted) {
    int before = objects.size();
    for (Desired object : wanted) {
      objects.put(object.id(), new Tracked(object.address().type().version(), object.wave()));
    }
    return objects.size() > before;
  }

  /** Drops the objects that a prune has shown to be gone or no longer ours, and no others. */
  public void removeSettled(ChangeSet pruned) {
    for (ObjectId id : pruned.ids(Action.PRUNE, Action.RELEASE, Action.FORGET)) {
      objects.remove(id);
      runs.remove(id);
    }
  }

  /** The tracked objects that are not among these, in order, each with its wave. */
  public SequencedMap<ObjectId, Integer> beyond(List<Desired> wanted) {
    Set<ObjectId> ids = wanted.stream().map(Desired::id).collect(toSet());
    var others = new LinkedHashMap<ObjectId, Integer>();
    objects.forEach(
        (id, tracked) -> {
          if (!ids.contains(id)) {
            others.put(id, tracked.wave);
          }
        });
    return others;
  }

  /** The latest run of each Job that has one on record. */
  public Map<ObjectId, JobRun> runs() {
    return Map.copyOf(runs);
  }

  public void replaceRuns(Map<ObjectId, JobRun> latest) {
    runs.clear();
    runs.putAll(latest);
  }

  public List<InventoryEntry> entries() {
    var entries = new ArrayList<InventoryEntry>();
    objects.forEach((id, tracked) -> entries.add(entryOf(id, tracked)));
    return entries;
  }

  private InventoryEntry entryOf(ObjectId id, Tracked tracked) {
    JobRun run = runs.get(id);
    return new InventoryEntry(
        id.group(),
        tracked.version,
        id.kind(),
        id.namespace(),
        id.name(),
        tracked.wave,
        run == null ? null : JobRecords.of(run));
  }
}
