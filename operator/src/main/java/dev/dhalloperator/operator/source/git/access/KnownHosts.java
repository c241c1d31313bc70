package dev.dhalloperator.operator.source.git.access;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Comparator.comparing;
import static java.util.stream.Collectors.toSet;

import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import org.apache.commons.codec.digest.HmacAlgorithms;
import org.apache.commons.codec.digest.HmacUtils;

/**
 * What a {@code known_hosts} file says of one server, by OpenSSH's rules. JSch's own reader knows
 * neither patterns nor negation, so it is given only the lines that apply, under the plain name.
 */
final class KnownHosts {
  private static final String REVOKED = "@revoked";
  private static final String AUTHORITY = "@cert-authority";
  private static final String HASHED = "|1|";
  private static final String CERTIFICATE = "-cert-v01@openssh.com";
  private static final int DEFAULT_PORT = 22;

  private final String name;
  private final List<Line> lines;

  /**
   * @param marker empty for a host's own key
   */
  private record Line(String marker, String hosts, String type, String key) {
    boolean fits(String algorithm) {
      return switch (marker) {
        case AUTHORITY -> algorithm.endsWith(CERTIFICATE);
        case REVOKED -> false;
        default ->
            algorithm.replace(CERTIFICATE, "").replaceFirst("^rsa-.*", "ssh-rsa").equals(type);
      };
    }

    String as(String otherMarker, String host) {
      return String.join(" ", otherMarker, host, type, key).strip() + "\n";
    }
  }

  KnownHosts(String file, String host, int port) {
    List<Line> all = file.lines().flatMap(text -> parse(text).stream()).toList();
    name = port == DEFAULT_PORT ? host : "[" + host + "]:" + port;
    var applying = new ArrayList<>(about(name, all));
    if (applying.stream().noneMatch(line -> line.marker.isEmpty())) {
      // Where no key is known for a port, ssh takes what is known of the host.
      applying.addAll(about(host, all));
    }
    lines = applying;
  }

  /**
   * The host key algorithms to ask for. A server has several keys and shows one, so those that this
   * file could vouch for come first.
   */
  List<String> preferred(List<String> algorithms) {
    boolean certificatesCount = lines.stream().anyMatch(line -> !line.marker.isEmpty());
    return algorithms.stream()
        .filter(algorithm -> certificatesCount || !algorithm.endsWith(CERTIFICATE))
        .sorted(comparing(algorithm -> lines.stream().noneMatch(line -> line.fits(algorithm))))
        .toList();
  }

  boolean hasAuthority() {
    return lines.stream().anyMatch(line -> line.marker.equals(AUTHORITY));
  }

  /** The lines for JSch. */
  byte[] forThisServer() {
    Set<String> revoked =
        lines.stream().filter(line -> line.marker.equals(REVOKED)).map(Line::key).collect(toSet());
    var text = new StringBuilder();
    for (Line line : lines) {
      if (line.marker.equals(REVOKED)) {
        // JSch looks for the revocation of a certificate's signer only if that is an authority.
        text.append(line.as(REVOKED, name)).append(line.as(AUTHORITY, name));
      } else if (!revoked.contains(line.key)) {
        text.append(line.as(line.marker, name));
      }
    }
    return text.toString().getBytes(UTF_8);
  }

  /** As in ssh, a line that cannot be read is passed over. */
  private static Optional<Line> parse(String text) {
    var fields = new ArrayList<>(List.of(text.strip().split("[ \t]+", -1)));
    if (!fields.getFirst().startsWith("@")) {
      fields.addFirst("");
    }
    if (fields.size() < 4
        || fields.get(1).startsWith("#")
        || !Set.of("", REVOKED, AUTHORITY).contains(fields.getFirst())) {
      return Optional.empty();
    }
    return decode(fields.get(3))
        .map(
            key ->
                new Line(
                    fields.get(0),
                    fields.get(1),
                    fields.get(2),
                    Base64.getEncoder().encodeToString(key)));
  }

  private static List<Line> about(String name, List<Line> lines) {
    return lines.stream().filter(line -> matches(line.hosts, name)).toList();
  }

  private static boolean matches(String hosts, String name) {
    if (hosts.startsWith(HASHED)) {
      String[] saltAndHash = hosts.substring(HASHED.length()).split("\\|", 2);
      return saltAndHash.length == 2
          && decode(saltAndHash[0])
              .map(salt -> new HmacUtils(HmacAlgorithms.HMAC_SHA_1, salt).hmac(name))
              .map(Base64.getEncoder()::encodeToString)
              .equals(Optional.of(saltAndHash[1]));
    }
    List<String> patterns = List.of(hosts.toLowerCase(Locale.ROOT).split(",", -1));
    return patterns.stream().anyMatch(pattern -> fits(pattern, name))
        && patterns.stream()
            .noneMatch(pattern -> pattern.startsWith("!") && fits(pattern.substring(1), name));
  }

  /** Matches {@code *} and {@code ?}. A regular expression could be made to run for ever. */
  private static boolean fits(String pattern, String name) {
    int star = -1;
    int swallowed = 0;
    int at = 0;
    int next = 0;
    while (next < name.length()) {
      char wanted = at < pattern.length() ? pattern.charAt(at) : '\0';
      if (wanted == '*') {
        star = at++;
        swallowed = next;
      } else if (wanted == '?' || wanted == name.charAt(next)) {
        at++;
        next++;
      } else if (star >= 0) {
        at = star + 1;
        next = ++swallowed;
      } else {
        return false;
      }
    }
    return pattern.substring(at).chars().allMatch(character -> character == '*');
  }

  private static Optional<byte[]> decode(String base64) {
    try {
      return Optional.of(Base64.getDecoder().decode(base64)).filter(bytes -> bytes.length > 0);
    } catch (IllegalArgumentException malformed) {
      return Optional.empty();
    }
  }
}
