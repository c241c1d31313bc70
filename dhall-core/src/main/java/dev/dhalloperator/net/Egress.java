package dev.dhalloperator.net;

/** The way out of this machine: through which proxies, and trusting whom. */
public record Egress(Proxies proxies, Authorities authorities) {
  /** No proxy, and the JDK's authorities. */
  public static final Egress DIRECT = new Egress(Proxies.NONE, Authorities.STANDARD);

  public Egress with(Proxies other) {
    return new Egress(other, authorities);
  }

  public Egress with(Authorities other) {
    return new Egress(proxies, other);
  }
}
