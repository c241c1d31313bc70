package dev.dhalloperator.manifests;

import dev.dhalloperator.dhall.DhallException;
import dev.dhalloperator.dhall.Diagnostic;
import dev.dhalloperator.dhall.Json;
import dev.dhalloperator.dhall.JsonOptions;
import dev.dhalloperator.dhall.Reason;
import dev.dhalloperator.dhall.ValuePath;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Finds the objects in an exported value. Every leaf is either inside an object or an error: an
 * object that went unseen would be pruned.
 */
final class ObjectCollector {
  private static final int MOST_FAULTS = 10;
  private static final String API_VERSION = "apiVersion";
  private static final String KIND = "kind";
  private static final Set<String> LIST_FIELDS = Set.of(API_VERSION, KIND, "metadata", "items");

  private final SecretTexts secrets;
  private final Decryption decryption;
  private final String defaultNamespace;
  private final int mostObjects;
  private final ObjectReader reader;
  private final List<KubernetesObject> objects = new ArrayList<>();
  private final Map<ObjectId, KubernetesObject> byIdentity = new HashMap<>();
  private final List<Diagnostic> faults = new ArrayList<>();
  private @Nullable Diagnostic undecided;

  ObjectCollector(
      SecretTexts secrets, Decryption decryption, String defaultNamespace, int mostObjects) {
    this.secrets = secrets;
    this.decryption = decryption;
    this.defaultNamespace = defaultNamespace;
    this.mostObjects = mostObjects;
    this.reader = new ObjectReader(secrets);
  }

  List<KubernetesObject> collect(Json value) {
    walk(value, ValuePath.ROOT);
    if (!faults.isEmpty()) {
      throw new DhallException(faults);
    }
    if (undecided != null) {
      throw new DhallException(undecided);
    }
    return objects;
  }

  private void walk(Json value, ValuePath path) {
    switch (value) {
      case Json.Null _ -> {}
      case Json.Array(List<Json> items) -> {
        for (int i = 0; i < items.size(); i++) {
          walk(items.get(i), path.item(i));
        }
      }
      case Json.Obj record -> record(record, path);
      default ->
          fault(
              error(path, "this is not a Kubernetes object, and not inside one")
                  .withExpected("a record with apiVersion and kind")
                  .withFound(ObjectReader.describe(value))
                  .withHint("Return only objects, in records, lists, maps, unions or Optionals."));
    }
  }

  private void record(Json.Obj record, ValuePath path) {
    Map<String, Json> members = record.members();
    if (hasUnknownIdentity(members)) {
      undecided =
          Diagnostic.of(Reason.UNDECIDED, "which object this is depends on a value not known here")
              .withPath(path);
    } else if (members.containsKey(API_VERSION) && members.containsKey(KIND)) {
      if (isList(members)) {
        list(members, path);
      } else {
        object(record, path);
      }
    } else if (members.get(KIND) instanceof Json.Text) {
      fault(missingField(API_VERSION, members, path));
    } else if (members.get(API_VERSION) instanceof Json.Text) {
      fault(missingField(KIND, members, path));
    } else {
      members.forEach((key, member) -> walk(member, step(path, key)));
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

  private void list(Map<String, Json> members, ValuePath path) {
    for (String key : members.keySet()) {
      if (!LIST_FIELDS.contains(key)) {
        fault(
            error(step(path, key), "a List has no such field")
                .withHint("Its objects belong in items."));
      }
    }
    walk(members.getOrDefault("items", Json.NULL), step(path, "items"));
  }

  private void object(Json.Obj body, ValuePath path) {
    KubernetesObject object;
    try {
      object = reader.read(body, path);
    } catch (DhallException e) {
      e.diagnostics().forEach(this::fault);
      return;
    }
    if (objects.size() == mostObjects) {
      throw new DhallException(
          Diagnostic.of(
                  Reason.LIMIT_EXCEEDED,
                  "there are more than " + mostObjects + " objects (limit: objects)")
              .withHint("Split the config, or have the limit raised."));
    }
    objects.add(object);
    ObjectId id = object.id();
    ObjectId placed = id.namespace().isEmpty() ? id.withNamespace(defaultNamespace) : id;
    KubernetesObject first = byIdentity.putIfAbsent(placed, object);
    if (first != null) {
      fault(
          error(path, shown(id) + " is rendered twice")
              .withHint("The other one is at " + first.path() + ". Rename or remove one."));
    }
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

  private static boolean isUnknown(@Nullable Json value) {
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

  /** A path ends up in messages, so a key that holds a secret must not get into one. */
  private ValuePath step(ValuePath path, String key) {
    return path.field(secrets.shown(key));
  }

  /** Dhall may have changed a secret on its way into a name, and no search would then find it. */
  private String shown(ObjectId id) {
    return secrets.texts().isEmpty() ? id.toString() : "this " + secrets.shown(id.kind());
  }

  private static Diagnostic error(ValuePath path, String message) {
    return Diagnostic.of(Reason.RENDER_ERROR, message).withPath(path);
  }

  private void fault(Diagnostic diagnostic) {
    faults.add(diagnostic);
    if (faults.size() == MOST_FAULTS) {
      throw new DhallException(faults);
    }
  }
}
