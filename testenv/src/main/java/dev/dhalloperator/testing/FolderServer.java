package dev.dhalloperator.testing;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpHandler;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicInteger;

/** Serves folders over HTTP on loopback, and remembers what was asked for. */
public final class FolderServer implements AutoCloseable {
  private final ExecutorService threads = Executors.newVirtualThreadPerTaskExecutor();
  private final Queue<String> requests = new ConcurrentLinkedQueue<>();
  private final AtomicInteger mounts = new AtomicInteger();
  private final HttpServer server;

  /** Starts a server that has nothing to serve yet. */
  public FolderServer() {
    server = Loopback.httpServer(threads);
  }

  /** Scheme, host and port, as the operator's list of allowed origins takes them. */
  public String origin() {
    return "http://" + Loopback.HOST + ":" + server.getAddress().getPort();
  }

  /** Serves a folder under a new URL, which is returned without a final slash. */
  public String serve(Path folder) {
    Path root = folder.toAbsolutePath().normalize();
    return serve(exchange -> sendFile(root, exchange));
  }

  /** Lets a handler answer all requests under a new URL, returned without a final slash. */
  public String serve(HttpHandler handler) {
    String prefix = "/" + mounts.incrementAndGet();
    server.createContext(
        prefix + "/",
        exchange -> {
          requests.add(origin() + exchange.getRequestURI());
          try (exchange) {
            handler.handle(exchange);
          }
        });
    return origin() + prefix;
  }

  /** The URLs requested so far that start with the given one. */
  public List<String> requestsUnder(String url) {
    return requests.stream()
        .filter(request -> request.equals(url) || request.startsWith(url + "/"))
        .toList();
  }

  /** Stops serving a URL that {@code serve} returned. Requests for it then get 404. */
  public void remove(String url) {
    server.removeContext(url.substring(origin().length()) + "/");
  }

  @Override
  public void close() {
    server.stop(0);
    threads.shutdownNow();
  }

  private static void sendFile(Path root, HttpExchange exchange) throws IOException {
    String prefix = exchange.getHttpContext().getPath();
    Path file =
        root.resolve(exchange.getRequestURI().getPath().substring(prefix.length())).normalize();
    if (!file.startsWith(root) || !Files.isRegularFile(file)) {
      exchange.sendResponseHeaders(404, -1);
      return;
    }
    byte[] content = Files.readAllBytes(file);
    // As public hosts of Dhall packages do, so that a file here may be imported from any origin.
    exchange.getResponseHeaders().add("Access-Control-Allow-Origin", "*");
    exchange.sendResponseHeaders(200, content.length == 0 ? -1 : content.length);
    exchange.getResponseBody().write(content);
  }
}
