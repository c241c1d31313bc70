package dev.dhalloperator.testing;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.lang.ProcessBuilder.Redirect;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.KeyPairGenerator;
import java.security.NoSuchAlgorithmException;
import java.util.Base64;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.stream.Stream;

/**
 * A real etcd, kube-apiserver and kube-controller-manager on loopback. There is no kubelet, so pods
 * never run. It needs only the JDK, which lets the demo use it without a test classpath.
 */
public final class ControlPlane implements AutoCloseable {
  /** The user behind {@link #kubeconfig()}, as the audit log names it. */
  public static final String ADMINISTRATOR = "testenv-admin";

  private static final String AUDIT_POLICY =
      """
      apiVersion: audit.k8s.io/v1
      kind: Policy
      omitStages: [RequestReceived]
      rules:
        - level: None
          users: [system:apiserver, testenv-controllers]
        - level: Metadata
      """;

  private final Path binaries = findBinaries();
  private final Sandbox sandbox = new Sandbox();
  private final int port = Loopback.freePort();
  private final Path logs;
  private final Path kubeconfig;
  private final Server apiServer;

  /** Starts everything and waits until it serves. The logs outlast it, in the given folder. */
  public ControlPlane(Path logs) {
    this.logs = Unchecked.get(() -> Files.createDirectories(logs));
    String adminToken = UUID.randomUUID().toString();
    String controllersToken = UUID.randomUUID().toString();
    Path tokens =
        sandbox.write(
            "tokens.csv",
            "%s,%s,1,system:masters\n%s,testenv-controllers,2,system:masters\n"
                .formatted(adminToken, ADMINISTRATOR, controllersToken));
    kubeconfig = writeKubeconfig(adminToken, "default");
    apiServer = startApiServer(startEtcd(), tokens);
    awaitApiServer();
    startControllers(writeKubeconfig(controllersToken, "default"));
  }

  /** The administrator's kubeconfig. */
  public Path kubeconfig() {
    return kubeconfig;
  }

  /**
   * Writes a kubeconfig that signs in as a service account, with its namespace as the context's.
   */
  public Path kubeconfigOf(String namespace, String account) {
    String token =
        kubectl("create", "token", account, "-n", namespace, "--duration=720h").orThrow();
    return writeKubeconfig(token.strip(), namespace);
  }

  /** The folder of kubectl, helm and the servers. */
  public Path binaries() {
    return binaries;
  }

  /** Runs kubectl as the administrator. */
  public CommandResult kubectl(String... arguments) {
    return kubectlWithInput("", arguments);
  }

  /** Runs kubectl as the administrator, with text on its standard input. */
  public CommandResult kubectlWithInput(String input, String... arguments) {
    return sandbox.run(command("kubectl", arguments), signedIn(), input);
  }

  /** Runs kubectl as the administrator, with an editor that saves this text. */
  public CommandResult kubectlWithEditor(String saved, String... arguments) {
    var environment = new HashMap<>(signedIn());
    environment.put("KUBE_EDITOR", "cp '" + sandbox.write(UUID.randomUUID() + ".txt", saved) + "'");
    return sandbox.run(command("kubectl", arguments), environment, "");
  }

  /** Runs helm as the administrator. */
  public CommandResult helm(String... arguments) {
    return sandbox.run(command("helm", arguments), signedIn(), "");
  }

  /** Kills the API server, which cuts every watch. Stored objects are kept. */
  public void stopApiServer() {
    apiServer.kill();
  }

  /** Starts a stopped API server on its old port, and waits until it serves. */
  public void resumeApiServer() {
    apiServer.startAgain();
    awaitApiServer();
  }

  @Override
  public void close() {
    sandbox.close();
  }

  Sandbox sandbox() {
    return sandbox;
  }

  Path logs() {
    return logs;
  }

  String origin() {
    return "https://" + Loopback.HOST + ":" + port;
  }

  Path certificate() {
    return sandbox.resolve("certificates/apiserver.crt");
  }

  Path auditLog() {
    return sandbox.resolve("audit.log");
  }

  private Map<String, String> signedIn() {
    return Map.of("KUBECONFIG", kubeconfig.toString());
  }

