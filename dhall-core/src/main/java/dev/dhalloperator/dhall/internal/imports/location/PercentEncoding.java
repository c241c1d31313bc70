package dev.dhalloperator.dhall.internal.imports.location;

import java.nio.charset.StandardCharsets;
import java.util.HexFormat;

/** Writes text as part of a URL's path. {@code URLEncoder} is for forms, and differs. */
public final class PercentEncoding {
  private PercentEncoding() {}

  /** Encodes all but letters, digits, {@code -._~} and the characters of {@code kept}. */
  public static String encode(String text, String kept) {
    var encoded = new StringBuilder();
    for (byte unit : text.getBytes(StandardCharsets.UTF_8)) {
      if (unit > 0
          && (Character.isLetterOrDigit(unit)
              || "-._~".indexOf(unit) >= 0
              || kept.indexOf(unit) >= 0)) {
        encoded.append((char) unit);
      } else {
        encoded.append('%').append(HexFormat.of().withUpperCase().toHexDigits(unit));
      }
    }
    return encoded.toString();
  }
}
