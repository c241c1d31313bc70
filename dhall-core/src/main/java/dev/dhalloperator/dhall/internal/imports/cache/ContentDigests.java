package dev.dhalloperator.dhall.internal.imports.cache;

import dev.dhalloperator.dhall.internal.binary.SemanticHash;
import java.nio.charset.StandardCharsets;

/** SHA-256, in hexadecimal. */
public final class ContentDigests {
  private ContentDigests() {}

  static String of(byte[] content) {
    return SemanticHash.ofEncoded(content);
  }

  /** The digest of some content under a name. */
  public static String of(String name, byte[] content) {
    return of((of(content) + name).getBytes(StandardCharsets.UTF_8));
  }
}
