package dev.dhalloperator.net;

import java.net.InetSocketAddress;
import java.net.Proxy;
import java.net.ProxySelector;
import java.net.URI;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.apache.hc.core5.http.HttpHost;

/** The proxies that the environment names. Loopback is always reached directly. */
final class EnvironmentProxies implements Proxies {
  private static final String LOOPBACK = "localhost,127.0.0.0/8,::1";

  private final Map<String, String> environment;

  EnvironmentProxies(Map<String, String> environment) {
    this.environment = environment;
  }

  @Override
  public Optional<HttpProxy> select(URI url) throws ProxyFailure {
    String name = Urls.scheme(url) + "_proxy";
    String setting = variable(name);
    if (setting.isEmpty()) {
      return ofTheJvm(url);
    }
    if (DirectHosts.of(List.of(LOOPBACK, variable("no_proxy"))).contains(url)) {
      return Optional.empty();
    }
    try {
      return Optional.of(HttpProxy.parse(setting));
    } catch (IllegalArgumentException fault) {
      throw ProxyFailure.malformed(name, fault);
    }
  }

  private static Optional<HttpProxy> ofTheJvm(URI url) {
    ProxySelector standard = ProxySelector.getDefault();
    for (Proxy proxy : standard == null ? List.<Proxy>of() : standard.select(url)) {
      if (proxy.type() == Proxy.Type.HTTP && proxy.address() instanceof InetSocketAddress at) {
        return Optional.of(HttpProxy.parse(new HttpHost(at.getHostString(), at.getPort()).toURI()));
      }
    }
    return Optional.empty();
  }

  /** As in curl, an empty variable counts as one that is not set. */
  private String variable(String name) {
    String value = environment.getOrDefault(name, "").strip();
    return value.isEmpty()
        ? environment.getOrDefault(name.toUpperCase(Locale.ROOT), "").strip()
        : value;
  }
}
