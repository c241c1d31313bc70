package dev.dhalloperator.operator.source;

import com.sun.net.httpserver.HttpHandler;
import com.sun.net.httpserver.HttpsConfigurator;
import com.sun.net.httpserver.HttpsParameters;
import com.sun.net.httpserver.HttpsServer;
import dev.dhalloperator.testing.Loopback;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.List;

/** An HTTPS server on loopback, whose certificate is its own authority. */
public final class TlsServer implements AutoCloseable {
  private final HttpsServer server;
  private final TestCertificate certificate;

  /** The certificate is for the given IP address or host name. */
  public TlsServer(String certified, HttpHandler handler) throws Exception {
    this(certified, handler, List.of());
  }

  /** If there are clients, only they are let in. */
  TlsServer(String certified, HttpHandler handler, List<TestCertificate> clients) throws Exception {
    certificate = TestCertificate.of(certified, "EC");
    server = HttpsServer.create(new InetSocketAddress(InetAddress.ofLiteral(Loopback.HOST), 0), 0);
    server.setHttpsConfigurator(
        new HttpsConfigurator(certificate.context(clients.toArray(TestCertificate[]::new))) {
          @Override
          public void configure(HttpsParameters connection) {
            var parameters = getSSLContext().getDefaultSSLParameters();
            parameters.setNeedClientAuth(!clients.isEmpty());
            connection.setSSLParameters(parameters);
          }
        });
    server.createContext("/", handler);
    server.start();
  }

  public String origin() {
    return "https://" + Loopback.HOST + ":" + port();
  }

  public int port() {
    return server.getAddress().getPort();
  }

  public String authority() throws Exception {
    return certificate.pem();
  }

  @Override
  public void close() {
    server.stop(0);
  }
}
