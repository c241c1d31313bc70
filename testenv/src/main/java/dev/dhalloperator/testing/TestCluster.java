package dev.dhalloperator.testing;

import io.fabric8.kubernetes.client.Config;
import io.fabric8.kubernetes.client.KubernetesClient;
import io.fabric8.kubernetes.client.KubernetesClientBuilder;
import io.fabric8.kubernetes.client.http.HttpClient;
import io.fabric8.kubernetes.client.http.HttpRequest;
import io.fabric8.kubernetes.client.http.HttpResponse;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;

/**
 * What integration tests share: a control plane, a web server and one operator, each started on
 * first use and stopped with the JVM. Tests keep apart by each working in a {@link Tenant}.
 *
 * <p>Logs are kept under {@code target/testenv} of the module that runs the tests.
 */
public final class TestCluster implements AutoCloseable {
  private static final String ORIGINS_SETTING = "DHALL_IMPORTS_ALLOWED_ORIGINS";

  private static @Nullable TestCluster shared;

  private final ControlPlane controlPlane;
  private final KubernetesClient client;
  private final FolderServer web = new FolderServer();
  private final AtomicInteger tenants = new AtomicInteger();
  private @Nullable Installation installation;
  private @Nullable FaultProxy proxy;
  private @Nullable OperatorProcess operator;
  private Map<String, String> operatorSettings = Map.of();

  /** Starts a cluster apart from the shared one, which the caller closes. */
  public TestCluster(Path logs) {
    controlPlane = new ControlPlane(logs.toAbsolutePath());
    client = clientOf(controlPlane.kubeconfig());
  }

  /** This JVM's cluster. */
  public static synchronized TestCluster shared() {
    if (shared == null) {
      shared = new TestCluster(Path.of("target/testenv/" + ProcessHandle.current().pid()));
    }
    return shared;
  }

  /** A new client for a kubeconfig, and for nothing that the environment says. */
  public static KubernetesClient clientOf(Path kubeconfig) {
    return new KubernetesClientBuilder()
        .withConfig(Config.fromKubeconfig(kubeconfig.toFile()))
        .build();
  }

  /** The servers themselves, with helm and kubeconfigs. */
  public ControlPlane controlPlane() {
    return controlPlane;
  }

  /** The administrator's client. Do not close it. */
  public KubernetesClient client() {
    return client;
  }

  /** A web server that the shared operator may always import from. */
  public FolderServer web() {
    return web;
  }

  /** Runs kubectl as the administrator. */
  public CommandResult kubectl(String... arguments) {
    return controlPlane.kubectl(arguments);
  }

  /**
   * Applies a manifest on the server as the administrator, with kubectl's field manager and strict
   * validation, and fails if the server refuses it.
   *
   * @param path the object's path in the API
   */
  public void apply(String path, String manifest) {
    HttpClient http = client.getHttpClient();
    HttpRequest request =
        http.newHttpRequestBuilder()
            .uri(controlPlane.origin() + path + "?fieldManager=kubectl&fieldValidation=Strict")
            .patch("application/apply-patch+yaml", manifest)
            .build();
    HttpResponse<String> response = http.sendAsync(request, String.class).join();
    if (!response.isSuccessful()) {
      throw new AssertionError("the server refused " + path + ": " + response.body());
    }
  }

  /** Starts recording the operator's requests. */
  public AuditTrail audit() {
    return new AuditTrail(controlPlane.auditLog(), client);
  }

  /** Kills the API server, starts it again, and waits until it serves. */
  public void restartApiServer() {
    controlPlane.stopApiServer();
    controlPlane.resumeApiServer();
  }

  /** A new namespace, named after the purpose, whose {@code default} account has the admin role. */
  public Tenant newTenant(String purpose) {
    return new Tenant(this, purpose + "-" + tenants.incrementAndGet());
  }

  /**
   * The CRD and the operator's rights, which cover a shard {@code blue}, installed on first use.
   */
  public synchronized Installation installation() {
    if (installation == null) {
      installation = new Installation(controlPlane, Installation.DEFAULT_NAME, "shards={blue}");
    }
    return installation;
  }

  /** A proxy before the API server, started on first use. */
  public synchronized FaultProxy proxy() {
    if (proxy == null) {
      proxy = new FaultProxy(controlPlane);
    }
    return proxy;
  }

  /** The shared operator, with default settings. */
  public OperatorProcess operator() {
    return operator(Map.of());
  }

  /**
   * The shared operator, with these environment variables. It is replaced only if it has ended or
   * runs with others, so call this before each test, and use few distinct settings.
   */
  public synchronized OperatorProcess operator(Map<String, String> settings) {
    if (operator == null || !operator.isAlive() || !operatorSettings.equals(settings)) {
      stopOperator();
      var environment = new HashMap<>(settings);
      environment.merge(ORIGINS_SETTING, web.origin(), (given, own) -> given + "," + own);
      operator = installation().startOperator(environment);
      operatorSettings = Map.copyOf(settings);
    }
    return operator;
  }

  /** Ends the shared operator, for a test that needs none or starts its own. */
  public synchronized void stopOperator() {
    if (operator != null) {
      operator.retire();
      operator = null;
    }
  }

  @Override
  public synchronized void close() {
    if (proxy != null) {
      proxy.close();
    }
    client.close();
    web.close();
    controlPlane.close();
  }
}
