package dev.dhalloperator.dhall.internal.imports.policy;

import dev.dhalloperator.dhall.internal.imports.failure.ImportFailure;
import dev.dhalloperator.net.Urls;
import java.net.URI;
import java.net.URISyntaxException;

/** A URL's scheme, host and port, in the one spelling in which they compare equal. */
public record UrlOrigin(String scheme, String host, int port) {
  public static UrlOrigin of(URI url) {
    var origin = new UrlOrigin(Urls.scheme(url), Urls.host(url), Urls.port(url));
    if (origin.scheme.isEmpty() || origin.host.isEmpty()) {
      throw ImportFailure.invalid("the URL has no scheme, or no valid host name");
    }
    return origin;
  }

  /** Reads an origin from a setting. */
  static UrlOrigin parse(String text) {
    try {
      URI url = new URI(text.strip());
      if (url.getScheme() != null
          && !Urls.host(url).isEmpty()
          && !Urls.hasUser(url)
          && url.getRawQuery() == null
          && (url.getRawPath().isEmpty() || url.getRawPath().equals("/"))) {
        return of(url);
      }
    } catch (URISyntaxException malformed) {
      throw new IllegalArgumentException(notAnOrigin(text), malformed);
    }
    throw new IllegalArgumentException(notAnOrigin(text));
  }

  /** Whether the scheme authenticates the server. */
  boolean isSecure() {
    return scheme.equals("https") || scheme.equals("ssh");
  }

  /** The key of this origin in {@code DHALL_HEADERS}. */
  public String hostAndPort() {
    return host + ":" + port;
  }

  @Override
  public String toString() {
    return Urls.origin(scheme, host, port);
  }

  private static String notAnOrigin(String text) {
    return "\""
        + text
        + "\" is not an origin: write a scheme and a host, with a port if need be,"
        + " and no path, as in http://127.0.0.1:8099";
  }
}
