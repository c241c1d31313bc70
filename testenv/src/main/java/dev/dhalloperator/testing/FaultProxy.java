package dev.dhalloperator.testing;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.URI;
import java.net.URLDecoder;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.security.cert.CertificateFactory;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Predicate;
import java.util.stream.Stream;
import javax.net.ssl.SSLContext;
import javax.net.ssl.TrustManagerFactory;

/** Stands before the real API server, on loopback, and makes chosen requests go wrong. */
public final class FaultProxy implements AutoCloseable {
  private static final List<String> FORWARDED =
      List.of("Accept", "Authorization", "Content-Type", "Impersonate-User", "User-Agent");

  private final ExecutorService threads = Executors.newVirtualThreadPerTaskExecutor();
  private final List<Rule> rules = new CopyOnWriteArrayList<>();
  private final Set<InputStream> watches = ConcurrentHashMap.newKeySet();
  private final String target;
  private final HttpClient client;
  private final HttpServer server;

  /** A request, and when it arrived. The URI is decoded. */
  public record Request(String method, String uri, Instant at) {
    /** Whether the URI has all these parts. */
    public boolean has(String... parts) {
      return Stream.of(parts).allMatch(uri::contains);
    }

    /** Whether it asks for a change that is not a dry run. */
    public boolean isWrite() {
      return !method.equals("GET") && !has("dryRun=");
    }

    /** Whether it starts a watch. */
    public boolean isWatch() {
      return has("watch=true");
    }

    /** Whether it asks for a page of a list. */
    public boolean isList() {
      return has("limit=");
    }
  }

  /** A fault for the first so many requests that match. Closing it ends the fault. */
  public final class Rule implements AutoCloseable {
    private final Predicate<Request> chosen;
    private final int times;
    private final Fault fault;
    private final List<Request> matched = new ArrayList<>();

    private Rule(Predicate<Request> chosen, int times, Fault fault) {
      this.chosen = chosen;
      this.times = times;
      this.fault = fault;
    }

    /** The requests that have matched, those that came after the fault included. */
    public synchronized List<Request> matched() {
      return List.copyOf(matched);
    }

    /** Waits until so many requests have matched. */
    public void await(int count) {
      Eventually.until(count + " matching requests", () -> matched().size() >= count);
    }

    private synchronized boolean strikes(Request request) {
      return chosen.test(request) && matched.add(request) && matched.size() <= times;
    }

    @Override
    public void close() {
      rules.remove(this);
    }
  }

  /** Starts a proxy that has no faults yet. */
  public FaultProxy(ControlPlane controlPlane) {
    target = controlPlane.origin();
    client =
        HttpClient.newBuilder()
            .version(HttpClient.Version.HTTP_1_1)
            .proxy(HttpClient.Builder.NO_PROXY)
            .sslContext(trusting(controlPlane.certificate()))
            .build();
    server = Loopback.httpServer(threads);
    server.createContext("/", this::handle);
  }

  /** The port that clients connect to, without TLS. */
  public int port() {
    return server.getAddress().getPort();
  }

  /** Points a kubeconfig of the control plane at this proxy, or at a relay before it. */
  public Path redirect(Path kubeconfig, int port) {
    String text = Sandbox.read(kubeconfig).replace(target, "http://" + Loopback.HOST + ":" + port);
    Path copy = kubeconfig.resolveSibling(kubeconfig.getFileName() + "-" + port);
    return Unchecked.get(() -> Files.writeString(copy, text));
  }

  /** Has every matching request meet the fault. */
  public Rule always(Predicate<Request> chosen, Fault fault) {
    return first(Integer.MAX_VALUE, chosen, fault);
  }

  /** Has the first so many matching requests meet the fault. */
  public Rule first(int times, Predicate<Request> chosen, Fault fault) {
    var rule = new Rule(chosen, times, fault);
    rules.add(rule);
    return rule;
  }

  /** Only notes the matching requests. */
  public Rule observe(Predicate<Request> chosen) {
    return first(0, chosen, Fault.Server::ask);
  }

  /** Breaks every open watch, so that the next request for it can meet a fault. */
  public void cutWatches() {
    for (InputStream watch : watches) {
      Unchecked.run(
          () -> {
            watch.close();
            return watch;
          });
    }
  }

  /** Ends every fault. */
  public void heal() {
    rules.clear();
  }

  @Override
  public void close() {
    server.stop(0);
    client.shutdownNow();
    threads.shutdownNow();
  }

  /** An exception breaks the connection, which is how a server that is down must look. */
  private void handle(HttpExchange exchange) throws IOException {
    String uri = URLDecoder.decode(exchange.getRequestURI().toString(), UTF_8);
    var request = new Request(exchange.getRequestMethod(), uri, Instant.now());
    byte[] body = exchange.getRequestBody().readAllBytes();
    List<Rule> striking = rules.stream().filter(rule -> rule.strikes(request)).toList();
    Fault fault = striking.isEmpty() ? Fault.Server::ask : striking.getFirst().fault;
    try {
      relay(fault.meet(() -> forward(exchange, body)), exchange, request.isWatch());
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new IOException(e);
    }
  }

  private Fault.Reply forward(HttpExchange exchange, byte[] body)
      throws IOException, InterruptedException {
    var request =
        HttpRequest.newBuilder(URI.create(target + exchange.getRequestURI()))
            .method(exchange.getRequestMethod(), HttpRequest.BodyPublishers.ofByteArray(body));
    for (String name : FORWARDED) {
      exchange
          .getRequestHeaders()
          .getOrDefault(name, List.of())
          .forEach(value -> request.header(name, value));
    }
    var response = client.send(request.build(), HttpResponse.BodyHandlers.ofInputStream());
    var headers = new HashMap<String, String>();
    for (String name : List.of("Content-Type", "Retry-After")) {
      response.headers().firstValue(name).ifPresent(value -> headers.put(name, value));
    }
    return new Fault.Reply(response.statusCode(), headers, response.body());
  }

  private void relay(Fault.Reply reply, HttpExchange exchange, boolean isWatch) throws IOException {
    try (InputStream from = reply.body()) {
      if (isWatch) {
        watches.add(from);
      }
      reply.headers().forEach(exchange.getResponseHeaders()::add);
      exchange.sendResponseHeaders(reply.code(), 0);
      OutputStream to = exchange.getResponseBody();
      byte[] buffer = new byte[16 * 1024];
      for (int count = 0; count >= 0; count = from.read(buffer)) {
        to.write(buffer, 0, count);
        to.flush();
      }
      exchange.close();
    } finally {
      watches.remove(reply.body());
    }
  }

  private static SSLContext trusting(Path certificates) {
    try (InputStream pem = Files.newInputStream(certificates)) {
      var store = KeyStore.getInstance(KeyStore.getDefaultType());
      store.load(null, null);
      for (var each : CertificateFactory.getInstance("X.509").generateCertificates(pem)) {
        store.setCertificateEntry(Integer.toString(store.size()), each);
      }
      var trust = TrustManagerFactory.getInstance(TrustManagerFactory.getDefaultAlgorithm());
      trust.init(store);
      var context = SSLContext.getInstance("TLS");
      context.init(null, trust.getTrustManagers(), null);
      return context;
    } catch (IOException | GeneralSecurityException e) {
      throw new IllegalStateException("cannot trust " + certificates, e);
    }
  }
}
