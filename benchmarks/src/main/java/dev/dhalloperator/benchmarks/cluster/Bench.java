package dev.dhalloperator.benchmarks.cluster;

import com.fasterxml.jackson.databind.JsonNode;
import dev.dhalloperator.testing.Checkout;
import dev.dhalloperator.testing.OperatorProcess;
import dev.dhalloperator.testing.Tenant;
import dev.dhalloperator.testing.TestCluster;
import io.fabric8.kubernetes.client.KubernetesClient;
import io.fabric8.kubernetes.client.http.HttpResponse;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executors;

/** One scenario's control plane and workload, and plain server-side apply to it. */
final class Bench implements AutoCloseable {
  private static final int PARALLEL_REQUESTS = 16;
  private static final int WARM_UP_APPLICATIONS = 100;

  private final Path folder;
  private final Workload workload;
  private final TestCluster cluster;

  Bench() throws IOException, InterruptedException {
    Path runs = Files.createDirectories(Checkout.resolve("benchmarks/target/cluster"));
    folder = Files.createTempDirectory(runs, "run-");
    workload = new Workload(folder);
    cluster = new TestCluster(folder);
    cluster.installation();
  }

  Path folder() {
    return folder;
  }

  TestCluster cluster() {
    return cluster;
  }

  Workload workload() {
    return workload;
  }

  /** Starts the operator, offline, and has it apply one config, so that its pin is loaded. */
  OperatorProcess startOperator(Map<String, String> moreSettings) {
    var settings = new HashMap<>(moreSettings);
    settings.put("DHALL_CACHE_DIRECTORY", workload.cacheDirectory().toString());
    settings.put("DHALL_IMPORTS_OFFLINE", "true");
    OperatorProcess operator = cluster.operator(settings);
    timeToReady(cluster.newTenant("first"), List.of(workload.config("first", Workload.one(0, 0))));
    return operator;
  }

  /** The time to send the applications' objects directly, once client and server are warm. */
  Duration baseline(int applications) throws IOException, InterruptedException {
    applyAll(cluster.newTenant("warm-up"), workload.objects(WARM_UP_APPLICATIONS));
    List<JsonNode> objects = workload.objects(applications);
    Tenant tenant = cluster.newTenant("baseline");
    long started = System.nanoTime();
    applyAll(tenant, objects);
    return Duration.ofNanos(System.nanoTime() - started);
  }

  /** The time from sending the first of the configs until all are Ready. */
  Duration timeToReady(Tenant tenant, List<JsonNode> configs) {
    try (var arrivals = Arrivals.ofReadyConfigs(cluster.client(), tenant.namespace())) {
      long started = System.nanoTime();
      applyAll(tenant, configs);
      long last =
          configs.stream()
              .mapToLong(config -> arrivals.await(config.at("/metadata/name").asText()))
              .max()
              .orElseThrow();
      return Duration.ofNanos(last - started);
    }
  }

  /** Sends one object by server-side apply. The query may add options, such as a dry run. */
  HttpResponse<String> apply(Tenant tenant, JsonNode object, String query) {
    KubernetesClient client = cluster.client();
    String apiVersion = object.path("apiVersion").asText();
    String url =
        "%s%s/%s/namespaces/%s/%ss/%s?fieldManager=benchmark&force=true%s"
            .formatted(
                client.getMasterUrl(),
                apiVersion.contains("/") ? "apis" : "api",
                apiVersion,
                tenant.namespace(),
                object.path("kind").asText().toLowerCase(Locale.ROOT),
                object.at("/metadata/name").asText(),
                query);
    var request =
        client
            .getHttpClient()
            .newHttpRequestBuilder()
            .uri(url)
            .patch("application/apply-patch+yaml", object.toString())
            .build();
    return client.getHttpClient().sendAsync(request, String.class).join();
  }

  /** Sends one object by server-side apply, which must succeed. */
  void apply(Tenant tenant, JsonNode object) {
    HttpResponse<String> response = apply(tenant, object, "");
    if (!response.isSuccessful()) {
      throw new IllegalStateException("the server refused an object: " + response.body());
    }
  }

  private void applyAll(Tenant tenant, List<JsonNode> objects) {
    try (var senders = Executors.newFixedThreadPool(PARALLEL_REQUESTS)) {
      objects.stream()
          .map(object -> CompletableFuture.runAsync(() -> apply(tenant, object), senders))
          .toList()
          .forEach(CompletableFuture::join);
    }
  }

  @Override
  public void close() {
    cluster.close();
  }
}
