package dev.dhalloperator.testing;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** The real Tinyproxy, on loopback. */
public final class TinyProxy implements AutoCloseable {
  private final int port = Loopback.freePort();
  private final Daemon daemon;

  /** Starts it with these lines of configuration, such as {@code BasicAuth user password}. */
  public TinyProxy(Path folder, String... settings) throws IOException {
    Path program = Programs.find("tinyproxy", "tinyproxy-bin");
    Path config = folder.resolve("tinyproxy-" + port + ".conf");
    Files.writeString(
        config,
        "Port %d\nListen %s\nTimeout 60\nLogLevel Connect\n%s\n"
            .formatted(port, Loopback.HOST, String.join("\n", settings)));
    daemon =
        new Daemon(
            List.of(program.toString(), "-d", "-c", config.toString()),
            port,
            folder.resolve("tinyproxy-" + port + ".log"));
  }

  public int port() {
    return port;
  }

  public String url() {
    return "http://" + Loopback.HOST + ":" + port;
  }

  /** Its URL with {@code user:password} in it. */
  public String url(String login) {
    return url().replace("://", "://" + login + "@");
  }

  /** The first line of each request so far. */
  public List<String> requests() {
    return daemon
        .log()
        .lines()
        .filter(line -> line.contains("Request (file descriptor"))
        .map(line -> line.substring(line.indexOf("): ") + "): ".length()))
        .toList();
  }

  @Override
  public void close() {
    daemon.close();
  }
}
