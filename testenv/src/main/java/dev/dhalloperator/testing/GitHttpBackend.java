package dev.dhalloperator.testing;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpHandler;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;

/** Serves the repositories of a folder through the real {@code git http-backend}. */
public final class GitHttpBackend implements HttpHandler {
  private static final Pattern REPOSITORY_PATH = Pattern.compile("/[^/]+/(info/refs|git-[^/]+)$");

  /** A request as it arrived. A header that it lacked is empty. */
  public record Request(String method, String path, String authorization, String body) {
    public boolean isDownload() {
      return body.contains("want ");
    }
  }

  public final List<Request> requests = new CopyOnWriteArrayList<>();
  public final AtomicLong bytesSent = new AtomicLong();
  public volatile String requiredAuthorization = "";
  public volatile boolean speaksVersion2 = true;

  /** Rewrites the lines of each greeting, to play a server that words it differently. */
  public volatile UnaryOperator<String> greetingLines = UnaryOperator.identity();

  private final Path root;

  public GitHttpBackend(Path root) {
    this.root = root;
  }

  public long downloads() {
    return requests.stream().filter(Request::isDownload).count();
  }

  @Override
  public void handle(HttpExchange exchange) throws IOException {
    try (exchange) {
      var body = exchange.getRequestBody().readAllBytes();
      var path = REPOSITORY_PATH.matcher(exchange.getRequestURI().getPath());
      var request =
          new Request(
              exchange.getRequestMethod(),
              path.find() ? path.group() : "/",
              header(exchange, "Authorization"),
              new String(body, ISO_8859_1));
      requests.add(request);
      if (requiredAuthorization.isEmpty() || requiredAuthorization.equals(request.authorization)) {
        runBackend(exchange, request.path, body);
      } else {
        exchange.sendResponseHeaders(401, -1);
      }
    }
  }

  private void runBackend(HttpExchange exchange, String path, byte[] body) throws IOException {
    var command = TestRepository.command(List.of("http-backend"));
    var environment = command.environment();
    environment.put("GIT_PROJECT_ROOT", root.toString());
    environment.put("GIT_HTTP_EXPORT_ALL", "1");
    environment.put("GIT_PROTOCOL", speaksVersion2 ? header(exchange, "Git-Protocol") : "");
    environment.put("REQUEST_METHOD", exchange.getRequestMethod());
    environment.put("PATH_INFO", path);
    environment.put("QUERY_STRING", Objects.toString(exchange.getRequestURI().getQuery(), ""));
    environment.put("CONTENT_TYPE", header(exchange, "Content-Type"));
    var process = command.redirectError(ProcessBuilder.Redirect.DISCARD).start();
    try (var output = process.getInputStream()) {
      try (var input = process.getOutputStream()) {
        input.write(body);
      }
      int status = 200;
      for (var line = line(output); !line.isEmpty(); line = line(output)) {
        var header = line.split(": ", 2);
        if (header[0].equals("Status")) {
          status = Integer.parseInt(header[1].substring(0, 3));
        } else {
          exchange.getResponseHeaders().add(header[0], header[1]);
        }
      }
      exchange.sendResponseHeaders(status, 0);
      if (status == 200 && path.endsWith("/info/refs")) {
        exchange.getResponseBody().write(reworded(output));
      }
      for (var next = output.readNBytes(8192); next.length > 0; next = output.readNBytes(8192)) {
        exchange.getResponseBody().write(next);
        bytesSent.addAndGet(next.length);
      }
    } finally {
      process.destroy();
    }
  }

  private byte[] reworded(InputStream greeting) throws IOException {
    var packets = new StringBuilder();
    for (var header = greeting.readNBytes(4); header.length > 0; header = greeting.readNBytes(4)) {
      int length = Integer.parseInt(new String(header, ISO_8859_1), 16);
      var line =
          greetingLines.apply(new String(greeting.readNBytes(Math.max(0, length - 4)), ISO_8859_1));
      packets.append(length == 0 ? "0000" : "%04x%s".formatted(line.length() + 4, line));
    }
    bytesSent.addAndGet(packets.length());
    return packets.toString().getBytes(ISO_8859_1);
  }

  private static String header(HttpExchange exchange, String name) {
    return Objects.toString(exchange.getRequestHeaders().getFirst(name), "");
  }

  private static String line(InputStream input) throws IOException {
    var line = new StringBuilder();
    for (int next = input.read(); next >= 0 && next != '\n'; next = input.read()) {
      line.append((char) next);
    }
    return line.toString().strip();
  }
}
