package dev.dhalloperator.dhall.internal.imports.http;

import dev.dhalloperator.dhall.internal.imports.policy.ImportRules;
import dev.dhalloperator.dhall.internal.imports.policy.PublicAddresses;
import dev.dhalloperator.net.Authorities;
import dev.dhalloperator.net.BareHttpClient;
import dev.dhalloperator.net.Tls;
import java.net.InetAddress;
import java.net.UnknownHostException;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import javax.net.ssl.SSLContext;
import org.apache.hc.client5.http.DnsResolver;
import org.apache.hc.client5.http.SystemDefaultDnsResolver;
import org.apache.hc.client5.http.config.ConnectionConfig;
import org.apache.hc.client5.http.impl.classic.CloseableHttpClient;
import org.apache.hc.client5.http.impl.io.ManagedHttpClientConnectionFactory;
import org.apache.hc.client5.http.impl.io.PoolingHttpClientConnectionManagerBuilder;
import org.apache.hc.core5.http.config.Http1Config;
import org.apache.hc.core5.util.TimeValue;
import org.apache.hc.core5.util.Timeout;

/**
 * The process's HTTP clients, one for each kind of access, so that a connection opened under a lax
 * rule is never reused under a strict one. They keep no cookies or credentials between requests.
 */
final class HttpClients {
  private static final Timeout CONNECT = Timeout.ofSeconds(10);
  private static final Timeout SILENCE = Timeout.ofSeconds(20);
  private static final TimeValue IDLE = TimeValue.ofSeconds(30);
  private static final int CONNECTIONS_PER_ORIGIN = 128;
  private static final int CONNECTIONS = 1024;
  private static final Http1Config BOUNDED_HEAD =
      Http1Config.custom().setMaxHeaderCount(128).setMaxLineLength(16 * 1024).build();

  private static final Map<Kind, CloseableHttpClient> CLIENTS = new ConcurrentHashMap<>();

  private record Kind(ImportRules.Access access, Authorities authorities) {}

  private HttpClients() {}

  /** {@code access} is for the host that is connected to, which may be a proxy. */
  static CloseableHttpClient reaching(ImportRules.Access access, Authorities authorities) {
    return CLIENTS.computeIfAbsent(new Kind(access, authorities), HttpClients::build);
  }

  private static CloseableHttpClient build(Kind kind) {
    SSLContext tls = kind.authorities.context();
    var connections =
        PoolingHttpClientConnectionManagerBuilder.create()
            .setDnsResolver(
                kind.access == ImportRules.Access.PUBLIC
                    ? new PublicOnly()
                    : SystemDefaultDnsResolver.INSTANCE)
            .setTlsSocketStrategy(new Tls(() -> tls, () -> tls))
            .setConnectionFactory(
                ManagedHttpClientConnectionFactory.builder().http1Config(BOUNDED_HEAD).build())
            .setDefaultConnectionConfig(
                ConnectionConfig.custom()
                    .setConnectTimeout(CONNECT)
                    .setSocketTimeout(SILENCE)
                    .build())
            .setMaxConnPerRoute(CONNECTIONS_PER_ORIGIN)
            .setMaxConnTotal(CONNECTIONS)
            .build();
    return BareHttpClient.builder()
        .setConnectionManager(connections)
        .setUserAgent("dhall-operator")
        .evictIdleConnections(IDLE)
        .disableAuthCaching()
        .disableConnectionState()
        .build();
  }

  /** The client connects to what this returns, so the address checked is the address used. */
  private static final class PublicOnly implements DnsResolver {
    @Override
    public InetAddress[] resolve(String host) throws UnknownHostException {
      return PublicAddresses.resolve(host);
    }

    @Override
    public String resolveCanonicalHostname(String host) {
      return host;
    }
  }
}
