package dev.dhalloperator.manifests;

import static dev.dhalloperator.manifests.RenderFaults.error;

import dev.dhalloperator.dhall.Diagnostic;
import dev.dhalloperator.dhall.Json;
import dev.dhalloperator.dhall.JsonOptions;
import dev.dhalloperator.dhall.Reason;
import dev.dhalloperator.dhall.ValuePath;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Finds the records with {@code apiVersion} and {@code kind} in an exported value. Every leaf is
 * either inside one or an error: an object that went unseen would be pruned.
 *
 * @param hintForLeaf what to do about a leaf that is inside none
 * @param found is handed each of them, in the value's order
 */
record ObjectSearch(
    SecretTexts secrets, RenderFaults faults, String hintForLeaf, Consumer<Found> found) {
  private static final String API_VERSION = "apiVersion";
  private static final String KIND = "kind";
  private static final Set<String> LIST_FIELDS = Set.of(API_VERSION, KIND, "metadata", "items");

  /**
   * A path in the value.
   *
   * @param shown for messages, with any key that holds a secret hidden
   * @param actual for following, and never for a message
   */
  record Route(ValuePath shown, ValuePath actual) {
    static final Route ROOT = new Route(ValuePath.ROOT, ValuePath.ROOT);

    Route item(int index) {
      return new Route(shown.item(index), actual.item(index));
    }

    Route field(String key, SecretTexts secrets) {
      return new Route(shown.field(secrets.shown(key)), actual.field(key));
    }
  }

  /** An object, or a record that stands for objects. */
  record Found(Json.Obj record, Route route) {
    ValuePath path() {
      return route.shown;
    }
  }

  void walk(Json value, Route route) {
    switch (value) {
      case Json.Null _ -> {}
      case Json.Array(List<Json> items) -> {
        for (int i = 0; i < items.size(); i++) {
          walk(items.get(i), route.item(i));
        }
      }
      case Json.Obj record -> record(record, route);
      default ->
          faults.add(
              error(route.shown, "this is not a Kubernetes object, and not inside one")
                  .withExpected("a record with apiVersion and kind")
                  .withFound(ObjectReader.describe(value))
                  .withHint(hintForLeaf));
    }
  }

  private void record(Json.Obj record, Route route) {
    Map<String, Json> members = record.members();
    if (hasUnknownIdentity(members)) {
      faults.add(
          Diagnostic.of(Reason.UNDECIDED, "which object this is depends on a value not known here")
              .withPath(route.shown));
    } else if (members.containsKey(API_VERSION) && members.containsKey(KIND)) {
      if (isList(members)) {
        list(members, route);
      } else {
        found.accept(new Found(record, route));
      }
    } else if (members.get(KIND) instanceof Json.Text) {
      faults.add(missingField(API_VERSION, members, route.shown));
    } else if (members.get(API_VERSION) instanceof Json.Text) {
      faults.add(missingField(KIND, members, route.shown));
    } else {
      members.forEach((key, member) -> walk(member, route.field(key, secrets)));
    }
  }

  /** A kind may end in List and be no list, but then its objects have names. */
  private static boolean isList(Map<String, Json> members) {
    return members.get(KIND) instanceof Json.Text(String kind)
        && (kind.equals("List")
            || (kind.endsWith("List")
                && members.containsKey("items")
                && !metadata(members).containsKey("name")));
  }

  private void list(Map<String, Json> members, Route route) {
    for (String key : members.keySet()) {
      if (!LIST_FIELDS.contains(key)) {
        faults.add(
            error(route.field(key, secrets).shown, "a List has no such field")
                .withHint("Its objects belong in items."));
      }
    }
    walk(members.getOrDefault("items", Json.NULL), route.field("items", secrets));
  }

  private Diagnostic missingField(String wanted, Map<String, Json> members, ValuePath path) {
    Optional<String> misspelt = Spelling.nearest(wanted, members.keySet());
    return error(path, "this record looks like a Kubernetes object, but has no " + wanted)
        .withHint(
            misspelt
                .map(key -> "Did you mean " + wanted + " for " + secrets.shown(key) + "?")
                .orElse("Every object needs both apiVersion and kind."));
  }

  private static boolean hasUnknownIdentity(Map<String, Json> members) {
    Map<String, Json> metadata = metadata(members);
    return isUnknown(members.get(API_VERSION))
        || isUnknown(members.get(KIND))
        || isUnknown(metadata.get("name"))
        || isUnknown(metadata.get("namespace"))
        || hasUnknownKey(members)
        || hasUnknownKey(metadata);
  }

  static boolean isUnknown(@Nullable Json value) {
    return value instanceof Json.Text(String text) && text.startsWith(JsonOptions.UNKNOWN_TEXT);
  }

  private static boolean hasUnknownKey(Map<String, Json> members) {
    for (String key : members.keySet()) {
      if (key.startsWith(JsonOptions.UNKNOWN_TEXT)) {
        return true;
      }
    }
    return false;
  }

  private static Map<String, Json> metadata(Map<String, Json> members) {
    return members.get("metadata") instanceof Json.Obj metadata ? metadata.members() : Map.of();
  }
}
