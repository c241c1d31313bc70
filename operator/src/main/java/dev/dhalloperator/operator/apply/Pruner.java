package dev.dhalloperator.operator.apply;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toSet;

import dev.dhalloperator.manifests.ObjectId;
import dev.dhalloperator.operator.apply.Change.Action;
import dev.dhalloperator.operator.cluster.Address;
import dev.dhalloperator.operator.cluster.ApiException;
import dev.dhalloperator.operator.cluster.Metadata;
import dev.dhalloperator.operator.cluster.Requests;
import dev.dhalloperator.operator.cluster.ResourceType;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.CopyOnWriteArrayList;

/** Deletes or releases tracked objects, in the reverse of the order in which they are applied. */
public final class Pruner {
  private final Session session;

  /** Each with the wave in which it was applied. */
  private final Map<ObjectId, Integer> objects;

  private final Retention retention;
  private final boolean dryRun;

  /** An object is tracked before its first write, which the account may never have been allowed. */
  private final boolean someUnwritten;

  private final Map<ObjectId, Change> changes = new ConcurrentSkipListMap<>();
  private final List<ObjectFault> faults = new CopyOnWriteArrayList<>();
  private final Object releasingContainers = new Object();

  private Pruner(
      Session session,
      Map<ObjectId, Integer> objects,
      Retention retention,
      boolean dryRun,
      boolean someUnwritten) {
    this.session = session;
    this.objects = objects;
    this.retention = retention;
    this.dryRun = dryRun;
    this.someUnwritten = someUnwritten;
  }

  /**
   * Removes the objects, each given with its wave. One that is in neither the changes nor the
   * faults was not reached, or is of a kind whose fate cannot be told.
   */
  public static ChangeSet prune(
      Session session, Map<ObjectId, Integer> objects, Retention retention) {
    return new Pruner(session, objects, retention, false, true).run();
  }

  /**
   * The same for objects that have all been written, so that only the account need look at them.
   */
  public static ChangeSet pruneWritten(
      Session session, Map<ObjectId, Integer> objects, Retention retention) {
    return new Pruner(session, objects, retention, false, false).run();
  }

  /** What {@link #prune} would do. It only reads. */
  public static ChangeSet plan(
      Session session, Map<ObjectId, Integer> objects, Retention retention) {
    return new Pruner(session, objects, retention, true, true).run();
  }

  private ChangeSet run() {
    var waves = new TreeMap<Integer, List<ObjectId>>();
    objects.forEach((id, wave) -> waves.computeIfAbsent(wave, _ -> new ArrayList<>()).add(id));
    for (List<ObjectId> wave : waves.reversed().values()) {
      removeWave(wave);
      // A plan tells of all that would go in the end.
      if (!faults.isEmpty() || (!dryRun && wave.stream().anyMatch(this::lingers))) {
        break;
      }
    }
    return new ChangeSet(List.copyOf(changes.values()), faults);
  }

  private void removeWave(List<ObjectId> wave) {
    var stages = Stage.group(wave, id -> id);
    boolean hasWorkloads = stages.containsKey(Stage.WORKLOADS);
    for (var stage : stages.reversed().entrySet()) {
      // The account may owe its rights to a binding here, and needs them to try again.
      if (!faults.isEmpty() && stage.getKey().compareTo(Stage.BINDINGS) <= 0) {
        break;
      }
      removeAll(stage.getValue().stream().filter(id -> !changes.containsKey(id)).toList());
      // The controller that a custom resource's finalizer waits for may be among the rest.
      if (stage.getKey() == Stage.CUSTOM_RESOURCES
          && stage.getValue().stream()
              .anyMatch(id -> lingers(id) || (hasWorkloads && faulty(id)))) {
        break;
      }
    }
  }

  private boolean lingers(ObjectId id) {
    Change change = changes.get(id);
    return change != null && change.action().lingers();
  }

  private boolean faulty(ObjectId id) {
    return faults.stream().anyMatch(fault -> fault.id().equals(id));
  }

  private void removeAll(List<ObjectId> ids) {
    var moved = new ArrayList<ObjectId>();
    for (ObjectFault.Refused refused : tryAll(ids)) {
      if (refused.cause().isKindUnserved()) {
        moved.add(refused.id());
      } else {
        faults.add(refused);
      }
    }
    // Discovery was out of date, and now has the version that is served, if any is.
    faults.addAll(tryAll(moved));
  }

