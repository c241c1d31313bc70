package dev.dhalloperator.manifests.schema.convert;

import static dev.dhalloperator.manifests.schema.text.JsonPaths.members;

import dev.dhalloperator.dhall.Json;
import dev.dhalloperator.dhall.ValuePath;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedSet;
import java.util.TreeSet;

/** Removes from objects what a cluster writes and what cannot be rendered, and remembers both. */
final class ObjectCleaner {
  private static final List<String> METADATA =
      List.of(
          "creationTimestamp",
          "deletionGracePeriodSeconds",
          "deletionTimestamp",
          "generation",
          "managedFields",
          "resourceVersion",
          "selfLink",
          "uid");
  private static final List<String> ANNOTATIONS =
      List.of(
          "deployment.kubernetes.io/revision", "kubectl.kubernetes.io/last-applied-configuration");

  private final SortedSet<String> removed = new TreeSet<>();
  private final SortedSet<String> nulls = new TreeSet<>();

  Map<String, Json> strip(Json object) {
    var members = without(members(object), List.of("status"), "");
    if (members.get("metadata") instanceof Json.Obj(var original)) {
      var metadata = without(original, METADATA, "metadata.");
      var annotations = members(object, "metadata", "annotations");
      var kept = without(annotations, ANNOTATIONS, "the annotation ");
      if (kept.size() < annotations.size()) {
        metadata.compute("annotations", (_, _) -> kept.isEmpty() ? null : new Json.Obj(kept));
      }
      members.put("metadata", new Json.Obj(metadata));
    }
    return members(withoutNulls(new Json.Obj(members), ValuePath.ROOT));
  }

  /** The names of all that held a value and was removed. */
  SortedSet<String> removed() {
    return removed;
  }

  /** The paths of the null fields that were removed, since no null field is ever rendered. */
  SortedSet<String> nulls() {
    return nulls;
  }

  private Json withoutNulls(Json value, ValuePath path) {
    if (value instanceof Json.Array(var items)) {
      var kept = new ArrayList<Json>();
      items.forEach(item -> kept.add(withoutNulls(item, path.item(kept.size()))));
      return new Json.Array(kept);
    }
    if (!(value instanceof Json.Obj(var members))) {
      return value;
    }
    var kept = new LinkedHashMap<String, Json>();
    members.forEach(
        (key, member) -> {
          if (!(member instanceof Json.Null)) {
            kept.put(key, withoutNulls(member, path.field(key)));
          } else if (!METADATA.contains(key)) {
            nulls.add(path.field(key).toString());
          }
        });
    return new Json.Obj(kept);
  }

  private Map<String, Json> without(Map<String, Json> members, List<String> keys, String prefix) {
    var rest = new LinkedHashMap<>(members);
    for (var key : keys) {
      var value = rest.remove(key);
      if (value != null && !(value instanceof Json.Null)) {
        removed.add(prefix + key);
      }
    }
    return rest;
  }
}
