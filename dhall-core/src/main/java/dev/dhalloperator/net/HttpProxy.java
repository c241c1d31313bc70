package dev.dhalloperator.net;

import static java.util.Objects.requireNonNullElse;

import java.net.URI;
import java.net.URISyntaxException;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * An HTTP proxy.
 *
 * @param origin where it listens; with {@code https}, the way there is encrypted too
 * @param user empty if it takes no login
 */
public record HttpProxy(URI origin, String user, String password) {
  private static final Pattern FORM =
      Pattern.compile("(?:([A-Za-z0-9]+)://)?(?:([^:]*)(?::(.*))?@)?([^/@]+)/?");

  /**
   * Reads {@code [http[s]://][user:password@]host[:port]}.
   *
   * @throws IllegalArgumentException with a message that does not repeat the text
   */
  public static HttpProxy parse(String text) {
    Matcher parts = FORM.matcher(text.strip());
    if (!parts.matches()) {
      throw malformed();
    }
    String scheme = requireNonNullElse(parts.group(1), "http").toLowerCase(Locale.ROOT);
    if (!scheme.equals("http") && !scheme.equals("https")) {
      throw new IllegalArgumentException(
          "only http and https proxies are supported, not " + scheme);
    }
    URI origin;
    try {
      origin = new URI(scheme + "://" + parts.group(4));
    } catch (URISyntaxException _) {
      throw malformed();
    }
    if (Urls.host(origin).isEmpty() || Urls.port(origin) > 65_535) {
      throw malformed();
    }
    return new HttpProxy(
        origin,
        Urls.unescape(requireNonNullElse(parts.group(2), "")),
        Urls.unescape(requireNonNullElse(parts.group(3), "")));
  }

  private static IllegalArgumentException malformed() {
    return new IllegalArgumentException(
        "write the proxy as http://host:port or http://user:password@host:port");
  }

  /** The host to look up and connect to. */
  public String host() {
    return Urls.hostToLookUp(origin);
  }

  public int port() {
    return Urls.port(origin);
  }

  public boolean usesTls() {
    return Urls.scheme(origin).equals("https");
  }

  /** Its name in messages, which has no password. */
  @Override
  public String toString() {
    return "the proxy " + Urls.origin(origin);
  }
}
