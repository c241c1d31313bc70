package dev.dhalloperator.cli.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import dev.dhalloperator.cli.Dhallctl;
import dev.dhalloperator.testing.Checkout;
import dev.dhalloperator.testing.ControlPlane;
import dev.dhalloperator.testing.Eventually;
import dev.dhalloperator.testing.Loopback;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Gatherers;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.io.TempDir;

/**
 * The real kubectl and a cluster that has no operator. Each command must say which thing it lacks.
 * The tests are ordered, since the cluster first lacks the CRD, and is stopped at the end.
 */
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
class ClusterObstaclesIT {
  private static final List<String> COMMANDS = List.of("status", "reconcile", "suspend", "resume");
  private static final String CRD =
      Checkout.resolve("crds/dhallconfigs.dhall-operator.dev.yaml").toString();
  private static final String ACKNOWLEDGEMENT =
      "/spec/versions/0/schema/openAPIV3Schema/properties/status/properties/lastHandledReconcileAt";

  /** Time for a few starts of kubectl on a busy machine. */
  private static final String SHORT = "--timeout=3s";

  private static ControlPlane cluster;
  @TempDir Path directory;
  private Dhallctl dhallctl;

  @BeforeAll
  static void start() {
    cluster = new ControlPlane(Checkout.resolve("cli/target/testenv/obstacles"));
  }

  @AfterAll
  static void stop() {
    cluster.close();
  }

  @BeforeEach
  void signIn() {
    dhallctl = signedIn();
  }

  private Dhallctl signedIn() {
    return new Dhallctl(directory)
        .env("PATH", cluster.binaries().toString())
        .env("KUBECONFIG", cluster.kubeconfig().toString());
  }

  private void eachSays(List<String> arguments, String... words) {
    for (String command : COMMANDS) {
      String[] line = Stream.concat(Stream.of(command), arguments.stream()).toArray(String[]::new);
      assertThat(dhallctl.run(line).failure(1)).as(command).contains(words);
    }
  }

  /** The option for the administrator's kubeconfig, with one change. */
  private String kubeconfigWith(String pattern, String replacement) throws IOException {
    String text = Files.readString(cluster.kubeconfig()).replaceFirst(pattern, replacement);
    return "--kubeconfig=" + Files.writeString(Files.createTempFile(directory, "kube", ""), text);
  }

  private String kubeconfigWithPlugin(String command) throws IOException {
    return kubeconfigWith(
        "user: \\{ token.*",
        "user: { exec: { apiVersion: client.authentication.k8s.io/v1beta1, command: '%s' } }"
            .formatted(command));
  }

  private Path script(String name, String body) throws IOException {
    Path file = Files.writeString(directory.resolve(name), "#!/bin/sh\n" + body + "\n");
    return Files.setPosixFilePermissions(file, PosixFilePermissions.fromString("rwx------"));
  }

  private static String manifestOf(String name) {
    return """
    apiVersion: %s
    kind: DhallConfig
    metadata: { name: %s }
    spec: { expression: '{=}' }
    """
        .formatted(Resource.API_VERSION, name);
  }

  private static void createConfig(String name) {
    cluster.kubectlWithInput(manifestOf(name), "create", "-f-").orThrow();
  }

  private String failureOfPlan() {
    return dhallctl.file("shop.yaml", manifestOf("shop")).run("plan", "shop.yaml").failure(1);
  }

  private static void reportReady(String name) {
    String status =
        """
        {"status": {"observedGeneration": 1, "conditions": [{"type": "Ready", "status": "True",
          "reason": "Applied", "message": "Applied", "lastTransitionTime": "2026-01-01T00:00:00Z"}]}}
        """;
    cluster
        .kubectl("patch", "dhall", name, "--subresource=status", "--type=merge", "-p", status)
        .orThrow();
  }

  private static boolean publishesAcknowledgement() {
    return cluster.kubectl("explain", "dhallconfigs.status.lastHandledReconcileAt").succeeded();
  }