  private List<ObjectFault.Refused> tryAll(List<ObjectId> ids) {
    try {
      return Requests.forEach(addressesOf(ids), this::tryToRemove).stream()
          .flatMap(Optional::stream)
          .toList();
    } catch (ApiException discoveryFailed) {
      faults.add(new ObjectFault.Refused(ids.getFirst(), discoveryFailed));
      return List.of();
    }
  }

  /** The objects whose kind the server has. Those of a kind that is gone went with it. */
  private List<Address> addressesOf(List<ObjectId> objects) {
    var addresses = new ArrayList<Address>();
    var byKind = objects.stream().collect(groupingBy(Kind::of));
    byKind.forEach(
        (kind, ids) -> {
          Optional<ResourceType> type = session.discovery().find(kind.group(), kind.name());
          if (type.isPresent()) {
            ids.forEach(id -> addresses.add(type.get().at(id.namespace(), id.name())));
            return;
          }
          switch (session.survey().fateOf(kind.group(), kind.name())) {
            case GONE -> ids.forEach(id -> changes.put(id, Change.of(Action.FORGET, id, "")));
            case UNSERVED -> ids.forEach(id -> faults.add(new ObjectFault.Unreachable(id)));
            case UNKNOWN -> ids.forEach(retention::spareNamespaceOf);
          }
        });
    return addresses;
  }

  private Optional<ObjectFault.Refused> tryToRemove(Address address) {
    try {
      removeInAnyVersion(address);
      return Optional.empty();
    } catch (ApiException e) {
      if (someUnwritten
          && e.isUnauthorized()
          && session.survey().surelyLacks(address, session.owner()::isMarkedOn)) {
        changes.put(address.id(), Change.of(Action.FORGET, address.id(), ""));
        return Optional.empty();
      }
      return Optional.of(new ObjectFault.Refused(address.id(), e));
    } catch (ApplyException e) {
      faults.addAll(e.faults());
      return Optional.empty();
    }
  }

  /** The version in which an object is stored needs no conversion webhook, which may be down. */
  private void removeInAnyVersion(Address preferred) {
    ResourceType type = preferred.type();
    Iterator<ResourceType> others =
        session.discovery().known().named(type.kind()).stream()
            .filter(other -> other.group().equals(type.group()) && !other.equals(type))
            .iterator();
    for (ResourceType version = type; ; version = others.next()) {
      try {
        remove(version.at(preferred.namespace(), preferred.name()));
        return;
      } catch (ApiException e) {
        if (!e.isConversionFailure() || !others.hasNext()) {
          throw e;
        }
      }
    }
  }

  private void remove(Address address) {
    changes.put(address.id(), Requests.retryConflicts(_ -> attempt(address)));
  }

  private Change attempt(Address address) {
    session.memory().forget(address.id());
    Optional<Metadata> found = session.client().getMetadata(address);
    if (found.isEmpty()) {
      return Change.of(Action.FORGET, address.id(), "");
    }
    Action action = settle(address, found.get());
    if (action.lingers()) {
      session.memory().expect(address);
    }
    return Change.of(action, address.id(), found.get().uid());
  }

  private Action settle(Address address, Metadata live) {
    if (!session.owner().isMarkedOn(live) || retention.isStillWanted(live)) {
      return Action.FORGET;
    }
    if (retention.keeps(address.id(), live) || holdsProtected(address.id(), live)) {
      releaseContainersOf(address);
      if (!dryRun) {
        session.client().patch(address, Release.patch(session.owner(), live));
      }
      return Action.RELEASE;
    }
    if (live.isTerminating()) {
      return Action.WAIT;
    }
    return dryRun || session.client().delete(address, live) ? Action.PRUNE : Action.BEGIN_PRUNE;
  }

  private boolean holdsProtected(ObjectId id, Metadata live) {
    if (!Containers.isContainer(id) || live.isTerminating()) {
      return false;
    }
    Set<String> pruned = prunedUids();
    return Containers.holdsProtected(session, id, object -> pruned.contains(object.uid()));
  }

  private Set<String> prunedUids() {
    return changes.values().stream()
        .filter(change -> change.action() == Action.PRUNE)
        .map(Change::uid)
        .collect(toSet());
  }

  /** Before the object, which leaves the inventory: a later pass would not know to spare them. */
  private void releaseContainersOf(Address kept) {
    retention.spareContainersOf(kept);
    synchronized (releasingContainers) {
      List<ObjectId> dropped =
          Containers.of(kept).stream()
              .filter(id -> objects.containsKey(id) && !changes.containsKey(id))
              .toList();
      addressesOf(dropped).forEach(this::remove);
    }
  }
}
