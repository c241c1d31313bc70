package dev.dhalloperator.manifests;

import dev.dhalloperator.dhall.Diagnostic;
import dev.dhalloperator.dhall.Json;
import dev.dhalloperator.dhall.Meter;
import dev.dhalloperator.manifests.sops.Ciphertext;
import dev.dhalloperator.manifests.yaml.YamlDocument;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;

/**
 * What collecting objects does about the ones that are encrypted.
 *
 * @param isExpected whether the config names keys. One that names none may mean a Secret to carry
 *     an encrypted file, for a program that has the key.
 */
record Decryption(BiFunction<List<YamlDocument>, Meter, List<Json>> opening, boolean isExpected) {
  /**
   * One value for each document of a {@code Manifests} record's text, in their order and before any
   * patch. It is {@link Json#NULL} for a document that holds nothing once it is decrypted. A value
   * that is not known here is a text that starts with {@link
   * dev.dhalloperator.dhall.JsonOptions#UNKNOWN_TEXT}, whatever its type.
   *
   * @throws dev.dhalloperator.dhall.DhallException placed in the text. It is undecided if not even
   *     the kind or the name of an object is known here.
   */
  List<Json> open(List<YamlDocument> documents, Meter meter) {
    return opening.apply(documents, meter);
  }

  /** The fault of a finished object that still holds ciphertext, with its path in the object. */
  Optional<Diagnostic> leftIn(KubernetesObject object) {
    return Ciphertext.in(object.body())
        .or(() -> isExpected ? Ciphertext.fileInSecret(object.body()) : Optional.empty());
  }
}
