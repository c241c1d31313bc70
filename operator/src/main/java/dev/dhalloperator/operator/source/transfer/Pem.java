package dev.dhalloperator.operator.source.transfer;

/** Finds a private key among the blocks of a PEM text. */
public final class Pem {
  private Pem() {}

  /**
   * The text from its first private key on, without what OpenSSL may put before it, such as {@code
   * EC PARAMETERS}.
   */
  public static String privateKeyIn(String text) {
    int start = text.lastIndexOf("-----BEGIN ", text.indexOf("PRIVATE KEY-----"));
    return text.substring(Math.max(0, start)) + "\n";
  }
}
