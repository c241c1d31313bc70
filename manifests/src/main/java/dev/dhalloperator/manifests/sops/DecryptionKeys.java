package dev.dhalloperator.manifests.sops;

import dev.dhalloperator.dhall.Diagnostic;
import java.util.Map;
import java.util.function.Supplier;

/** What a rendering has to open encrypted documents with. Dhall never sees it. */
public sealed interface DecryptionKeys {
  /** For a config that names no keys. */
  DecryptionKeys NONE =
      new Lacking(
          DecryptionFaults.of(
              "this document is encrypted with SOPS, and the config has no spec.decryption",
              "Name the Secret that holds the age key:"
                  + " decryption: { provider: sops, secretRef: { name: sops-age } }"));

  /** For a caller that cannot read the keys. Encrypted values are unknown, and the rest is not. */
  DecryptionKeys UNKNOWN = new Unknown();

  /** There are no keys, so an encrypted document has this fault. */
  record Lacking(Diagnostic fault) implements DecryptionKeys {}

  /** See {@link #UNKNOWN}. */
  record Unknown() implements DecryptionKeys {}

  /**
   * Texts as age-keygen writes them, with any number of keys and comments in each.
   *
   * @param origin what a message calls them, such as {@code Secret sops-age}
   * @param texts gives them by their names. It is asked only if a document is encrypted.
   */
  record Given(String origin, Supplier<Map<String, String>> texts) implements DecryptionKeys {}
}
