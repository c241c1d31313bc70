package dev.dhalloperator.operator.cluster;

import java.math.BigInteger;

/** A point in the history of one resource type. Kubernetes writes them as growing decimals. */
public record ResourceVersion(String text) {
  /** Before every version that a server gives. */
  public static final ResourceVersion NONE = new ResourceVersion("");

  /** The moment before this one. */
  ResourceVersion previous() {
    return new ResourceVersion(new BigInteger(text).subtract(BigInteger.ONE).toString());
  }

  /** Whether this is the later of the two. */
  public boolean isAfter(ResourceVersion other) {
    return text.length() == other.text.length()
        ? text.compareTo(other.text) > 0
        : text.length() > other.text.length();
  }
}
