package dev.dhalloperator.operator.render;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.dhalloperator.dhall.ImportPolicy;
import dev.dhalloperator.net.Authorities;
import dev.dhalloperator.net.Egress;
import dev.dhalloperator.net.HttpProxy;
import dev.dhalloperator.net.Proxies;
import io.quarkus.runtime.configuration.ConfigurationException;
import io.smallrye.config.ConfigValue;
import java.io.IOException;
import java.net.URLEncoder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** The network settings, read and checked once, in the forms that imports and sources take. */
record OutboundNetwork(Optional<String> proxy, List<String> exceptions, String authorities) {
  /** No proxy outside the cluster can reach a Service, such as Flux's source-controller. */
  private static final List<String> SERVICES = List.of(".svc", ".cluster.local");

  static OutboundNetwork of(NetworkSettings settings) {
    return new OutboundNetwork(
        asWritten(settings.proxy()).map(url -> withLogin(url, settings)),
        Stream.concat(SERVICES.stream(), settings.noProxy().orElse(List.of()).stream()).toList(),
        settings.caFile().map(OutboundNetwork::read).orElse(""));
  }

  ImportPolicy appliedTo(ImportPolicy policy) {
    return proxy
        .map(url -> policy.withProxy(url, exceptions))
        .orElse(policy)
        .withCertificateAuthorities(authorities);
  }

  Egress egress() {
    return new Egress(
        proxy.map(url -> Proxies.of(HttpProxy.parse(url), exceptions)).orElse(Proxies.NONE),
        Authorities.STANDARD.and(authorities));
  }

  /** In a password, {@code $$} and <code>${name}</code> are no expressions. */
  private static Optional<String> asWritten(ConfigValue setting) {
    return Optional.ofNullable(setting.getRawValue()).filter(text -> !text.isEmpty());
  }

  private static String withLogin(String url, NetworkSettings settings) {
    HttpProxy proxy;
    try {
      proxy = HttpProxy.parse(url);
    } catch (IllegalArgumentException fault) {
      throw new ConfigurationException("DHALL_NETWORK_PROXY: " + fault.getMessage());
    }
    return "%s://%s:%s@%s"
        .formatted(
            proxy.origin().getScheme(),
            escaped(asWritten(settings.proxyUsername()).orElse(proxy.user())),
            escaped(asWritten(settings.proxyPassword()).orElse(proxy.password())),
            proxy.origin().getRawAuthority());
  }

  // A Secret made from a file has a final newline that is no part of the password.
  private static String escaped(String text) {
    return URLEncoder.encode(text.replaceFirst("[\r\n]+\\z", ""), UTF_8).replace("+", "%20");
  }

  private static String read(Path file) {
    try {
      String pem = Files.readString(file, ISO_8859_1);
      var _ = Authorities.certificatesIn(pem);
      return pem;
    } catch (IOException unreadable) {
      throw new ConfigurationException("DHALL_NETWORK_CA_FILE: cannot read " + file);
    } catch (IllegalArgumentException fault) {
      throw new ConfigurationException("DHALL_NETWORK_CA_FILE: " + fault.getMessage());
    }
  }

  @Override
  public String toString() {
    return "OutboundNetwork[redacted]";
  }
}
