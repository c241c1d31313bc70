package dev.dhalloperator.manifests.sops;

import java.util.List;
import java.util.Optional;

/**
 * Joins the shares into which sops splits a data key among key groups. Each byte of the key is the
 * value at zero of a polynomial over the field of AES. A share holds a point of each, and then the
 * x that those points have.
 */
final class Shamir {
  private static final int MODULUS = 0x11B;

  private Shamir() {}

  /** The secret of so many bytes, or nothing if these are no distinct shares of one. */
  static Optional<byte[]> combine(List<byte[]> shares, int length) {
    if (shares.stream().anyMatch(share -> share.length != length + 1)
        || shares.stream().map(Shamir::x).distinct().count() != shares.size()) {
      return Optional.empty();
    }
    byte[] secret = new byte[length];
    for (byte[] share : shares) {
      int weight = 1;
      for (byte[] other : shares) {
        if (x(other) != x(share)) {
          weight = times(weight, times(x(other), inverse(x(other) ^ x(share))));
        }
      }
      for (int i = 0; i < length; i++) {
        secret[i] ^= (byte) times(share[i] & 0xFF, weight);
      }
    }
    return Optional.of(secret);
  }

  private static int x(byte[] share) {
    return share[share.length - 1] & 0xFF;
  }

  /** Without branches, so that the time says nothing of a share. */
  private static int times(int a, int b) {
    int product = 0;
    for (int bit = 7; bit >= 0; bit--) {
      product = (product << 1) ^ (-(product >> 7) & MODULUS) ^ (-((b >> bit) & 1) & a);
    }
    return product;
  }

  /** The 254th power, which is 2 + 4 + … + 128. */
  private static int inverse(int a) {
    int result = 1;
    int square = a;
    for (int i = 0; i < 7; i++) {
      square = times(square, square);
      result = times(result, square);
    }
    return result;
  }
}
