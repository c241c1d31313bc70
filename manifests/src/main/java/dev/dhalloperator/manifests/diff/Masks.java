package dev.dhalloperator.manifests.diff;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.dhalloperator.dhall.Json;
import dev.dhalloperator.dhall.JsonOptions;
import java.security.GeneralSecurityException;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import javax.crypto.KeyGenerator;
import javax.crypto.Mac;
import javax.crypto.SecretKey;

/**
 * Unknown texts that stand in for encrypted values. Within one process, equal values have equal
 * masks, so a diff can tell that a value has changed. A mask tells nothing else, and no diff shows
 * one.
 */
public final class Masks {
  private static final String PREFIX = JsonOptions.UNKNOWN_TEXT + " encrypted ";
  private static final String ALGORITHM = "HmacSHA256";

  private Masks() {}

  /** The mask of a value. */
  public static Json.Text of(String value) {
    try {
      Mac mac = Mac.getInstance(ALGORITHM);
      mac.init(OfThisProcess.KEY);
      return new Json.Text(PREFIX + HexFormat.of().formatHex(mac.doFinal(value.getBytes(UTF_8))));
    } catch (GeneralSecurityException e) {
      throw new IllegalStateException("Every JDK has " + ALGORITHM + ".", e);
    }
  }

  static boolean isMask(Json value) {
    return value instanceof Json.Text(String text) && text.startsWith(PREFIX);
  }

  /** A value in which all masks are one text, so that it is the same in every process. */
  public static Json blanked(Json value) {
    return switch (value) {
      case Json.Array(List<Json> items) ->
          new Json.Array(items.stream().map(Masks::blanked).toList());
      case Json.Obj(Map<String, Json> members) -> {
        Map<String, Json> changed = new LinkedHashMap<>();
        members.forEach((key, member) -> changed.put(key, blanked(member)));
        yield new Json.Obj(changed);
      }
      default -> isMask(value) ? new Json.Text(PREFIX) : value;
    };
  }

  /** Apart, so that a run without encrypted values does not start the JDK's cryptography. */
  private static final class OfThisProcess {
    static final SecretKey KEY = newKey();

    private static SecretKey newKey() {
      try {
        return KeyGenerator.getInstance(ALGORITHM).generateKey();
      } catch (GeneralSecurityException e) {
        throw new IllegalStateException("Every JDK has " + ALGORITHM + ".", e);
      }
    }
  }
}
