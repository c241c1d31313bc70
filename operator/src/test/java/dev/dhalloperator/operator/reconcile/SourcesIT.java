package dev.dhalloperator.operator.reconcile;

import static dev.dhalloperator.operator.reconcile.Samples.configMap;
import static org.assertj.core.api.Assertions.assertThat;

import dev.dhalloperator.operator.source.GitSshServer;
import dev.dhalloperator.operator.source.TlsServer;
import dev.dhalloperator.testing.Checkout;
import dev.dhalloperator.testing.Eventually;
import dev.dhalloperator.testing.GitHttpBackend;
import dev.dhalloperator.testing.Loopback;
import dev.dhalloperator.testing.TestRepository;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SourcesIT extends OperatorFixture {
  @TempDir static Path root;
  private static GitHttpBackend privateBackend;
  private static TlsServer https;
  private static GitSshServer ssh;

  private GitHttpBackend backend;
  private TestRepository repository;
  private String url;

  @BeforeAll
  static void startServers() throws Exception {
    privateBackend = new GitHttpBackend(root);
    https = new TlsServer(Loopback.HOST, privateBackend);
    ssh = new GitSshServer(root);
  }

  @AfterAll
  static void stopServers() throws Exception {
    https.close();
    ssh.close();
  }

  @Override
  Map<String, String> settings() {
    return Map.of(
        "DHALL_IMPORTS_ALLOWED_ORIGINS",
        https.origin() + "," + ssh.origin(),
        "DHALL_LIMITS_SOURCE_FILES",
        "20");
  }

  @BeforeEach
  void createRepository() throws Exception {
    backend = new GitHttpBackend(root);
    repository = new TestRepository(root.resolve(tenant.namespace()));
    url = cluster.web().serve(backend) + "/" + tenant.namespace();
  }

  private String push(String value) throws Exception {
    return repository.write("app.dhall", configMap("made", value)).commit();
  }

  private Config sourced(String name, Map<String, Object> source) {
    return config(name).expression("./app.dhall").set("source", source);
  }

  private Config withSecret(String repositoryUrl) {
    return sourced(
        "app", Map.of("git", Map.of("url", repositoryUrl, "secretRef", Map.of("name", "login"))));
  }

  private void store(String kind, String name, String field, Map<String, String> data) {
    var object =
        Map.of("apiVersion", "v1", "kind", kind, "metadata", Map.of("name", name), field, data);
    tenant.apply(JSON.valueToTree(object).toString());
  }

  private static void awaitRevision(Config config, String revision) {
    Eventually.holds(
        () -> assertThat(config.status().path("sourceRevision").asText()).isEqualTo(revision));
  }

  @Test
  void followsABranchAndWritesNothingForARefactoring() throws Exception {
    var library = new TestRepository(root.resolve(tenant.namespace() + "-library"));
    var pinned = library.write("value.dhall", "\"one\"").commit();
    repository.submodule("library", "../" + tenant.namespace() + "-library", pinned);
    var first =
        repository.write("prod/app.dhall", configMap("made", "${../library/value.dhall}")).commit();
    var config =
        sourced(
                "app",
                Map.of(
                    "git",
                    Map.of("url", url, "ref", Map.of("branch", "main")),
                    "directory",
                    "prod"))
            .set("interval", "1s")
            .apply()
            .await("Applied");
    assertThat(value("made")).isEqualTo("one");
    awaitRevision(config, "main@sha1:" + first);
    var applied = config.status().path("lastAppliedRevision");

    var trail = cluster.audit();
    var refactored =
        repository
            .write("prod/app.dhall", "let it = " + configMap("made", "one") + " in it")
            .commit();
    awaitRevision(config, "main@sha1:" + refactored);
    assertThat(objectWrites(trail)).isEmpty();
    assertThat(config.status().path("lastAppliedRevision")).isEqualTo(applied);

    repository.write("prod/app.dhall", configMap("made", "forced")).commit("--amend");
    awaitValue("made", "forced");
  }

  @Test
  void aFailingSourceLeavesObjectsAloneUntilAPushOrTheServerMendsIt() throws Exception {
    push("one");
    var config =
        sourced("app", Map.of("git", Map.of("url", url)))
            .set("interval", "1s")
            .apply()
            .await("Applied");
    var trail = cluster.audit();

    backend.requiredAuthorization = "Bearer nobody's";
    config.await("SourceError", "HTTP 401");
    backend.requiredAuthorization = "";
    repository.write("app.dhall", "1 + True").commit();
    config.await("TypeError", "app.dhall:1:");
    for (int number = 0; number < 20; number++) {
      repository.write("extra/" + number, "file " + number);
    }
    push("too many");
    config.await("LimitExceeded", "source tree files");
    assertThat(objectWrites(trail)).isEmpty();

    repository.git("rm", "--quiet", "-r", "extra");
    push("two");
    config.await("Applied");
    assertThat(value("made")).isEqualTo("two");
  }

  @Test
  void anUnreachableSubmoduleMattersOnlyOnceImportedAndIsNoReasonToFallBack() throws Exception {
    repository
        .allowFilter()
        .submodule("library", "../" + tenant.namespace() + "-late", "1".repeat(40));
    push("one");
    var config =
        sourced("app", Map.of("git", Map.of("url", url)))
            .set("interval", "1s")
            .apply()
            .await("Applied");

    push("${./library/value.dhall ? \"fallback\"}");
    config.await("SourceError", "In submodule \"library\"");
    assertThat(value("made")).isEqualTo("one");

    push("${./absent.dhall ? \"fallback\"}");
    awaitValue("made", "fallback");
  }

  @Test
  void aLinkReachesNoFileOfTheOperators() throws Exception {
    var outside = Files.writeString(root.resolve("outside"), "MARKER");
    repository.link("secret", outside.toString());
    push("${./secret as Text}");

    var config = sourced("app", Map.of("git", Map.of("url", url))).apply().await("ImportRefused");

    assertThat(config.message()).contains("link").doesNotContain("MARKER");
  }

  @Test
  void usesATokenAndAPrivateAuthorityAsSoonAsTheSecretHasThem() throws Exception {
    push("one");
    privateBackend.requiredAuthorization = "Bearer MARKER-right";
    var config = withSecret(https.origin() + "/" + tenant.namespace()).apply();
    config.await("SourceError", "no Secret \"login\"");

    store(
        "Secret",
        "login",
        "stringData",
        Map.of("ca.crt", https.authority(), "bearerToken", "MARKER-wrong"));
    config.await("SourceError", "HTTP 401");
    store(
        "Secret",
        "login",
        "stringData",
        Map.of("ca.crt", https.authority(), "bearerToken", "MARKER-right"));
    config.await("Applied");

    assertThat(value("made")).isEqualTo("one");
    assertThat(config.events() + operator.log()).doesNotContain("MARKER");
  }

  @Test
  void fetchesOverSsh() throws Exception {
    push("one");
    var identity = ssh.authorizeNewKey("ssh-ed25519", 256, "");
    store(
        "Secret",
        "login",
        "stringData",
        Map.of("identity", identity, "known_hosts", ssh.knownHosts()));

    withSecret(ssh.origin() + "/" + tenant.namespace()).apply().await("Applied");

    assertThat(value("made")).isEqualTo("one");
  }

  @Test
  void readsTheSecretAndTheConfigMapAsTheServiceAccount() throws Exception {
    push("one");
    tenant.addAccount("powerless");
    store("Secret", "login", "stringData", Map.of("bearerToken", "any"));
    store("ConfigMap", "files", "data", Map.of("app.dhall", "{=}"));

    withSecret(url).set("serviceAccountName", "powerless").apply().await("Forbidden", "secrets");
    sourced("other", Map.of("configMap", Map.of("name", "files")))
        .set("serviceAccountName", "powerless")
        .apply()
        .await("Forbidden", "configmaps");

    assertThat(backend.requests).isEmpty();
  }

  @Test
  void followsAConfigMapWithoutPolling() {
    var config =
        sourced("app", Map.of("configMap", Map.of("name", "files"))).set("interval", "1h").apply();
    config.await("SourceError", "no ConfigMap \"files\"");

    store("ConfigMap", "files", "data", Map.of("app.dhall", configMap("made", "one")));
    config.await("Applied");
    var first = config.status().path("sourceRevision").asText();
    store("ConfigMap", "files", "data", Map.of("app.dhall", configMap("made", "two")));
    awaitValue("made", "two");
    Eventually.holds(
        () ->
            assertThat(config.status().path("sourceRevision").asText())
                .startsWith("sha256:")
                .isNotEqualTo(first));

    kubectl("delete", "configmap", "files");
    config.await("SourceError");
    assertThat(value("made")).isEqualTo("two");
  }

  @Test
  void theKubectlExamplesBecomeReady() {
    var examples = Checkout.resolve("examples");

    kubectl("apply", "-f", examples.resolve("account.yaml").toString());
    Eventually.until("the account's rights", () -> tenant.may("deployer", "create", "services"));
    kubectl("apply", "-f", examples.resolve("kubectl").toString());

    assertThat(config("greeter").await("Applied").inventory())
        .containsExactlyInAnyOrder("Deployment/greeter", "Service/greeter");
    assertThat(config("accounts").await("Applied").inventory())
        .containsExactlyInAnyOrder("ServiceAccount/billing", "ServiceAccount/search");
  }
}
