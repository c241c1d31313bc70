package dev.dhalloperator.manifests;

import dev.dhalloperator.dhall.Json;
import dev.dhalloperator.dhall.JsonWriter;
import java.security.MessageDigest;
import java.util.Comparator;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * The digest that names a rendering. It stands in a config's status, where anyone who can read it
 * could test guesses against it, so no secret goes in.
 */
final class Revision {
  private static final List<String> SECRET_FIELDS = List.of("data", "stringData");

  private Revision() {}

  static String of(List<KubernetesObject> objects, SecretTexts secrets) {
    MessageDigest digest = Sha256.start();
    for (KubernetesObject object :
        objects.stream().sorted(Comparator.comparing(KubernetesObject::id)).toList()) {
      Json body = object.isSecret() ? withoutValues(object.body()) : object.body();
      digest.update(
          JsonWriter.COMPACT.toBytes(secrets.texts().isEmpty() ? body : blanked(body, secrets)));
    }
    return "sha256:" + HexFormat.of().formatHex(digest.digest());
  }

  private static Json withoutValues(Json.Obj secret) {
    Map<String, Json> members = new LinkedHashMap<>(secret.members());
    for (String field : SECRET_FIELDS) {
      members.computeIfPresent(field, (_, values) -> keys(values));
    }
    return new Json.Obj(members);
  }

  private static Json keys(Json values) {
    return values instanceof Json.Obj(Map<String, Json> members)
        ? new Json.Array(members.keySet().stream().<Json>map(Json.Text::new).toList())
        : Json.NULL;
  }

  private static Json blanked(Json json, SecretTexts secrets) {
    return switch (json) {
      case Json.Text(String text) -> new Json.Text(secrets.blanked(text));
      case Json.Array(List<Json> items) ->
          new Json.Array(items.stream().map(item -> blanked(item, secrets)).toList());
      case Json.Obj(Map<String, Json> members) -> {
        Map<String, Json> changed = new LinkedHashMap<>();
        members.forEach((key, value) -> changed.put(key, blanked(value, secrets)));
        yield new Json.Obj(changed);
      }
      case Json.Null _, Json.Bool _, Json.Int _, Json.Real _ -> json;
    };
  }
}
