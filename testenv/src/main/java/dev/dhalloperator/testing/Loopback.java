package dev.dhalloperator.testing;

import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.atomic.AtomicInteger;

/** Addresses on this machine for the servers that tests start. */
public final class Loopback {
  /** The address that servers listen on. */
  public static final String HOST = "127.0.0.1";

  static final InetAddress ADDRESS = InetAddress.ofLiteral(HOST);

  // Below the ephemeral range, so that no outgoing connection takes a port between its choice and
  // its use, or while its server restarts. Up to four JVMs of one Maven run have a range each.
  private static final int PORTS = 5_000;
  private static final int FIRST_PORT = 10_000 + Integer.getInteger("testenv.fork", 0) % 4 * PORTS;

  // Other JVMs that run side by side start far apart.
  private static final AtomicInteger next =
      new AtomicInteger((int) (ProcessHandle.current().pid() * 211 % PORTS));

  private Loopback() {}

  /** A port that is free now and that this JVM has not handed out before. */
  public static int freePort() {
    for (int tried = 0; tried < PORTS; tried++) {
      int port = FIRST_PORT + next.getAndIncrement() % PORTS;
      if (isFree(port)) {
        return port;
      }
    }
    throw new IllegalStateException("no free port on " + HOST);
  }

  /** A running HTTP server, on any port, that has nothing to serve yet. */
  static HttpServer httpServer(ExecutorService threads) {
    // Otherwise each small reply waits 40 ms for the acknowledgement of its headers.
    System.setProperty("sun.net.httpserver.nodelay", "true");
    HttpServer server =
        Unchecked.get(() -> HttpServer.create(new InetSocketAddress(ADDRESS, 0), 256));
    server.setExecutor(threads);
    server.start();
    return server;
  }

  private static boolean isFree(int port) {
    try (var _ = new ServerSocket(port, 1, ADDRESS)) {
      return true;
    } catch (IOException taken) {
      return false;
    }
  }
}
