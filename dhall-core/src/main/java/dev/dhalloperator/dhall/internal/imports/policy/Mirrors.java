package dev.dhalloperator.dhall.internal.imports.policy;

import dev.dhalloperator.dhall.internal.imports.failure.ImportFailure;
import dev.dhalloperator.net.Urls;
import java.net.URI;
import java.net.URISyntaxException;
import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Rewrites URL prefixes to those of their mirrors. */
final class Mirrors {
  static final Mirrors NONE = new Mirrors(Map.of());

  /** No key and no value ends in a slash, so a prefix stands for whole path segments. */
  private final Map<String, String> prefixes;

  private Mirrors(Map<String, String> prefixes) {
    this.prefixes = prefixes;
  }

  static Mirrors of(Map<String, String> prefixes) {
    var checked = new HashMap<String, String>();
    prefixes.forEach((from, to) -> checked.put(prefix(from), prefix(to)));
    return new Mirrors(Map.copyOf(checked));
  }

  /** Returns where the URL is mirrored, or null if it is not. */
  @Nullable URI rewrite(URI url) {
    String whole = UrlOrigin.of(url) + url.getRawPath();
    for (int end = whole.length(); end > 0; end = whole.lastIndexOf('/', end - 1)) {
      String mirror = prefixes.get(whole.substring(0, end));
      if (mirror != null) {
        String rest = whole.substring(end);
        requireInside(rest);
        return URI.create(
            mirror + rest + (url.getRawQuery() == null ? "" : "?" + url.getRawQuery()));
      }
    }
    return null;
  }

  /** Whether the URL is one of a mirror's own. */
  boolean holds(URI url) {
    String whole = UrlOrigin.of(url) + url.getRawPath();
    for (String mirror : prefixes.values()) {
      if (whole.startsWith(mirror + "/")) {
        requireInside(whole.substring(mirror.length()));
        return true;
      }
    }
    return false;
  }

  @Override
  public String toString() {
    return prefixes.toString();
  }

  /** A mirror needs no listing, so a path must not climb from it to the rest of its host. */
  private static void requireInside(String rest) {
    String decoded = URLDecoder.decode(rest, StandardCharsets.UTF_8).replace('\\', '/');
    if (decoded.contains("/../") || decoded.contains("/..;") || decoded.endsWith("/..")) {
      throw ImportFailure.refused("the URL's path climbs out of its mirror with `..`");
    }
  }

  private static String prefix(String text) {
    String problem =
        "\""
            + text
            + "\" cannot be a mirror's prefix: write an http or https URL"
            + " with no user name and no query";
    try {
      URI url = new URI(text.strip());
      if (Urls.host(url).isEmpty()
          || !("http".equals(url.getScheme()) || "https".equals(url.getScheme()))
          || Urls.hasUser(url)
          || url.getRawQuery() != null) {
        throw new IllegalArgumentException(problem);
      }
      String whole = UrlOrigin.of(url) + url.getRawPath();
      return whole.endsWith("/") ? whole.substring(0, whole.length() - 1) : whole;
    } catch (URISyntaxException malformed) {
      throw new IllegalArgumentException(problem, malformed);
    }
  }
}
