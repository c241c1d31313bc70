package dev.dhalloperator.net;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.IOException;
import java.net.Socket;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import javax.net.ssl.SNIServerName;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLException;
import javax.net.ssl.SSLParameters;
import javax.net.ssl.SSLSocket;
import javax.net.ssl.StandardConstants;
import org.apache.hc.client5.http.protocol.HttpClientContext;
import org.apache.hc.client5.http.ssl.DefaultClientTlsStrategy;
import org.apache.hc.client5.http.ssl.TlsSocketStrategy;
import org.apache.hc.core5.http.protocol.HttpContext;
import org.jspecify.annotations.Nullable;

/** Starts TLS on a connection and verifies the server's name, for any name that DNS allows. */
public final class Tls implements TlsSocketStrategy {
  private final Supplier<SSLContext> server;
  private final Supplier<SSLContext> proxy;

  /** Each context is asked for when a connection needs it. */
  public Tls(Supplier<SSLContext> server, Supplier<SSLContext> proxy) {
    this.server = server;
    this.proxy = proxy;
  }

  @Override
  public SSLSocket upgrade(
      Socket socket, String host, int port, @Nullable Object attachment, HttpContext context)
      throws IOException {
    Optional<HttpProxy> hop = ProxyRouting.proxyAt(host, port, context);
    if (hop.isPresent()) {
      return toProxy(socket, hop.get(), proxy.get());
    }
    try {
      return handshake(socket, host, port, server.get());
    } catch (SSLException failure) {
      throw failure;
    } catch (IOException failure) {
      // Otherwise a server that hangs up here could not be told from a proxy that does.
      throw new SSLException(failure.getMessage(), failure);
    }
  }

  /** Starts TLS with a proxy whose own URL is {@code https}. */
  public static SSLSocket toProxy(Socket socket, HttpProxy proxy, SSLContext context)
      throws ProxyFailure {
    try {
      return handshake(socket, proxy.host(), proxy.port(), context);
    } catch (IOException failure) {
      throw ProxyFailure.unreachable(proxy, failure);
    }
  }

  private static SSLSocket handshake(Socket socket, String host, int port, SSLContext context)
      throws IOException {
    String name = Urls.withoutFinalDot(host);
    var strategy =
        new DefaultClientTlsStrategy(context) {
          // The JDK leaves out a name with an underscore, and the server then picks another site.
          @Override
          protected void initializeSocket(SSLSocket upgraded) {
            SSLParameters parameters = upgraded.getSSLParameters();
            if (name.contains("_")) {
              parameters.setServerNames(List.of(new AnyName(name)));
              upgraded.setSSLParameters(parameters);
            }
          }
        };
    return strategy.upgrade(socket, name, port, null, HttpClientContext.create());
  }

  private static final class AnyName extends SNIServerName {
    AnyName(String name) {
      super(StandardConstants.SNI_HOST_NAME, name.getBytes(US_ASCII));
    }
  }
}
