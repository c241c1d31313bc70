package dev.dhalloperator.operator.source.git.access;

import static java.util.Objects.requireNonNullElse;

import dev.dhalloperator.net.Urls;
import dev.dhalloperator.operator.source.tree.ForeignText;
import dev.dhalloperator.operator.source.tree.SourceException;
import java.net.IDN;
import java.net.URI;
import java.net.URISyntaxException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The address of a repository, over one of the three transports that a tenant may use.
 *
 * @param user empty if the URL names none
 * @param written the path as it was written, against which a submodule's is resolved
 * @param scpStyle whether the form is {@code host:path}, in which nothing is escaped
 */
public record GitUrl(
    String scheme, String user, String host, int port, String written, boolean scpStyle) {
  private static final String HOST = "(?<host>\\[[0-9A-Fa-f:.]+]|[^/:@\\[\\]]*)";
  private static final Pattern WITH_SCHEME =
      Pattern.compile(
          "(?<scheme>[A-Za-z][A-Za-z0-9+.-]*)://(?:(?<user>[^/]*)@)?"
              + HOST
              + "(?::(?<port>[^/]*))?(?<path>/.*)?");
  private static final Pattern SCP_STYLE =
      Pattern.compile("(?:(?<user>[^/:\\[]+)@)?" + HOST + ":(?<path>[^-:].*)");
  private static final Pattern SCP_STYLE_WITH_PORT =
      Pattern.compile("\\[(?:(?<user>[^/:]+)@)?" + HOST + ":(?<port>[0-9]+)]:(?<path>[^-:].*)");
  private static final Set<String> SCHEMES = Set.of("https", "http", "ssh");

  /** Reads a URL. No error repeats it, since a malformed one may hold a password. */
  public static GitUrl parse(String raw) {
    String text = raw.strip();
    if (text.codePoints().anyMatch(Character::isISOControl)) {
      throw unusable("is malformed");
    }
    Matcher parts = WITH_SCHEME.matcher(text);
    if (parts.matches()) {
      return withScheme(parts);
    }
    parts = SCP_STYLE_WITH_PORT.matcher(text);
    if (parts.matches()) {
      return scpStyle(parts, parts.group("port"));
    }
    parts = SCP_STYLE.matcher(text);
    // A user or a dot tells this form from `file:x` and `C:\x`.
    if (!text.contains("://")
        && parts.matches()
        && (parts.group("user") != null || parts.group("host").contains("."))) {
      return scpStyle(parts, null);
    }
    throw unusable(text.contains("://") ? "is malformed" : "must use https, http or ssh");
  }

  private static GitUrl withScheme(Matcher parts) {
    String scheme =
        parts
            .group("scheme")
            .toLowerCase(Locale.ROOT)
            .replaceFirst("^(git\\+ssh|ssh\\+git)$", "ssh");
    if (!SCHEMES.contains(scheme)) {
      throw unusable("must use https, http or ssh");
    }
    String user = Urls.unescape(requireNonNullElse(parts.group("user"), ""));
    if (user.contains(":")) {
      throw new SourceException(
          "The Git URL holds a password.",
          "Put `username` and `password` in a Secret, and name it in source.git.secretRef.");
    }
    String path = requireNonNullElse(parts.group("path"), "");
    if (path.contains("?") || path.contains("#")) {
      throw unusable("cannot have a query or a fragment; a branch goes in source.git.ref");
    }
    return checked(scheme, user, parts.group("host"), parts.group("port"), path, false);
  }

  private static GitUrl scpStyle(Matcher parts, @Nullable String port) {
    String user = requireNonNullElse(parts.group("user"), "");
    return checked("ssh", user, parts.group("host"), port, parts.group("path"), true);
  }

  private static GitUrl checked(
      String scheme,
      String user,
      String host,
      @Nullable String port,
      String path,
      boolean scpStyle) {
    URI origin;
    try {
      origin = new URI(scheme + "://" + IDN.toASCII(host) + (port == null ? "" : ":" + port));
    } catch (URISyntaxException | IllegalArgumentException malformed) {
      throw unusable("has no valid host and port");
    }
    if (Urls.host(origin).isEmpty()
        || Urls.port(origin) > 65_535
        || Urls.hasUser(origin)
        || !origin.getRawPath().isEmpty()
        || origin.getRawQuery() != null
        || origin.getRawFragment() != null) {
      throw unusable("has no valid host and port");
    }
    var url =
        new GitUrl(
            scheme,
            user,
            Urls.hostToLookUp(origin),
            Urls.port(origin),
            path.replaceFirst("/$", ""),
            scpStyle);
    if ((user + url.path()).codePoints().anyMatch(Character::isISOControl)
        || url.path().startsWith("-")) {
      throw unusable("is malformed");
    }
    return url;
  }

  /** The path: escaped over HTTP, and over SSH exactly as {@code git-upload-pack} is given it. */
  public String path() {
    if (!isSsh()) {
      return Urls.escape(written);
    }
    return (scpStyle ? written : Urls.unescape(written)).replaceFirst("^/~", "~");
  }

  /** The URL of a submodule, which {@code .gitmodules} may give relative to this one. */
  public GitUrl resolve(String submodule) {
    if (!submodule.startsWith("./") && !submodule.startsWith("../")) {
      return parse(submodule);
    }
    var segments = new ArrayList<>(List.of(written.split("/", -1)));
    for (var segment : submodule.split("/", -1)) {
      if (segment.equals("..")) {
        if (segments.isEmpty() || segments.removeLast().isEmpty()) {
          throw unusable("climbs above the root of its server");
        }
      } else if (!segment.isEmpty() && !segment.equals(".")) {
        segments.add(segment);
      }
    }
    return parse(new GitUrl(scheme, user, host, port, String.join("/", segments), scpStyle).text());
  }

  public boolean isSsh() {
    return scheme.equals("ssh");
  }

  /** Scheme, host and port: what the origin policy judges and credentials are bound to. */
  public URI origin() {
    return URI.create(scheme + "://" + hostAndPort());
  }

  private String hostAndPort() {
    return port == Urls.defaultPort(scheme) ? host : host + ":" + port;
  }

  private String text() {
    if (!scpStyle) {
      return scheme
          + "://"
          + (user.isEmpty() ? "" : Urls.escape(user.replace("%", "%25")).replace("/", "%2F") + "@")
          + hostAndPort()
          + written;
    }
    String server = (user.isEmpty() ? "" : user + "@") + hostAndPort();
    return (port == Urls.defaultPort(scheme) ? server : "[" + server + "]") + ":" + written;
  }

  @Override
  public String toString() {
    return ForeignText.printable(text());
  }

  private static SourceException unusable(String problem) {
    return new SourceException(
        "The Git URL " + problem + ".",
        "Write https://host/path, ssh://git@host/path or git@host:path.");
  }
}
