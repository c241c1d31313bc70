package dev.dhalloperator.testing;

import java.io.UncheckedIOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.net.http.HttpResponse.BodyHandlers;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The packaged operator, run through {@code bin/dhall-operator}. */
public final class OperatorProcess implements AutoCloseable {
  private static final String CACHE_SETTING = "DHALL_CACHE_DIRECTORY";

  private static final HttpClient HTTP =
      HttpClient.newBuilder()
          .version(HttpClient.Version.HTTP_1_1)
          .proxy(HttpClient.Builder.NO_PROXY)
          .build();

  private final int port = Loopback.freePort();
  private final String host;
  private final Path cacheDirectory;
  private final Sandbox sandbox;
  private final Server server;

  /** Starts it with these credentials and environment variables, and waits until it is ready. */
  public OperatorProcess(ControlPlane controlPlane, Path kubeconfig, Map<String, String> settings) {
    sandbox = controlPlane.sandbox();
    host = settings.getOrDefault("QUARKUS_HTTP_HOST", Loopback.HOST);
    cacheDirectory =
        settings.containsKey(CACHE_SETTING)
            ? Path.of(settings.get(CACHE_SETTING))
            : sandbox.newFolder("cache-");
    var environment = new HashMap<>(ClassArchive.environment());
    environment.put("KUBECONFIG", kubeconfig.toString());
    environment.put("QUARKUS_HTTP_PORT", Integer.toString(port));
    environment.put(CACHE_SETTING, cacheDirectory.toString());
    environment.putAll(settings);
    server =
        new Server(
            sandbox,
            List.of(Checkout.resolve("bin/dhall-operator").toString()),
            environment,
            controlPlane.logs().resolve("operator-" + port + ".log"));
    awaitReady();
  }

  /** Sends SIGKILL, and waits for the process to end. */
  public void kill() {
    server.kill();
  }

  /** Kills a process that no test looks at any more, which later ones may start faster for. */
  void retire() {
    if (isAlive()) {
      ClassArchive.makeFrom(pid(), sandbox);
    }
    kill();
  }

  /** Sends SIGTERM, waits for the process to end, and returns its exit code. */
  public int stop() {
    return server.terminate();
  }

  /** Kills the process if it runs, then starts it with the same settings, cache and log. */
  public void restart() {
    server.kill();
    server.startAgain();
    awaitReady();
  }

  /** Whether the process runs. */
  public boolean isAlive() {
    return server.process().isAlive();
  }

  /** The JVM's process id, which changes at each restart. */
  public long pid() {
    return server.process().pid();
  }

  /** The import cache on disk. */
  public Path cacheDirectory() {
    return cacheDirectory;
  }

  /** The file that {@link #log()} reads. */
  public Path logFile() {
    return server.logFile();
  }

  /** All that the operator has printed, across restarts. */
  public String log() {
    return ClassArchive.withoutEcho(Sandbox.read(logFile()));
  }

  /** The metrics, in Prometheus's text format. */
  public String metrics() {
    return get("/q/metrics").body();
  }

  /** Requests a path from the port that serves probes and metrics. */
  public HttpResponse<String> get(String path) {
    var request =
        HttpRequest.newBuilder(URI.create("http://" + host + ":" + port + path))
            .header("Accept", "text/plain")
            .timeout(Duration.ofSeconds(30))
            .build();
    return Unchecked.get(() -> HTTP.send(request, BodyHandlers.ofString()));
  }

  @Override
  public void close() {
    kill();
  }

  private void awaitReady() {
    server.await("the operator to be ready", this::isReady);
  }

  private boolean isReady() {
    try {
      return get("/q/health/ready").statusCode() == 200;
    } catch (UncheckedIOException notListening) {
      return false;
    }
  }
}
