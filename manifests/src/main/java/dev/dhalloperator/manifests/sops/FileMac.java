package dev.dhalloperator.manifests.sops;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.dhalloperator.dhall.Json;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.time.OffsetDateTime;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeParseException;
import java.time.temporal.ChronoUnit;
import java.util.HexFormat;

/**
 * The MAC of a file: a digest of the plain values of all its documents, in their order, which sops
 * keeps encrypted beside them. It covers no key and no comment.
 */
final class FileMac {
  /** With this start, a MAC of the encrypted values never passes for a MAC of all values. */
  private static final String START_OF_ONLY_ENCRYPTED =
      "8a3fd2ad54ce66527b1034f3d147be0b0b975b3bf44f72c6fdadec8176f27d69";

  private final EncryptedValue stored;
  private final String lastModified;
  private final boolean onlyEncrypted;
  private final MessageDigest digest = sha512();

  FileMac(SopsBlock block) {
    stored = EncryptedValue.parse(block.text("mac")).orElseThrow(() -> SopsBlock.damaged("mac"));
    try {
      lastModified =
          DateTimeFormatter.ISO_OFFSET_DATE_TIME.format(
              OffsetDateTime.parse(block.text("lastmodified")).truncatedTo(ChronoUnit.SECONDS));
    } catch (DateTimeParseException _) {
      throw SopsBlock.damaged("lastmodified");
    }
    onlyEncrypted = block.get("mac_only_encrypted").equals(new Json.Bool(true));
    if (onlyEncrypted) {
      digest.update(HexFormat.of().parseHex(START_OF_ONLY_ENCRYPTED));
    }
  }

  void addUnencrypted(Json scalar) {
    if (!onlyEncrypted) {
      digest.update(bytesOf(scalar));
    }
  }

  /** A text counts by its bytes, which need not be UTF-8. */
  void addDecrypted(Json scalar, byte[] plain) {
    digest.update(scalar instanceof Json.Text ? plain : bytesOf(scalar));
  }

  /** Whether the values that were added are the ones that sops has written. */
  boolean matches(byte[] dataKey) {
    byte[] computed = HexFormat.of().withUpperCase().formatHex(digest.digest()).getBytes(UTF_8);
    byte[] expected = stored.decrypt(dataKey, lastModified).orElse(new byte[0]);
    return MessageDigest.isEqual(expected, computed);
  }

  private static byte[] bytesOf(Json scalar) {
    String text =
        scalar instanceof Json.Bool(boolean truth) ? truth ? "True" : "False" : GoText.of(scalar);
    return text.getBytes(UTF_8);
  }

  private static MessageDigest sha512() {
    try {
      return MessageDigest.getInstance("SHA-512");
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("Every JDK has SHA-512.", e);
    }
  }
}