  @Test
  @Order(1)
  void noContextIsFoundWithoutAConnection() throws IOException {
    // Should the check ever fail, the request must still not go to kubectl's default address.
    script(
        "kubectl",
        """
        case "$*" in *"config view"*) exec '%s/kubectl' "$@" ;; esac
        echo "would have connected" >&2; exit 1
        """
            .formatted(cluster.binaries()));
    dhallctl = new Dhallctl(directory).env("PATH", directory.toString());

    eachSays(List.of("shop"), "has no kubeconfig", "--kubeconfig");
    eachSays(List.of("shop", "--kubeconfig=absent"), "there is no kubeconfig absent");
    eachSays(
        List.of("shop", kubeconfigWith("current-context.*", "")),
        "no current context",
        "--context: testenv");
    eachSays(List.of("shop", kubeconfigWith("server: .*", "")), "no server for the context");
    eachSays(List.of("shop", kubeconfigWith("kind: Config", "kind: [")), "cannot read its kube");
    eachSays(List.of("shop", kubeconfigWith("^", ""), "--context=prod"), "has no context prod");
  }

  @Test
  @Order(2)
  void badCredentials() throws IOException {
    eachSays(List.of("shop", kubeconfigWith("token: '.*'", "token: wrong")), "not signed in");
    for (String kubeconfig :
        List.of(
            kubeconfigWith("user: \\{ token.*", "user: {}"),
            kubeconfigWithPlugin("not-installed"),
            kubeconfigWithPlugin(script("login", "exit 1").toString()))) {
      assertThat(dhallctl.run("status", "shop", kubeconfig).failure(1)).contains("not signed in");
    }
  }

  @Test
  @Order(3)
  void aCredentialPluginThatHangsIsEndedAndQuoted() throws IOException {
    Path plugin =
        script("login", "echo $$ > pid; echo 'Open your browser' >&2; exec /bin/sleep 600");

    assertThat(
            dhallctl
                .run("status", "shop", SHORT, kubeconfigWithPlugin(plugin.toString()))
                .failure(1))
        .contains("did not answer in 3s", "Open your browser");
    Path process = Path.of("/proc", Files.readString(directory.resolve("pid")).strip(), "cwd");
    Eventually.until("the plugin's end", () -> !Files.exists(process));
  }

  @Test
  @Order(4)
  void aServerThatNeverAnswers() throws IOException {
    try (var silent = new ServerSocket(0, 10, InetAddress.ofLiteral(Loopback.HOST))) {
      String kubeconfig = kubeconfigWith("(server: .*):\\d+", "$1:" + silent.getLocalPort());

      assertThat(dhallctl.run("status", "shop", SHORT, kubeconfig).failure(1))
          .contains("the cluster of the context testenv did not answer in 3s");
    }
  }

  @Test
  @Order(5)
  void noCrd() {
    eachSays(List.of("shop"), "has no CRD for DhallConfig", "Install");
    assertThat(failureOfPlan()).contains("has no CRD for DhallPlan");
  }

  @Test
  @Order(6)
  void noSuchConfigOrNamespace() {
    cluster.kubectl("apply", "--server-side", "-f", CRD).orThrow();
    cluster.kubectl("wait", "--for=condition=Established", "-f", CRD).orThrow();
    Eventually.until("the CRD's schema", ClusterObstaclesIT::publishesAcknowledgement);

    eachSays(List.of("shop"), "there is no DhallConfig shop in the namespace default");
    eachSays(List.of("shop", "-n", "absent"), "has no namespace absent");
    assertThat(dhallctl.run("status", "shop", "--context=").failure(1))
        .as("an empty context is the current one, as in kubectl")
        .contains("there is no DhallConfig shop");
  }

