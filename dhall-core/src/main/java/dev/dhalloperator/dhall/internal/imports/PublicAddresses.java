package dev.dhalloperator.dhall.internal.imports;

import java.math.BigInteger;
import java.net.InetAddress;
import java.net.UnknownHostException;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;

/** Tells the addresses of the public internet from those set aside for special purposes. */
final class PublicAddresses {
  private static final List<Range> SPECIAL =
      List.of(
          new Range("0.0.0.0", 8), // this network
          new Range("10.0.0.0", 8), // private
          new Range("100.64.0.0", 10), // carrier-grade NAT, and some clusters' pods
          new Range("127.0.0.0", 8), // loopback
          new Range("168.63.129.16", 32), // Azure's host agent
          new Range("169.254.0.0", 16), // link-local, with the clouds' metadata services
          new Range("172.16.0.0", 12), // private
          new Range("192.0.0.0", 24), // protocol assignments
          new Range("192.0.2.0", 24), // documentation
          new Range("192.88.99.0", 24), // 6to4 relays
          new Range("192.168.0.0", 16), // private
          new Range("198.18.0.0", 15), // benchmarking
          new Range("198.51.100.0", 24), // documentation
          new Range("203.0.113.0", 24), // documentation
          new Range("224.0.0.0", 3), // multicast, reserved and broadcast
          new Range("2001::", 23), // protocol assignments, with Teredo
          new Range("2001:db8::", 32), // documentation
          new Range("2002::", 16), // 6to4, which can wrap a private address
          new Range("3fff::", 20)); // documentation
  private static final Range GLOBAL_UNICAST = new Range("2000::", 3);
  private static final Range NAT64 = new Range("64:ff9b::", 96);

  private static final Pattern DOTTED_QUAD =
      Pattern.compile("((25[0-5]|2[0-4][0-9]|1[0-9]{2}|[1-9]?[0-9])(\\.(?!$)|$)){4}");
  private static final Pattern PRIVATE_ENDING =
      Pattern.compile("\\.([0-9]*|0x[0-9a-f]*|localhost|localdomain|local|internal|svc|arpa)$");

  private PublicAddresses() {}

  /** Looks a host up, and refuses it if any of its addresses is not public. */
  static InetAddress[] resolve(String host) throws UnknownHostException {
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
  static final class NotPublicException extends UnknownHostException {
    private static final long serialVersionUID = 1L;

    NotPublicException(String host) {
      super(host);
    }
  }

  private static final class Range {
    private final byte[] first;
    private final int freeBits;

    Range(String first, int prefixLength) {
      this.first = InetAddress.ofLiteral(first).getAddress();
      this.freeBits = this.first.length * Byte.SIZE - prefixLength;
    }

    boolean contains(byte[] address) {
      return address.length == first.length && prefix(address).equals(prefix(first));
    }

    private BigInteger prefix(byte[] address) {
      return new BigInteger(1, address).shiftRight(freeBits);
    }
  }
}
