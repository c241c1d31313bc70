package dev.dhalloperator.manifests;

import dev.dhalloperator.dhall.DhallException;
import dev.dhalloperator.dhall.Diagnostic;
import dev.dhalloperator.dhall.Json;
import dev.dhalloperator.dhall.Meter;
import dev.dhalloperator.dhall.Reason;
import dev.dhalloperator.manifests.sops.Ciphertext;
import dev.dhalloperator.manifests.sops.FileInSecret;
import dev.dhalloperator.manifests.sops.SopsDecryptor;
import dev.dhalloperator.manifests.sops.SopsDecryptor.View;
import dev.dhalloperator.manifests.yaml.YamlDocument;
import java.util.List;
import java.util.Optional;

/**
 * What collecting objects does about the ones that are encrypted.
 *
 * @param isExpected whether the config names keys. One that names none may mean an object that it
 *     writes in Dhall for a program that has the key.
 */
record Decryption(SopsDecryptor decryptor, View view, boolean isExpected) {
  /**
   * One value for each document of a {@code Manifests} record's text, in their order and before any
   * patch. It is {@link Json#NULL} for a document that holds nothing once it is decrypted. A value
   * that is not known here is a text that starts with {@link
   * dev.dhalloperator.dhall.JsonOptions#UNKNOWN_TEXT}, whatever its type.
   *
   * @throws DhallException placed in the text. It is undecided if not even the kind or the name of
   *     an object is known here.
   */
  List<Json> open(List<YamlDocument> documents, Meter meter) {
    return decryptor.open(documents, meter, view);
  }

  /** The fault of a finished object that still holds ciphertext, with its path in the object. */
  Optional<Diagnostic> leftIn(KubernetesObject object) {
    boolean mayKeep = !isOursToOpen(object) || Ciphertext.isMeantToStayIn(object.body());
    return mayKeep && !object.isSecret() ? Optional.empty() : Ciphertext.in(object.body());
  }

  /** The whole encrypted files that a finished object holds, if they are to be decrypted. */
  List<FileInSecret> filesIn(KubernetesObject object) {
    return object.isSecret() && isOursToOpen(object) ? FileInSecret.in(object.body()) : List.of();
  }

  /** The object with those files decrypted. One that cannot be is a fault of the reading. */
  KubernetesObject withFilesOpened(KubernetesObject object, ObjectReading reading) {
    Json.Obj body = object.body();
    for (FileInSecret file : filesIn(object)) {
      try {
        if (Ciphertext.isMeantToStayIn(body)) {
          throw new DhallException(Ciphertext.cannotStayInSecret());
        }
        body = file.replacedIn(body, decryptor.open(file, reading.meter(), view));
      } catch (DhallException fault) {
        if (fault.reason() == Reason.LIMIT_EXCEEDED) {
          throw fault;
        }
        fault
            .diagnostics()
            .forEach(each -> reading.faultInData(object.source(), each.withPath(file.path())));
      }
    }
    return object.withBody(body);
  }

  private boolean isOursToOpen(KubernetesObject object) {
    return isExpected || !(object.source() instanceof ObjectSource.InDhall);
  }
}
