package dev.dhalloperator.dhall.internal.imports.policy;

import dev.dhalloperator.net.AddressRange;
import java.net.InetAddress;
import java.net.UnknownHostException;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;

/** Tells the addresses of the public internet from those set aside for special purposes. */
public final class PublicAddresses {
  private static final List<AddressRange> SPECIAL =
      List.of(
          AddressRange.of("0.0.0.0", 8), // this network
          AddressRange.of("10.0.0.0", 8), // private
          AddressRange.of("100.64.0.0", 10), // carrier-grade NAT, and some clusters' pods
          AddressRange.of("127.0.0.0", 8), // loopback
          AddressRange.of("168.63.129.16", 32), // Azure's host agent
          AddressRange.of("169.254.0.0", 16), // link-local, with the clouds' metadata services
          AddressRange.of("172.16.0.0", 12), // private
          AddressRange.of("192.0.0.0", 24), // protocol assignments
          AddressRange.of("192.0.2.0", 24), // documentation
          AddressRange.of("192.88.99.0", 24), // 6to4 relays
          AddressRange.of("192.168.0.0", 16), // private
          AddressRange.of("198.18.0.0", 15), // benchmarking
          AddressRange.of("198.51.100.0", 24), // documentation
          AddressRange.of("203.0.113.0", 24), // documentation
          AddressRange.of("224.0.0.0", 3), // multicast, reserved and broadcast
          AddressRange.of("2001::", 23), // protocol assignments, with Teredo
          AddressRange.of("2001:db8::", 32), // documentation
          AddressRange.of("2002::", 16), // 6to4, which can wrap a private address
          AddressRange.of("3fff::", 20)); // documentation
  private static final AddressRange GLOBAL_UNICAST = AddressRange.of("2000::", 3);
  private static final AddressRange NAT64 = AddressRange.of("64:ff9b::", 96);

  private static final Pattern DOTTED_QUAD =
      Pattern.compile("((25[0-5]|2[0-4][0-9]|1[0-9]{2}|[1-9]?[0-9])(\\.(?!$)|$)){4}");
  private static final Pattern PRIVATE_ENDING =
      Pattern.compile("\\.([0-9]*|0x[0-9a-f]*|localhost|localdomain|local|internal|svc|arpa)$");

  private PublicAddresses() {}

  /** Looks a host up, and refuses it if any of its addresses is not public. */
  public static InetAddress[] resolve(String host) throws UnknownHostException {
    InetAddress[] addresses = InetAddress.getAllByName(host);
    for (InetAddress address : addresses) {
      if (!isPublic(address.getAddress())) {
        throw new NotPublicException(host);
      }
    }
    return addresses;
  }

  /**
   * Checks a host that a proxy will look up again. Where only the proxy can resolve outside names,
   * the name is all that there is to judge.
   */
  static void requireNotKnownPrivate(String host) throws NotPublicException {
    if (!mayBePublic(host)) {
      throw new NotPublicException(host);
    }
    try {
      resolve(host);
    } catch (NotPublicException known) {
      throw known;
    } catch (UnknownHostException _) {
      // The proxy may know it.
    }
  }

  /**
   * Resolvers differ on what address {@code 0177.1} or {@code 0x7f000001} is, so neither passes.
   */
  static boolean mayBePublic(String host) {
    if (host.startsWith("[") || DOTTED_QUAD.matcher(host).matches()) {
      return isPublic(InetAddress.ofLiteral(host).getAddress());
    }
    return host.contains(".") && !PRIVATE_ENDING.matcher(host).find();
  }

  static boolean isPublic(byte[] address) {
    if (NAT64.contains(address)) {
      return isPublic(Arrays.copyOfRange(address, 12, 16));
    }
    return (address.length == 4 || GLOBAL_UNICAST.contains(address))
        && SPECIAL.stream().noneMatch(range -> range.contains(address));
  }

  /** An {@link UnknownHostException}, as that is all that the HTTP client's resolver may throw. */
  public static final class NotPublicException extends UnknownHostException {
    private static final long serialVersionUID = 1L;

    NotPublicException(String host) {
      super(host);
    }
  }
}
