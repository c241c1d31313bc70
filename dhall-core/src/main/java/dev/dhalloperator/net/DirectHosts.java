package dev.dhalloperator.net;

import java.net.InetAddress;
import java.net.URI;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The hosts that are reached without the proxy, listed as in {@code no_proxy}. */
public record DirectHosts(List<String> entries) {
  private static final Pattern WITH_PORT = Pattern.compile("(\\[.*]|[^:]*):([0-9]{1,5})");
  private static final Pattern RANGE = Pattern.compile("\\[?([0-9a-f:.]+)]?(?:/([0-9]{1,3}))?");

  /** Each text may hold several entries, between commas or spaces. */
  static DirectHosts of(Collection<String> texts) {
    String all = String.join(",", texts).toLowerCase(Locale.ROOT);
    return new DirectHosts(
        Stream.of(all.split("[,\\s]+", -1)).filter(entry -> !entry.isEmpty()).toList());
  }

  boolean contains(URI url) {
    return entries.stream().anyMatch(entry -> matches(entry, Urls.host(url), Urls.port(url)));
  }

  private static boolean matches(String entry, String host, int port) {
    Matcher withPort = WITH_PORT.matcher(entry);
    if (withPort.matches()) {
      return Integer.parseInt(withPort.group(2)) == port && matches(withPort.group(1), host, port);
    }
    if (entry.equals("*")) {
      return true;
    }
    Optional<byte[]> address = literal(host);
    if (address.isPresent()) {
      return isInRange(address.get(), entry);
    }
    return ("." + host).endsWith("." + Urls.withoutFinalDot(entry.replaceFirst("^\\*?\\.", "")));
  }

  private static boolean isInRange(byte[] address, String entry) {
    Matcher range = RANGE.matcher(entry);
    if (!range.matches()) {
      return false;
    }
    int prefixLength =
        range.group(2) == null ? address.length * Byte.SIZE : Integer.parseInt(range.group(2));
    return literal(range.group(1))
        .filter(first -> new AddressRange(first, prefixLength).contains(address))
        .isPresent();
  }

  private static Optional<byte[]> literal(String host) {
    try {
      return Optional.of(InetAddress.ofLiteral(host).getAddress());
    } catch (IllegalArgumentException aName) {
      return Optional.empty();
    }
  }
}