  @Test
  @Order(7)
  void noRight() {
    createConfig("guarded");
    cluster.kubectl("create", "serviceaccount", "guest").orThrow();
    dhallctl.env("KUBECONFIG", cluster.kubeconfigOf("default", "guest").toString());
    eachSays(List.of("guarded"), "you have no right to get dhallconfigs in the namespace default");

    cluster.kubectl("create", "role", "read", "--verb=get", "--resource=dhallconfigs").orThrow();
    cluster
        .kubectl("create", "rolebinding", "read", "--role=read", "--serviceaccount=default:guest")
        .orThrow();
    for (String command : List.of("reconcile", "suspend")) {
      Eventually.holds(
          () ->
              assertThat(dhallctl.run(command, "guarded").failure(1))
                  .contains("you have no right to patch dhallconfigs"));
    }
  }

  @Test
  @Order(8)
  void noOperator() {
    COMMANDS.forEach(ClusterObstaclesIT::createConfig);
    reportReady("reconcile");

    assertThat(
            COMMANDS.stream()
                .gather(
                    Gatherers.mapConcurrent(
                        COMMANDS.size(),
                        command -> signedIn().run(command, command, "--timeout=6s").failure(1))))
        .allSatisfy(error -> assertThat(error).contains("no operator answered", " in 6s"))
        .anySatisfy(error -> assertThat(error).contains("spec.suspend is true, but"))
        .anySatisfy(error -> assertThat(error).contains("An operator older than dhallctl"));
  }

  @Test
  @Order(8)
  void aConfigThatGoesBeforeTheWatchBegins() throws IOException {
    createConfig("brief");
    script(
        "kubectl",
        """
        case "$*" in *--watch*) '%s/kubectl' delete dhall brief >/dev/null ;; esac
        exec '%<s/kubectl' "$@"
        """
            .formatted(cluster.binaries()));
    dhallctl.env("PATH", directory.toString());

    assertThat(dhallctl.run("suspend", "brief").failure(1)).contains("was deleted meanwhile");
  }

  @Test
  @Order(9)
  void aWaitOutlastsARestartOfTheServer() throws IOException {
    script(
        "kubectl",
        """
        case "$*" in *--watch*) echo >> watches ;; esac
        exec '%s/kubectl' "$@"
        """
            .formatted(cluster.binaries()));
    dhallctl.env("PATH", directory.toString());
    var waiting = CompletableFuture.supplyAsync(() -> dhallctl.run("resume", "resume"));
    Eventually.until("the watch", () -> Files.exists(directory.resolve("watches")));

    cluster.stopApiServer();
    cluster.resumeApiServer();
    Eventually.holds(() -> reportReady("resume"));

    assertThat(waiting.join().success()).isEqualTo("default/resume was not suspended\n");
  }

  @Test
  @Order(10)
  void aCrdThatIsTooOldToAcknowledgeARequest() {
    String removal = "[{\"op\": \"remove\", \"path\": \"" + ACKNOWLEDGEMENT + "\"}]";
    cluster.kubectl("patch", "-f", CRD, "--type=json", "-p", removal).orThrow();
    Eventually.until("the older schema", () -> !publishesAcknowledgement());

    assertThat(dhallctl.run("reconcile", "reconcile").failure(1)).contains("CRD is too old");
    assertThat(dhallctl.run("status", "reconcile").success()).contains("True, Applied");
  }

  @Test
  @Order(11)
  void aCrdThatIsGoneButStillInKubectlsCache() {
    dhallctl.run("status", "reconcile").success();
    cluster.kubectl("delete", "-f", CRD).orThrow();

    Eventually.holds(() -> eachSays(List.of("reconcile"), "has no CRD for DhallConfig"));
  }

  @Test
  @Order(12)
  void anUnreachableCluster() throws IOException {
    eachSays(
        List.of("shop", kubeconfigWith("certificate-authority.*", "")), "cannot reach", "x509");
    cluster.stopApiServer();
    eachSays(List.of("shop"), "cannot reach the cluster of the context testenv", "was refused");
    assertThat(failureOfPlan()).contains("cannot reach").doesNotContain("--validate");
  }
}
