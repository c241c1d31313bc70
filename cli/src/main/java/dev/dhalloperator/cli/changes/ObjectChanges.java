package dev.dhalloperator.cli.changes;

import dev.dhalloperator.cli.changes.Outcome.Rendered;
import dev.dhalloperator.cli.report.Action;
import dev.dhalloperator.cli.report.ObjectChange;
import dev.dhalloperator.dhall.Json;
import dev.dhalloperator.manifests.KubernetesObject;
import dev.dhalloperator.manifests.ObjectId;
import dev.dhalloperator.manifests.diff.Masking;
import dev.dhalloperator.manifests.diff.ObjectDiff;
import dev.dhalloperator.manifests.diff.Provenance;
import dev.dhalloperator.manifests.diff.ProvenanceMasking;
import dev.dhalloperator.manifests.diff.SecretFinder;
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
   * Compares the sides under each assumption that both have, and gives nothing if there is none. An
   * object's change is that of the first assumption under which it has one.
   *
   * @param stays whether an object that is dropped stays in the cluster
   * @param secrets the values that the user has given for secrets. They are hidden wherever they
   *     stand, as in a base that still has one written out.
   */
  static Optional<List<ObjectChange>> between(
      Rendered before, Rendered after, Predicate<KubernetesObject> stays, List<String> secrets) {
    var known = new SecretFinder(secrets);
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
      Map<ObjectId, Json.Obj> was = bodies(old);
      Map<ObjectId, Json.Obj> is = bodies(now);
      if (assumption != Assumption.PRIVATE) {
        var masking = new ProvenanceMasking(List.of(), known);
        for (ObjectChange change : fresh) {
          found.put(change.id(), secrets.isEmpty() ? change : masked(change, was, is, masking));
        }
      } else if (!fresh.isEmpty()) {
        Map<ObjectId, Json.Obj> oldDecoys = bodies(before.decoys().get());
        Map<ObjectId, Json.Obj> decoys = bodies(after.decoys().get());
        for (ObjectChange change : fresh) {
          ObjectId id = change.id();
          if (oldDecoys.containsKey(id) || decoys.containsKey(id)) {
            var origins = List.of(provenance(id, was, oldDecoys), provenance(id, is, decoys));
            found.put(id, masked(change, was, is, new ProvenanceMasking(origins, known)));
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

  /** All of an object that has no decoy counts as secret. */
  private static Provenance provenance(
      ObjectId id, Map<ObjectId, Json.Obj> real, Map<ObjectId, Json.Obj> decoys) {
    var absent = new Json.Obj(Map.of());
    return Provenance.of(real.getOrDefault(id, absent), decoys.getOrDefault(id, absent));
  }

  private static ObjectChange masked(
      ObjectChange change,
      Map<ObjectId, Json.Obj> before,
      Map<ObjectId, Json.Obj> after,
      Masking masking) {
    Json.Obj old = before.get(change.id());
    Json.Obj now = after.get(change.id());
    String diff = change.diff().isEmpty() ? "" : ObjectDiff.between(old, now, masking);
    List<String> fields =
        old == null || now == null ? List.of() : ObjectDiff.fields(old, now, masking);
    return diff.equals(change.diff()) && fields.equals(change.fields())
        ? change
        : ObjectChange.reported(change.action(), change.id(), fields, diff, Optional.empty());
  }

  private static ObjectChange withoutName(ObjectChange change) {
    ObjectId id = change.id();
    String namespace = id.namespace().isEmpty() ? "" : ObjectDiff.HIDDEN;
    return withoutDiff(
        change.action(), new ObjectId(id.group(), id.kind(), namespace, ObjectDiff.HIDDEN));
  }

  static ObjectChange withoutDiff(Action action, ObjectId id) {
    return ObjectChange.reported(action, id, List.of(), "", Optional.empty());
  }

  private static Map<ObjectId, Json.Obj> bodies(List<KubernetesObject> objects) {
    Map<ObjectId, Json.Obj> bodies = new HashMap<>();
    objects.forEach(object -> bodies.put(object.id(), object.body()));
    return bodies;
  }
}
