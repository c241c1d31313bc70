package dev.dhalloperator.manifests.sops;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.dhalloperator.dhall.Diagnostic;
import dev.dhalloperator.dhall.Json;
import dev.dhalloperator.dhall.ValuePath;
import dev.dhalloperator.manifests.schema.text.JsonPaths;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Finds ciphertext that nothing will decrypt. Applied as it is, it would replace a working
 * password. Each fault has its path inside the object.
 */
public final class Ciphertext {
  private static final String START = "ENC[AES256_GCM,";

  /** The start has a multiple of three bytes, so what follows it does not change this. */
  private static final String START_IN_BASE64 =
      Base64.getEncoder().encodeToString(START.getBytes(UTF_8));

  private static final String DECRYPT = "kustomize.toolkit.fluxcd.io/decrypt";
  private static final String USE_MANIFESTS =
      "Give the whole file, as sops wrote it, to a Manifests record: yaml = ./FILE as Text";

  private Ciphertext() {}

  /** The fault of an object that has a sops block, or an encrypted value, also in base64. */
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
                    USE_MANIFESTS
                        + ". If Kustomize made this of an env file, write the Secret as YAML with"
                        + " the plain values, and encrypt that."));
  }

  /** Whether an object has Flux's annotation for those that another program decrypts. */
  public static boolean isMeantToStayIn(Json object) {
    return JsonPaths.text(object, "metadata", "annotations", DECRYPT).equalsIgnoreCase("disabled");
  }

  /** The fault of an encrypted Secret with that annotation. */
  public static Diagnostic cannotStayInSecret() {
    return DecryptionFaults.of(
        "this Secret is encrypted and has " + DECRYPT + ": disabled, but a Secret cannot stay so",
        "Remove the annotation to have it decrypted. A ConfigMap can carry an encrypted file.");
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
    return value instanceof Json.Text(String text)
            && (isValue(text) || text.startsWith(START_IN_BASE64))
        ? ValuePath.ROOT
        : null;
  }
}
