package dev.dhalloperator.operator.apply;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.toSet;

import dev.dhalloperator.manifests.ObjectId;
import dev.dhalloperator.operator.apply.Change.Action;
import java.util.ArrayDeque;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/**
 * The steps of one apply, and the order in which they can be taken. Whatever may lift a block comes
 * first, so that little is written if the block stays. Stages order the rest, and steps of waves
 * that are not yet open are held back. It is read in parallel, and changed only between batches.
 */
final class Agenda {
  private final Set<ObjectId> wanted;
  private final WaveOrder waves;
  private final Map<ObjectId, Step> steps = new LinkedHashMap<>();
  private final Map<ObjectId, Step.Write> writes = new HashMap<>();

  /** The blocked objects that have not been given up, each with those that may lift its block. */
  private final Map<ObjectId, Set<ObjectId>> waiting = new HashMap<>();

  private final Set<ObjectId> removed = new HashSet<>();

  /** The last wave whose steps can be taken. All can while the objects are only examined. */
  private int lastOpen = Integer.MAX_VALUE;

  Agenda(Set<ObjectId> wanted, WaveOrder waves) {
    this.wanted = wanted;
    this.waves = waves;
  }

  /** Holds back the steps of all waves after this one. */
  void openUpTo(int wave) {
    lastOpen = wave;
  }

  /** The steps that are not held back. */
  Stream<Step> openSteps() {
    return steps().filter(step -> isOpen(step.object().id()));
  }

  Stream<Step> steps() {
    return steps.values().stream();
  }

  /** The objects that may lift the block of this one, if it has any. */
  List<ObjectId> awaitedBy(ObjectId id) {
    return waiting.getOrDefault(id, Set.of()).stream().sorted().toList();
  }

  boolean isFinished() {
    return open(writes).isEmpty() && open(waiting).isEmpty();
  }

  /** Notes a step that waits for nothing. */
  void put(Step step) {
    put(step, Set.of());
  }

  void put(Step step, Set<ObjectId> lifters) {
    ObjectId id = step.object().id();
    steps.put(id, step);
    writes.remove(id);
    waiting.remove(id);
    if (step instanceof Step.Write write) {
      writes.put(id, write);
    } else if (!lifters.isEmpty()) {
      waiting.put(id, lifters);
    }
  }

  /** Leaves an object unwritten. */
  void cancel(ObjectId id) {
    writes.remove(id);
    waiting.remove(id);
  }

  /** Notes that these dropped objects have been dealt with. */
  void removed(List<ObjectId> dropped) {
    removed.addAll(dropped);
  }

  /** Whether any of these is still to be examined, written or deleted. */
  boolean awaitsAny(Set<ObjectId> ids) {
    return ids.stream().anyMatch(id -> isReady(id) || waiting.containsKey(id) || isUnseen(id));
  }

  List<Desired> blockedBy(Set<ObjectId> lifted) {
    Set<ObjectId> done =
        lifted.stream()
            .filter(id -> removed.contains(id) || steps.get(id) instanceof Step.Done)
            .collect(toSet());
    return waiting.entrySet().stream()
        .filter(blocked -> isOpen(blocked.getKey()))
        .filter(blocked -> blocked.getValue().stream().anyMatch(done::contains))
        .map(blocked -> requireNonNull(steps.get(blocked.getKey())).object())
        .toList();
  }

  /** The writes that come next. If there are none, {@link #nextRemovals} do. */
  List<Step.Write> nextWrites() {
    List<ObjectId> blocked = open(waiting);
    List<ObjectId> next =
        blocked.isEmpty()
            ? open(writes)
            : liftersOf(blocked).stream().filter(this::isReady).toList();
    return earliest(next.stream().filter(writes::containsKey).toList()).stream()
        .sorted()
        .map(id -> requireNonNull(writes.get(id)))
        .toList();
  }

  /** The dropped objects that are in the way. */
  List<ObjectId> nextRemovals() {
    return liftersOf(open(waiting)).stream().filter(this::isToBeRemoved).sorted().toList();
  }

  /**
   * The blocked objects that nothing will lift: first those that wait for nothing, and then those
   * that wait for each other.
   */
  List<Step.Blocked> hopeless() {
    List<ObjectId> stuck =
        open(waiting).stream()
            .filter(id -> liftersOf(List.of(id)).stream().noneMatch(this::isReady))
            .toList();
    List<ObjectId> first =
        stuck.stream().filter(id -> !awaitsAny(requireNonNull(waiting.get(id)))).toList();
    return (first.isEmpty() ? stuck : first)
        .stream().sorted().map(id -> (Step.Blocked) requireNonNull(steps.get(id))).toList();
  }

  private List<ObjectId> open(Map<ObjectId, ?> pending) {
    return pending.keySet().stream().filter(this::isOpen).toList();
  }

  private boolean isOpen(ObjectId id) {
    return waves.waveOf(id) <= lastOpen;
  }

  private static List<ObjectId> earliest(List<ObjectId> ids) {
    return ids.isEmpty() ? ids : Stage.group(ids, id -> id).firstEntry().getValue();
  }

  /** Those that these objects wait for, and those that they in turn wait for. */
  private List<ObjectId> liftersOf(Collection<ObjectId> blocked) {
    var found = new HashSet<ObjectId>();
    var left = new ArrayDeque<>(blocked);
    while (!left.isEmpty()) {
      waiting.getOrDefault(left.pop(), Set.of()).stream().filter(found::add).forEach(left::push);
    }
    return List.copyOf(found);
  }

  private boolean isReady(ObjectId id) {
    Step.Write write = writes.get(id);
    return write == null ? isToBeRemoved(id) : !isCosmetic(write.change());
  }

  /** A release often relabels all its objects. Only a Namespace's labels can lift a block. */
  static boolean isCosmetic(Change change) {
    return change.action() == Action.UPDATE
        && !Kind.NAMESPACE.matches(change.id())
        && change.fields().stream().allMatch(field -> field.startsWith("metadata."));
  }

  private boolean isToBeRemoved(ObjectId id) {
    return !wanted.contains(id) && !removed.contains(id);
  }

  private boolean isUnseen(ObjectId id) {
    return wanted.contains(id) && !steps.containsKey(id);
  }
}
