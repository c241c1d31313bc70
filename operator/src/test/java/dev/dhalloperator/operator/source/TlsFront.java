package dev.dhalloperator.operator.source;

import dev.dhalloperator.testing.Loopback;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;

/** Ends TLS before a port of loopback, for a server that has none of its own. */
final class TlsFront implements AutoCloseable {
  private final ServerSocket listener;

  TlsFront(TestCertificate certificate, int behind) throws Exception {
    var loopback = InetAddress.ofLiteral(Loopback.HOST);
    listener = certificate.context().getServerSocketFactory().createServerSocket(0, 0, loopback);
    Thread.startVirtualThread(
        () -> {
          try {
            while (!listener.isClosed()) {
              Socket client = listener.accept();
              var server = new Socket(loopback, behind);
              Thread.startVirtualThread(() -> relay(client, server));
              Thread.startVirtualThread(() -> relay(server, client));
            }
          } catch (IOException _) {
            // It has been closed.
          }
        });
  }

  private static void relay(Socket from, Socket to) {
    try (from;
        to) {
      from.getInputStream().transferTo(to.getOutputStream());
    } catch (IOException _) {
      // Either side has hung up.
    }
  }

  int port() {
    return listener.getLocalPort();
  }

  @Override
  public void close() throws IOException {
    listener.close();
  }
}
