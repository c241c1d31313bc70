package dev.dhalloperator.manifests.sops;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.dhalloperator.dhall.Diagnostic;
import dev.dhalloperator.dhall.Json;
import dev.dhalloperator.dhall.ValuePath;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Finds ciphertext that nothing will decrypt. Applied as it is, it would replace a working
 * password. Each fault has its path inside the object.
 */
public final class Ciphertext {
  private static final String START = "ENC[AES256_GCM,";
  private static final String USE_MANIFESTS =
      "Give the whole file, as sops wrote it, to a Manifests record: yaml = ./FILE as Text";

  private Ciphertext() {}

  /** The fault of an object that has a sops block, or a value that is encrypted. */
  public static Optional<Diagnostic> in(Json object) {
    if (SopsBlock.of(object).isPresent()) {
      return Optional.of(
          DecryptionFaults.of(
              SopsBlock.PATH,
              "this object is encrypted with SOPS, and only the documents of Manifests are decrypted",
              USE_MANIFESTS));
    }
    return Optional.ofNullable(firstValue(object))
        .map(
            path ->
                DecryptionFaults.of(
                    path,
                    "this value is encrypted with SOPS, but its object has no sops block to open it",
                    USE_MANIFESTS));
  }

  /** The fault of a Secret that has a whole encrypted file under a key, which Flux would open. */
  public static Optional<Diagnostic> fileInSecret(Json object) {
    if (!(object instanceof Json.Obj(Map<String, Json> secret))
        || !new Json.Text("Secret").equals(secret.get("kind"))
        || !new Json.Text("v1").equals(secret.get("apiVersion"))) {
      return Optional.empty();
    }
    for (String field : List.of("data", "stringData")) {
      if (secret.get(field) instanceof Json.Obj(Map<String, Json> entries)) {
        for (Map.Entry<String, Json> entry : entries.entrySet()) {
          if (entry.getValue() instanceof Json.Text(String text)
              && isFile(field.equals("data") ? decoded(text) : text)) {
            return Optional.of(
                DecryptionFaults.of(
                    ValuePath.ROOT.field(field).field(entry.getKey()),
                    "this key holds a file that SOPS has encrypted, and such a file is not decrypted",
                    "Put the plain file into the Secret's YAML, and encrypt that with:"
                        + " sops encrypt --encrypted-regex '^(data|stringData)$' --in-place FILE"));
          }
        }
      }
    }
    return Optional.empty();
  }

  static boolean isValue(String text) {
    return text.startsWith(START);
  }

  /** Every object is searched, so a path is made only for a find. */
  private static @Nullable ValuePath firstValue(Json value) {
    if (value instanceof Json.Obj(Map<String, Json> members)) {
      for (Map.Entry<String, Json> member : members.entrySet()) {
        ValuePath rest = firstValue(member.getValue());
        if (rest != null) {
          return ValuePath.ROOT.field(member.getKey()).then(rest);
        }
      }
    } else if (value instanceof Json.Array(List<Json> items)) {
      for (int i = 0; i < items.size(); i++) {
        ValuePath rest = firstValue(items.get(i));
        if (rest != null) {
          return ValuePath.ROOT.item(i).then(rest);
        }
      }
    }
    return value instanceof Json.Text(String text) && isValue(text) ? ValuePath.ROOT : null;
  }

  /** By its MAC, as sops writes that in YAML, JSON, dotenv and INI. */
  private static boolean isFile(String text) {
    return text.contains(START)
        && Pattern.compile("mac\"?\\s*+[:=]\\s*+\"?" + Pattern.quote(START)).matcher(text).find();
  }

  private static String decoded(String base64) {
    try {
      return new String(Base64.getMimeDecoder().decode(base64), ISO_8859_1);
    } catch (IllegalArgumentException leftToTheServer) {
      return "";
    }
  }
}
