package dev.dhalloperator.net;

import java.math.BigInteger;
import java.net.InetAddress;

/** The IP addresses that start with the same bits, as {@code 10.0.0.0/8} names them. */
public final class AddressRange {
  private final byte[] first;
  private final int freeBits;

  /** A prefix that is as long as the address, or longer, leaves only that address. */
  AddressRange(byte[] first, int prefixLength) {
    this.first = first;
    this.freeBits = Math.max(0, first.length * Byte.SIZE - prefixLength);
  }

  /** The range that starts at a literal address, such as {@code 10.0.0.0} or {@code 2001::}. */
  public static AddressRange of(String first, int prefixLength) {
    return new AddressRange(InetAddress.ofLiteral(first).getAddress(), prefixLength);
  }

  /** An IPv4 range holds no IPv6 address, nor the other way round. */
  public boolean contains(byte[] address) {
    return address.length == first.length
        && new BigInteger(1, address).xor(new BigInteger(1, first)).bitLength() <= freeBits;
  }
}
