package dev.dhalloperator.net;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import java.net.URI;
import java.net.URISyntaxException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads URLs by RFC 3986, where {@link URI} still follows RFC 2396. */
public final class Urls {
  /** Names that {@link URI} takes for no host, such as {@code git_lab} and {@code a.3scale}. */
  private static final Pattern AUTHORITY =
      Pattern.compile("(?:[^@]*@)?(\\w[\\w.-]*)(?::([0-9]{1,5})?)?");

  private static final Pattern REFERENCE =
      Pattern.compile(
          "(?:([A-Za-z][A-Za-z0-9+.-]*):)?(//[^/?#]*)?([^?#]*)(\\?[^#]*)?(?:#.*)?", Pattern.DOTALL);

  private static final Pattern ILLEGAL =
      Pattern.compile("%(?![0-9A-Fa-f]{2})|[^\\w.~!$&'()*+,;=:@/?%-]");

  private static final Pattern ESCAPE = Pattern.compile("%([0-9A-Fa-f]{2})");

  private Urls() {}

  /** The host in lower case and without a final dot, or an empty text if there is no valid one. */
  public static String host(URI url) {
    return withoutFinalDot(hostToLookUp(url));
  }

  /** The same, but with the final dot that keeps a resolver from trying its search domains. */
  public static String hostToLookUp(URI url) {
    String host = url.getHost();
    if (host == null) {
      host = authority(url).map(parts -> parts.group(1)).orElse("");
    }
    return host.toLowerCase(Locale.ROOT);
  }

  /** The port, or else that of the scheme, or else -1. */
  public static int port(URI url) {
    int port =
        url.getHost() != null
            ? url.getPort()
            : authority(url).map(parts -> parts.group(2)).map(Integer::parseInt).orElse(-1);
    return port < 0 ? defaultPort(scheme(url)) : port;
  }

  /** The scheme in lower case, or an empty text. */
  public static String scheme(URI url) {
    return requireNonNullElse(url.getScheme(), "").toLowerCase(Locale.ROOT);
  }

  /** The port that a scheme implies, or -1. */
  public static int defaultPort(String scheme) {
    return switch (scheme) {
      case "http" -> 80;
      case "https" -> 443;
      case "ssh" -> 22;
      default -> -1;
    };
  }

  /** Scheme, host and port, in the one spelling in which they compare equal. */
  public static String origin(URI url) {
    return origin(scheme(url), host(url), port(url));
  }

  /** The same, from what {@link #scheme}, {@link #host} and {@link #port} gave. */
  public static String origin(String scheme, String host, int port) {
    return scheme + "://" + host + (port == defaultPort(scheme) ? "" : ":" + port);
  }

  /** Whether a user name comes before the host. */
  public static boolean hasUser(URI url) {
    return requireNonNullElse(url.getRawAuthority(), "").contains("@");
  }

  /**
   * Where a {@code Location} header leads. As in curl and browsers, what may not stand in a URL is
   * escaped.
   *
   * @param location the header's bytes, one to a character
   */
  public static URI redirect(URI from, String location) throws URISyntaxException {
    Matcher to = REFERENCE.matcher(location.strip());
    if (!to.matches()) {
      throw new URISyntaxException(location, "not a reference");
    }
    String authority = to.group(2);
    String path = escapeBytes(to.group(3));
    String query = escapeBytes(requireNonNullElse(to.group(4), ""));
    if (to.group(1) == null && authority == null) {
      authority = "//" + from.getRawAuthority();
      if (path.isEmpty() && query.isEmpty() && from.getRawQuery() != null) {
        query = "?" + from.getRawQuery();
      }
      path = merge(from.getRawPath(), path);
    }
    String scheme = requireNonNullElse(to.group(1), from.getScheme()).toLowerCase(Locale.ROOT);
    return new URI(
        scheme + ":" + requireNonNullElse(authority, "") + withoutDotSegments(path) + query);
  }

  /** Escapes what may not stand in a path or a query, and keeps the escapes that are there. */
  public static String escape(String text) {
    return escapeBytes(new String(text.getBytes(UTF_8), ISO_8859_1));
  }

  /** Decodes the escapes of a text. A {@code %} that starts none stands for itself. */
  public static String unescape(String text) {
    String bytes =
        ESCAPE
            .matcher(new String(text.getBytes(UTF_8), ISO_8859_1))
            .replaceAll(
                escape ->
                    Matcher.quoteReplacement(
                        Character.toString(Integer.parseInt(escape.group(1), 16))));
    return new String(bytes.getBytes(ISO_8859_1), UTF_8);
  }

  static String withoutFinalDot(String host) {
    return host.endsWith(".") ? host.substring(0, host.length() - 1) : host;
  }

  private static Optional<Matcher> authority(URI url) {
    return Optional.ofNullable(url.getRawAuthority())
        .map(AUTHORITY::matcher)
        .filter(Matcher::matches);
  }

  private static String escapeBytes(String bytes) {
    return ILLEGAL
        .matcher(bytes)
        .replaceAll(found -> "%%%02X".formatted(found.group().charAt(0) & 0xff));
  }

  private static String merge(String base, String path) {
    if (path.isEmpty()) {
      return base;
    }
    if (path.startsWith("/")) {
      return path;
    }
    return base.isEmpty() ? "/" + path : base.substring(0, base.lastIndexOf('/') + 1) + path;
  }

  private static String withoutDotSegments(String path) {
    if (!path.startsWith("/")) {
      return path;
    }
    List<String> kept = new ArrayList<>();
    for (String segment : path.substring(1).split("/", -1)) {
      if (segment.equals("..") && !kept.isEmpty()) {
        kept.removeLast();
      } else if (!segment.equals("..") && !segment.equals(".")) {
        kept.add(segment);
      }
    }
    if (path.endsWith("/.") || path.endsWith("/..")) {
      kept.add("");
    }
    return "/" + String.join("/", kept);
  }
}
