package dev.dhalloperator.manifests;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.HexFormat;

/** The label by which a config's objects are found. */
public final class OwnerLabel {
  public static final String KEY = "dhall-operator.dev/owner";

  private static final int DIGEST_BYTES = 20;

  private OwnerLabel() {}

  /** A digest of the owner's {@code namespace/name} that fits a label's value. */
  public static String of(String owner) {
    byte[] digest = Sha256.start().digest(owner.getBytes(UTF_8));
    return HexFormat.of().formatHex(digest, 0, DIGEST_BYTES);
  }
}
