package dev.dhalloperator.operator.source.transfer;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Base64;

/** HTTP's Basic scheme, for a server or a proxy. */
public final class BasicLogin {
  private BasicLogin() {}

  /** The value of an {@code Authorization} or {@code Proxy-Authorization} header. */
  public static String header(String user, String password) {
    return "Basic " + Base64.getEncoder().encodeToString((user + ":" + password).getBytes(UTF_8));
  }
}