  private String startEtcd() {
    String clients = "http://" + Loopback.HOST + ":" + Loopback.freePort();
    String peers = "http://" + Loopback.HOST + ":" + Loopback.freePort();
    start(
        "etcd",
        "--data-dir=" + sandbox.resolve("etcd"),
        "--listen-client-urls=" + clients,
        "--advertise-client-urls=" + clients,
        "--listen-peer-urls=" + peers,
        "--initial-advertise-peer-urls=" + peers,
        "--initial-cluster=default=" + peers,
        "--unsafe-no-fsync",
        "--log-level=warn");
    return clients;
  }

  private Server startApiServer(String etcd, Path tokens) {
    Path signingKey = sandbox.write("accounts.key", newSigningKey());
    return start(
        "kube-apiserver",
        "--etcd-servers=" + etcd,
        "--cert-dir=" + sandbox.resolve("certificates"),
        "--bind-address=" + Loopback.HOST,
        "--advertise-address=" + Loopback.HOST,
        "--secure-port=" + port,
        "--endpoint-reconciler-type=none",
        "--authorization-mode=RBAC",
        "--token-auth-file=" + tokens,
        "--service-account-issuer=https://kubernetes.default.svc",
        "--service-account-key-file=" + signingKey,
        "--service-account-signing-key-file=" + signingKey,
        // The server dials a webhook at its Service's address, which must not lead off this
        // machine.
        "--service-cluster-ip-range=127.96.0.0/16",
        "--audit-policy-file=" + sandbox.write("audit-policy.yaml", AUDIT_POLICY),
        "--audit-log-path=" + auditLog(),
        "--audit-log-maxsize=100000");
  }

  private void awaitApiServer() {
    apiServer.await(
        "the API server",
        () -> Files.exists(certificate()) && kubectl("get", "--raw=/readyz").succeeded());
  }

  private void startControllers(Path credentials) {
    Server controllers =
        start(
            "kube-controller-manager",
            "--kubeconfig=" + credentials,
            "--secure-port=0",
            "--leader-elect=false",
            "--kube-api-qps=200",
            "--kube-api-burst=400",
            "--controllers=namespace,garbagecollector,serviceaccount,clusterrole-aggregation,"
                + "resourcequota");
    // `admin` gathers `edit`, which gathers `view`; only `view` grants reading pods' logs.
    controllers.await(
        "the built-in roles to be aggregated",
        () -> kubectl("get", "clusterrole/admin", "-o=json").stdout().contains("pods/log"));
  }

  private Server start(String tool, String... arguments) {
    return new Server(sandbox, command(tool, arguments), Map.of(), logs.resolve(tool + ".log"));
  }

  private List<String> command(String tool, String... arguments) {
    return Stream.concat(Stream.of(binaries.resolve(tool).toString()), Stream.of(arguments))
        .toList();
  }

  private Path writeKubeconfig(String token, String namespace) {
    return sandbox.write(
        "kubeconfig-" + Integer.toHexString(token.hashCode()),
        """
        apiVersion: v1
        kind: Config
        current-context: testenv
        clusters:
          - name: testenv
            cluster:
              server: %s
              certificate-authority: '%s'
        users:
          - name: testenv
            user: { token: '%s' }
        contexts:
          - name: testenv
            context: { cluster: testenv, user: testenv, namespace: '%s' }
        """
            .formatted(origin(), certificate().toString().replace("'", "''"), token, namespace));
  }

  private static String newSigningKey() {
    try {
      var generator = KeyPairGenerator.getInstance("RSA");
      generator.initialize(2048);
      byte[] key = generator.generateKeyPair().getPrivate().getEncoded();
      return "-----BEGIN PRIVATE KEY-----\n%s\n-----END PRIVATE KEY-----\n"
          .formatted(Base64.getMimeEncoder(64, new byte[] {'\n'}).encodeToString(key));
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("every JDK has RSA", e);
    }
  }

  /** The folder of kubectl, helm and the servers, which are built if need be. */
  public static Path findBinaries() {
    return Unchecked.get(
        () -> {
          Process build =
              new ProcessBuilder(Checkout.resolve("testenv/build").toString(), "cluster")
                  .redirectError(Redirect.INHERIT)
                  .start();
          String folder = new String(build.getInputStream().readAllBytes(), UTF_8).strip();
          if (build.waitFor() != 0) {
            throw new IllegalStateException("testenv/build could not provide the binaries");
          }
          return Path.of(folder);
        });
  }
}
