package dev.dhalloperator.net;

import java.net.URI;
import java.util.Collection;
import java.util.Map;
import java.util.Optional;

/** Says which proxy a URL is reached through, if any. */
public sealed interface Proxies permits Proxies.None, Proxies.Single, EnvironmentProxies {
  /** Every URL is reached directly. */
  Proxies NONE = new None();

  /** One proxy for every scheme, but for the hosts that {@code exceptions} lists. */
  static Proxies of(HttpProxy proxy, Collection<String> exceptions) {
    return new Single(proxy, DirectHosts.of(exceptions));
  }

  /**
   * Follows {@code https_proxy}, {@code http_proxy} and {@code no_proxy}, then the JVM's settings.
   */
  static Proxies fromEnvironment(Map<String, String> variables) {
    return new EnvironmentProxies(variables);
  }

  /** The proxy for a URL, or nothing to connect directly. */
  Optional<HttpProxy> select(URI url) throws ProxyFailure;

  /** See {@link #NONE}. */
  record None() implements Proxies {
    @Override
    public Optional<HttpProxy> select(URI url) {
      return Optional.empty();
    }
  }

  /** See {@link #of}. */
  record Single(HttpProxy proxy, DirectHosts exceptions) implements Proxies {
    @Override
    public Optional<HttpProxy> select(URI url) {
      return exceptions.contains(url) ? Optional.empty() : Optional.of(proxy);
    }
  }
}
