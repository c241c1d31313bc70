package dev.dhalloperator.operator.source;

import dev.dhalloperator.testing.Loopback;
import java.net.InetAddress;
import java.net.UnknownHostException;
import java.net.spi.InetAddressResolver;
import java.net.spi.InetAddressResolverProvider;
import java.util.stream.Stream;

/**
 * Answers in the tests' JVM for names that no DNS server should be asked about: those under {@code
 * .test} and {@code .3scale} are loopback, and those under {@code .invalid} are unknown.
 */
public final class ReservedNames extends InetAddressResolverProvider {
  @Override
  public InetAddressResolver get(Configuration configuration) {
    InetAddressResolver system = configuration.builtinResolver();
    return new InetAddressResolver() {
      @Override
      public Stream<InetAddress> lookupByName(String host, LookupPolicy policy)
          throws UnknownHostException {
        if (host.endsWith(".invalid")) {
          throw new UnknownHostException(host);
        }
        return host.matches(".*\\.(test|3scale)\\.?")
            ? Stream.of(
                InetAddress.getByAddress(host, InetAddress.ofLiteral(Loopback.HOST).getAddress()))
            : system.lookupByName(host, policy);
      }

      @Override
      public String lookupByAddress(byte[] address) throws UnknownHostException {
        return system.lookupByAddress(address);
      }
    };
  }

  @Override
  public String name() {
    return "reserved names";
  }
}
