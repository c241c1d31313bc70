package dev.dhalloperator.manifests.diff;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.dhalloperator.dhall.Json;
import java.util.Base64;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The part of an object that its author decides, in the form in which the server stores it. */
final class Essentials {
  private static final List<String> SET_BY_THE_SERVER =
      List.of(
          "creationTimestamp", "generation", "managedFields", "resourceVersion", "selfLink", "uid");

  /** The first is a copy of the whole object, and so of a Secret's values. */
  private static final List<String> BOOKKEEPING =
      List.of(
          "kubectl.kubernetes.io/last-applied-configuration",
          "deployment.kubernetes.io/revision",
          "deprecated.daemonset.template.generation");

  private Essentials() {}

  static Json.Obj of(Json.Obj object) {
    Map<String, Json> members = membersOf(object);
    members.remove("status");
    Map<String, Json> metadata = membersOf(members.get("metadata"));
    SET_BY_THE_SERVER.forEach(metadata::remove);
    Map<String, Json> annotations = membersOf(metadata.get("annotations"));
    BOOKKEEPING.forEach(annotations::remove);
    putUnlessEmpty(metadata, "annotations", annotations);
    putUnlessEmpty(members, "metadata", metadata);
    if (isSecret(object) && members.get("stringData") instanceof Json.Obj(var texts)) {
      Map<String, Json> data = membersOf(members.get("data"));
      texts.forEach((key, value) -> data.put(key, encoded(value)));
      members.remove("stringData");
      putUnlessEmpty(members, "data", data);
    }
    return new Json.Obj(members);
  }

  static boolean isSecret(Json.@Nullable Obj object) {
    return object != null
        && new Json.Text("Secret").equals(object.members().get("kind"))
        && new Json.Text("v1").equals(object.members().get("apiVersion"));
  }

  /** A copy to change, which is empty if the value is no object. */
  static Map<String, Json> membersOf(@Nullable Json value) {
    return new HashMap<>(value instanceof Json.Obj(var members) ? members : Map.of());
  }

  private static Json encoded(Json value) {
    return value instanceof Json.Text(String text)
        ? new Json.Text(Base64.getEncoder().encodeToString(text.getBytes(UTF_8)))
        : value;
  }

  private static void putUnlessEmpty(Map<String, Json> parent, String key, Map<String, Json> map) {
    if (!map.isEmpty()) {
      parent.put(key, new Json.Obj(map));
    } else if (parent.get(key) instanceof Json.Obj) {
      parent.remove(key);
    }
  }
}
