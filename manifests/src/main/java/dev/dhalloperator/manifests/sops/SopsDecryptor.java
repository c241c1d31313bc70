package dev.dhalloperator.manifests.sops;

import dev.dhalloperator.dhall.DhallException;
import dev.dhalloperator.dhall.Diagnostic;
import dev.dhalloperator.dhall.Json;
import dev.dhalloperator.dhall.Meter;
import dev.dhalloperator.manifests.diff.Masks;
import dev.dhalloperator.manifests.schema.text.JsonPaths;
import dev.dhalloperator.manifests.yaml.YamlDocument;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Opens the encrypted documents of one rendering, and remembers the secrets that it has met. A text
 * may hold several encrypted files, and plain documents among them. Every fault is a {@link
 * DhallException} that is placed in the text.
 */
public final class SopsDecryptor {
  private final DecryptionKeys keys;
  private final Set<String> secrets = new LinkedHashSet<>();
  private @Nullable AgeKeyring keyring;
  private boolean lackedKeys;

  public SopsDecryptor(DecryptionKeys keys) {
    this.keys = keys;
  }

  /** What stands in the place of a value that was encrypted. */
  public enum View {
    PLAIN,
    /** One of the {@link Masks}, but for objects' kinds and names. */
    MASKED
  }

  /** The values that have been decrypted so far, as a message would repeat them. */
  public List<String> secrets() {
    return List.copyOf(secrets);
  }

  /** Whether a document has stayed encrypted, because the keys are unknown. */
  public boolean lackedKeys() {
    return lackedKeys;
  }

  private Json noted(Json secret, View view) {
    secrets.add(GoText.of(secret));
    return view == View.PLAIN ? secret : maskOf(secret);
  }

  /** The text "1" and the number 1 differ. */
  private static Json maskOf(Json secret) {
    return Masks.of((secret instanceof Json.Text ? "\"" : "") + GoText.of(secret));
  }

  /** The value for a Secret's key that holds a file. Its faults have no place. */
  public Json open(FileInSecret file, Meter meter, View view) {
    return file.open(keyring(), meter)
        .map(plain -> noted(plain, view))
        .orElseGet(() -> Masks.of(file.text()));
  }

  /** The value of each document. One that holds nothing but its sops block is null. */
  public List<Json> open(List<YamlDocument> documents, Meter meter, View view) {
    UnaryOperator<Json> shown = secret -> noted(secret, view);
    List<Json> values = new ArrayList<>();
    // The documents of one file all have its MAC, and no other file has that.
    Map<String, Opening> files = new LinkedHashMap<>();
    for (YamlDocument document : documents) {
      try {
        Optional<SopsBlock> block = SopsBlock.of(document.value());
        if (block.isEmpty() || Ciphertext.isMeantToStayIn(document.value())) {
          values.add(unopened(document.value(), block.isPresent()));
          continue;
        }
        Opening opening =
            files.computeIfAbsent(
                block.get().text("mac"),
                _ ->
                    new Opening(
                        document,
                        new EncryptedFile(document.place().file(), block.get(), keyring(), shown)));
        values.add(opening.file.open(document, meter));
      } catch (DhallException fault) {
        throw placed(fault, document);
      }
    }
    files.values().forEach(Opening::verify);
    return values;
  }

  private record Opening(YamlDocument first, EncryptedFile file) {
    void verify() {
      try {
        file.verify();
      } catch (DhallException fault) {
        throw placed(fault, first);
      }
    }
  }

  private static Json unopened(Json document, boolean isEncrypted) {
    if (isEncrypted
        && JsonPaths.text(document, "apiVersion").equals("v1")
        && JsonPaths.text(document, "kind").equals("Secret")) {
      throw new DhallException(Ciphertext.cannotStayInSecret());
    }
    Optional<Diagnostic> fault =
        Ciphertext.isMeantToStayIn(document) ? Optional.empty() : Ciphertext.in(document);
    if (fault.isPresent()) {
      throw new DhallException(fault.get());
    }
    return document;
  }

  private Optional<AgeKeyring> keyring() {
    switch (keys) {
      case DecryptionKeys.Lacking(Diagnostic fault) -> throw new DhallException(fault);
      case DecryptionKeys.Unknown _ -> lackedKeys = true;
      case DecryptionKeys.Given given ->
          keyring = keyring == null ? new AgeKeyring(given) : keyring;
    }
    return Optional.ofNullable(keyring);
  }

  /** Without the line itself, which may hold a secret that was typed in by hand. */
  private static DhallException placed(DhallException fault, YamlDocument document) {
    return fault.map(each -> each.withPlace(document.place(each.valuePath()), null));
  }
}
