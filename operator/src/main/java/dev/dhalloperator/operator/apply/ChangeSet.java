package dev.dhalloperator.operator.apply;

import dev.dhalloperator.manifests.ObjectId;
import dev.dhalloperator.operator.apply.Change.Action;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** The outcome of an apply or a prune, from which inventory, events and plan all derive. */
public record ChangeSet(List<Change> changes, List<ObjectFault> faults) {
  public static final ChangeSet EMPTY = new ChangeSet(List.of(), List.of());

  public ChangeSet {
    changes = List.copyOf(changes);
    faults = List.copyOf(faults);
  }

  /** The objects that had one of these outcomes. */
  public List<ObjectId> ids(Action... actions) {
    List<Action> wanted = List.of(actions);
    return changes.stream()
        .filter(change -> wanted.contains(change.action()))
        .map(Change::id)
        .toList();
  }

  /** The objects whose deletion has not finished. */
  public List<ObjectId> lingering() {
    return changes.stream().filter(change -> change.action().lingers()).map(Change::id).toList();
  }

  /** The changes that alter the cluster. */
  public List<Change> writes() {
    return changes.stream().filter(change -> change.action().isWrite()).toList();
  }

  /** The changes to all other objects than these. */
  public ChangeSet without(Set<ObjectId> objects) {
    return new ChangeSet(
        changes.stream().filter(change -> !objects.contains(change.id())).toList(), faults);
  }

  /** This followed by another. */
  public ChangeSet plus(ChangeSet later) {
    return new ChangeSet(
        Stream.concat(changes.stream(), later.changes.stream()).toList(),
        Stream.concat(faults.stream(), later.faults.stream()).toList());
  }
}
