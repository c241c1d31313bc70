package dev.dhalloperator.manifests.sops;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.dhalloperator.dhall.Json;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.security.GeneralSecurityException;
import java.security.ProviderException;
import java.util.Base64;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.crypto.Cipher;
import javax.crypto.spec.GCMParameterSpec;
import javax.crypto.spec.SecretKeySpec;

/** One value as sops writes it. The first three parts are in base64. */
record EncryptedValue(String data, String iv, String tag, String type) {
  private static final int TAG_BITS = 128;
  private static final Pattern FORM =
      Pattern.compile(
          "ENC\\[AES256_GCM,data:([^,]*+),iv:([^,]++),tag:([^,]++),type:([a-z]++)]\\s*+");

  /** Nothing if the text does not have the form. */
  static Optional<EncryptedValue> parse(String text) {
    Matcher parts = FORM.matcher(text);
    return parts.matches()
        ? Optional.of(
            new EncryptedValue(parts.group(1), parts.group(2), parts.group(3), parts.group(4)))
        : Optional.empty();
  }

  /** A comment in a list is encrypted as an item of that list. */
  boolean isComment() {
    return type.equals("comment");
  }

  /**
   * The plain bytes, or nothing if the value has been changed.
   *
   * @param context what sops has bound the value to, so that it cannot be moved
   */
  Optional<byte[]> decrypt(byte[] key, String context) {
    Base64.Decoder base64 = Base64.getDecoder();
    try {
      Cipher cipher = Cipher.getInstance("AES/GCM/NoPadding");
      // The nonce has 32 bytes, where GCM usually has 12.
      var nonce = new GCMParameterSpec(TAG_BITS, base64.decode(iv));
      cipher.init(Cipher.DECRYPT_MODE, new SecretKeySpec(key, "AES"), nonce);
      cipher.updateAAD(context.getBytes(UTF_8));
      byte[] body = base64.decode(data);
      byte[] proof = base64.decode(tag);
      return Optional.of(
          cipher.doFinal(
              ByteBuffer.allocate(body.length + proof.length).put(body).put(proof).array()));
    } catch (GeneralSecurityException | IllegalArgumentException | ProviderException _) {
      return Optional.empty();
    }
  }

  /** What the plain bytes stand for, or nothing if they are not of this value's type. */
  Optional<Json> typed(byte[] plain) {
    String text = new String(plain, UTF_8);
    try {
      return switch (type) {
        case "str", "bytes", "time" -> Optional.of(new Json.Text(text));
        case "int" -> Optional.of(new Json.Int(BigInteger.valueOf(Long.parseLong(text))));
        case "float" ->
            Optional.of(new Json.Real(Double.parseDouble(text.replace("Inf", "Infinity"))));
        case "bool" ->
            text.equalsIgnoreCase("true") || text.equalsIgnoreCase("false")
                ? Optional.of(new Json.Bool(text.equalsIgnoreCase("true")))
                : Optional.empty();
        default -> Optional.empty();
      };
    } catch (NumberFormatException _) {
      return Optional.empty();
    }
  }
}
