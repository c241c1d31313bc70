package dev.dhalloperator.cli.changes;

import dev.dhalloperator.cli.changes.Outcome.Rendered;
import dev.dhalloperator.cli.report.Action;
import dev.dhalloperator.cli.report.ObjectChange;
import dev.dhalloperator.dhall.Json;
import dev.dhalloperator.manifests.KubernetesObject;
import dev.dhalloperator.manifests.ObjectId;
import dev.dhalloperator.manifests.diff.ObjectDiff;
import dev.dhalloperator.manifests.diff.Provenance;
import dev.dhalloperator.manifests.diff.ProvenanceMasking;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Predicate;

/** Finds how one config's objects differ between the sides. */
final class ObjectChanges {
  private ObjectChanges() {}

  /**
   * Compares the sides under each assumption that both have, and gives nothing if there is none.
   * An object's change is that of the first assumption under which it has one.
   *
   * @param stays whether an object that is dropped stays in the cluster
   */
  static Optional<List<ObjectChange>> between(
      Rendered before, Rendered after, Predicate<KubernetesObject> stays) {
    SortedMap<ObjectId, ObjectChange> found = new TreeMap<>();
    List<ObjectChange> nameless = new ArrayList<>();
    boolean compared = false;
    for (Assumption assumption : Assumption.values()) {
      List<KubernetesObject> old = before.views().get(assumption);
      List<KubernetesObject> now = after.views().get(assumption);
      if (old == null
          || now == null
          || (compared && old.equals(before.objects()) && now.equals(after.objects()))) {
        continue;
      }
      List<ObjectChange> fresh =
          of(old, now, stays).stream().filter(change -> !found.containsKey(change.id())).toList();
      if (assumption != Assumption.PRIVATE) {
        fresh.forEach(change -> found.put(change.id(), change));
      } else if (!fresh.isEmpty()) {
        var was = new PrivateView(bodies(old), bodies(before.decoys().get()));
        var is = new PrivateView(bodies(now), bodies(after.decoys().get()));
        for (ObjectChange change : fresh) {
          if (was.mayName(change.id()) || is.mayName(change.id())) {
            found.put(change.id(), masked(change, was, is));
          } else if (!compared) {
            nameless.add(withoutName(change));
          }
        }
      }
      compared = true;
    }
    List<ObjectChange> all = new ArrayList<>(found.values());
    all.addAll(nameless);
    return compared ? Optional.of(all) : Optional.empty();
  }

  /** The changes from one list of objects to another, in the order of their names. */
  static List<ObjectChange> of(
      List<KubernetesObject> before,
      List<KubernetesObject> after,
      Predicate<KubernetesObject> stays) {
    Map<ObjectId, KubernetesObject> dropped = new HashMap<>();
    before.forEach(object -> dropped.put(object.id(), object));
    SortedMap<ObjectId, ObjectChange> changes = new TreeMap<>();
    for (KubernetesObject now : after) {
      KubernetesObject old = dropped.remove(now.id());
      if (old == null) {
        changes.put(now.id(), ObjectChange.between(Action.CREATE, now.id(), null, now.body()));
      } else if (!old.body().equals(now.body())) {
        var update = ObjectChange.between(Action.UPDATE, now.id(), old.body(), now.body());
        if (!update.diff().isEmpty()) {
          changes.put(now.id(), update);
        }
      }
    }
    dropped.forEach(
        (id, old) ->
            changes.put(
                id,
                stays.test(old)
                    ? withoutDiff(Action.RELEASE, id)
                    : ObjectChange.between(Action.PRUNE, id, old.body(), null)));
    return List.copyOf(changes.values());
  }

  /** One side's objects as they are made of real secrets, and of decoys. */
  private record PrivateView(Map<ObjectId, Json.Obj> real, Map<ObjectId, Json.Obj> decoys) {
    boolean mayName(ObjectId id) {
      return decoys.containsKey(id);
    }

    Provenance provenance(ObjectId id) {
      var absent = new Json.Obj(Map.of());
      return Provenance.of(real.getOrDefault(id, absent), decoys.getOrDefault(id, absent));
    }
  }

  private static ObjectChange masked(ObjectChange change, PrivateView was, PrivateView is) {
    ObjectId id = change.id();
    if (change.diff().isEmpty()) {
      return change;
    }
    Json.Obj old = was.real().get(id);
    Json.Obj now = is.real().get(id);
    var masking = new ProvenanceMasking(List.of(was.provenance(id), is.provenance(id)), _ -> false);
    return ObjectChange.reported(
        change.action(),
        id,
        old == null || now == null ? List.of() : ObjectDiff.fields(old, now, masking),
        ObjectDiff.between(old, now, masking),
        Optional.empty());
  }

  private static ObjectChange withoutName(ObjectChange change) {
    ObjectId id = change.id();
    String namespace = id.namespace().isEmpty() ? "" : ObjectDiff.HIDDEN;
    return withoutDiff(
        change.action(), new ObjectId(id.group(), id.kind(), namespace, ObjectDiff.HIDDEN));
  }

  private static ObjectChange withoutDiff(Action action, ObjectId id) {
    return ObjectChange.reported(action, id, List.of(), "", Optional.empty());
  }

  private static Map<ObjectId, Json.Obj> bodies(List<KubernetesObject> objects) {
    Map<ObjectId, Json.Obj> bodies = new HashMap<>();
    objects.forEach(object -> bodies.put(object.id(), object.body()));
    return bodies;
  }
}
