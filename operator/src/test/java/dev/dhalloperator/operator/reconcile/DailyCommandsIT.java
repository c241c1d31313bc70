package dev.dhalloperator.operator.reconcile;

import static dev.dhalloperator.operator.reconcile.Samples.claim;
import static dev.dhalloperator.operator.reconcile.Samples.configMap;
import static dev.dhalloperator.operator.reconcile.Samples.deployment;
import static dev.dhalloperator.operator.reconcile.Samples.inNamespace;
import static dev.dhalloperator.operator.reconcile.Samples.job;
import static dev.dhalloperator.operator.reconcile.Samples.secret;
import static dev.dhalloperator.operator.reconcile.Samples.with;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.dhalloperator.testing.ApiRequest;
import dev.dhalloperator.testing.AuditTrail;
import dev.dhalloperator.testing.CommandResult;
import dev.dhalloperator.testing.Eventually;
import dev.dhalloperator.testing.Script;
import dev.dhalloperator.testing.Tenant;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** dhallctl's status, reconcile, suspend and resume, as a tenant with the real kubectl. */
class DailyCommandsIT extends OperatorFixture {
  /** Those that docs/operating.md names, for each account of the namespace. */
  private static final String RIGHTS =
      """
      apiVersion: rbac.authorization.k8s.io/v1
      kind: Role
      metadata: { name: daily }
      rules:
        - { apiGroups: [dhall-operator.dev], resources: [dhallconfigs], verbs: [get, list, watch, patch] }
      ---
      apiVersion: rbac.authorization.k8s.io/v1
      kind: RoleBinding
      metadata: { name: daily }
      roleRef: { apiGroup: rbac.authorization.k8s.io, kind: Role, name: daily }
      subjects: [ { apiGroup: rbac.authorization.k8s.io, kind: Group, name: 'system:serviceaccounts:NAMESPACE' } ]
      """;

  private final Map<String, String> environment = new HashMap<>();
  @TempDir Path home;

  @BeforeEach
  void signInAsTheTenant() {
    environment.put("HOME", home.toString());
    environment.put("PATH", cluster.controlPlane().binaries() + ":" + System.getenv("PATH"));
    tenant.apply(RIGHTS.replace("NAMESPACE", tenant.namespace()));
    signIn("default");
  }

  private void signIn(String account) {
    environment.put(
        "KUBECONFIG", cluster.controlPlane().kubeconfigOf(tenant.namespace(), account).toString());
  }

  private CommandResult dhallctl(String... arguments) {
    return Script.run("bin/dhallctl", environment, arguments);
  }

  /** Each object as {@code Kind/name Health}. */
  private List<String> health() {
    return parse(dhallctl("status", "app", "-o", "json").orThrow())
        .path("objects")
        .valueStream()
        .map(
            each ->
                "%s/%s %s"
                    .formatted(
                        each.path("kind").asText(),
                        each.path("name").asText(),
                        each.path("health").asText()))
        .toList();
  }

  /** Puts a script before kubectl that notes each start, and all that the server sent. */
  private void logKubectl() throws IOException {
    String script =
        """
        #!/bin/sh
        echo "$*" >> "$HOME/starts"
        exec '%s/kubectl' -v=9 "$@" 2>> "$HOME/traffic"
        """
            .formatted(cluster.controlPlane().binaries());
    Files.setPosixFilePermissions(
        Files.writeString(home.resolve("kubectl"), script),
        PosixFilePermissions.fromString("rwx------"));
    environment.put("PATH", home + ":" + System.getenv("PATH"));
  }

  private void setStatus(String resource, String name, String status) {
    patch(resource, name, "{\"status\": " + status + "}", "--subresource=status");
  }

  @Test
  void statusJudgesEachObjectAsTheOperatorDoes() {
    String lazy = tenant.namespace();
    tenant.apply(
        """
        apiVersion: storage.k8s.io/v1
        kind: StorageClass
        metadata: { name: %s }
        provisioner: example.test/none
        volumeBindingMode: WaitForFirstConsumer
        """
            .formatted(lazy));
    grantClusterWide("storageclasses");
    Config config =
        applied(
            configMap("kept", "1"),
            configMap("gone", "1"),
            configMap("unlabelled", "1"),
            deployment("web", 2),
            job("migrate", "a"),
            claim("unbound"),
            with(claim("lazy"), "spec.storageClassName = \"" + lazy + "\""));
    config.set("suspend", true).apply().await("Suspended");
    kubectl("delete", "configmap", "gone");
    kubectl("label", "configmap", "unlabelled", "dhall-operator.dev/owner-");
    setStatus(
        "job", "migrate", "{\"conditions\": [{\"type\": \"Stalled\", \"status\": \"True\"}]}");

    assertThat(health())
        .containsExactly(
            "ConfigMap/gone Missing",
            "ConfigMap/kept Healthy",
            "ConfigMap/unlabelled Healthy",
            "Deployment/web Progressing",
            "Job/migrate Failed",
            "PersistentVolumeClaim/lazy Healthy",
            "PersistentVolumeClaim/unbound Progressing");
    assertThat(dhallctl("status", "app").orThrow())
        .contains(
            "False, Suspended", "Applied:     " + config.status().path("shortRevision").asText())
        .contains("7 created, 0 updated, 0 pruned", "└── " + tenant.namespace())
        .containsPattern("├── Deployment.apps web +Progressing: 0 of 2 pods are updated");
    cluster.kubectl("delete", "storageclass", lazy).orThrow();
  }

  @Test
  void statusShowsWhatTheCallerMayNotReadAsUnknown() {
    Tenant other = newTenant("elsewhere");
    grantClusterWide("configmaps");
    applied(
        configMap("here", "1"),
        inNamespace(configMap("there", "1"), other.namespace()),
        secret("token", "{ a = \"b\" }"));

    // This account may get the ConfigMap in the other namespace, but may not list it.
    assertThat(health()).hasSize(3).allMatch(object -> object.endsWith(" Healthy"));

    tenant.addAccount("reader", "view");
    signIn("reader");
    assertThat(health())
        .containsExactlyInAnyOrder(
            "ConfigMap/here Healthy", "ConfigMap/there Unknown", "Secret/token Unknown");
  }

  @Test
  void statusListsEachKindOnceAndFetchesNoValueOfASecret() throws IOException {
    Tenant other = newTenant("elsewhere");
    tenant.grantClusterAdmin();
    String value = "{ a = \"hunter2hunter2h\" }";
    Config config =
        applied(
            Samples.configMaps("map", 120),
            inNamespace(configMap("there", "1"), other.namespace()),
            secret("listed", value),
            secret("unlabelled", value));
    config.set("suspend", true).apply().await("Suspended");
    kubectl("label", "secret", "unlabelled", "dhall-operator.dev/owner-");
    String stored = live("secrets", "listed").at("/data/a").asText();
    logKubectl();
    AuditTrail trail = cluster.audit();

    assertThat(health()).hasSize(123).allMatch(object -> object.endsWith(" Healthy"));

    assertThat(trail.requests())
        .filteredOn(request -> request.user().equals(tenant.userOf("default")))
        .filteredOn(request -> !request.resource().isEmpty())
        .extracting(ApiRequest::verb, ApiRequest::resource)
        .map(request -> request.toList().toString())
        .containsExactlyInAnyOrder(
            "[get, dhallconfigs]", "[list, configmaps]", "[list, secrets]", "[get, secrets]");
    assertThat(Files.readAllLines(home.resolve("starts"))).hasSize(5);
    assertThat(Files.readString(home.resolve("traffic"))).contains("Opaque").doesNotContain(stored);
  }

  @Test
  void statusShowsThePlanInPlanMode() {
    Config config = applied(configMap("a", "1"));
    config.objects(configMap("a", "2")).set("mode", "Plan").apply().await("Planned");

    assertThat(dhallctl("status", "app").orThrow())
        .contains("Plan:\n  Update    ConfigMap " + tenant.namespace() + "/a: ", "data.value");
  }

  @Test
  void reconcileGivesTheResultOfItsOwnRequest() {
    Config config = applied(configMap("a", "1"));
    assertThat(dhallctl("reconcile", "app").orThrow())
        .startsWith(tenant.namespace() + "/app: Applied 1 object at ");

    // Nothing tells the operator that its account has lost its rights, so Ready is stale.
    kubectl("delete", "rolebinding", "default-admin");
    Eventually.until("the loss of the role", () -> !tenant.may("default", "get", "configmaps"));
    config.assertReason("Applied", "");

    CommandResult refused = dhallctl("reconcile", "app");
    assertThat(refused.exitCode()).isOne();
    assertThat(refused.stderr()).startsWith("Forbidden: ");
  }

  @Test
  void aFaultComesWithItsSourceLine() {
    config("app").expression("{ replicas = 1 + True }").apply();

    CommandResult failed = dhallctl("reconcile", "app");

    assertThat(failed.exitCode()).isOne();
    assertThat(List.of(failed.stderr(), dhallctl("status", "app").orThrow()))
        .allSatisfy(
            text ->
                assertThat(text)
                    .containsOnlyOnce(":1:18: TypeError: ")
                    .contains("  1 | { replicas = 1 + True }\n    |                  ^^^^"));
  }

  @Test
  void reconcileWaitsForHealth() {
    Config config =
        config("app").objects(job("migrate", "a")).set("wait", true).apply().await("Progressing");

    CommandResult late = dhallctl("reconcile", "app", "--timeout=5s");
    assertThat(late.exitCode()).isOne();
    assertThat(late.stderr()).contains("is not ready after 5s", "it has not completed");

    JsonNode handled = config.status().path("lastHandledReconcileAt");
    var waiting = CompletableFuture.supplyAsync(() -> dhallctl("reconcile", "app"));
    Eventually.until(
        "the request", () -> !config.status().path("lastHandledReconcileAt").equals(handled));
    patch("job", "migrate", "{\"spec\": {\"suspend\": true}}");
    assertThat(waiting.join().orThrow()).contains("Applied 1 object");
  }

  @Test
  void suspendOutlastsAnApplyAndResumeLeavesNoTrace() {
    Config config = applied(configMap("a", "1"));
    JsonNode spec = config.live().path("spec");

    assertThat(dhallctl("suspend", "app").orThrow()).endsWith("/app is suspended\n");
    config.assertReason("Suspended", "");
    patch("configmap", "a", "{\"data\": {\"value\": \"by hand\"}}");
    config.apply();
    assertThat(dhallctl("suspend", "app").orThrow()).contains("was already suspended");
    assertThat(dhallctl("reconcile", "app").stderr())
        .contains("is suspended", "dhallctl resume app");
    assertThat(value("a")).isEqualTo("by hand");

    assertThat(dhallctl("resume", "app").orThrow()).endsWith("/app is resumed\n");
    config.assertReason("Applied", "");
    assertThat(value("a")).isEqualTo("1");
    assertThat(config.live().path("spec")).isEqualTo(spec);
    assertThat(config.live().at("/metadata/managedFields").findValuesAsText("manager"))
        .doesNotContain("dhallctl");
  }

  @Test
  void aConfigThatWasAppliedClientSideKeepsAllItsFields() throws IOException {
    Config config =
        config("app").objects(configMap("a", "1")).set("prune", false).set("interval", "7m");
    String manifest = Files.writeString(home.resolve("app.json"), config.manifest()).toString();
    kubectl("apply", "--filename=" + manifest);
    config.await("Applied");
    JsonNode before = config.live();

    dhallctl("suspend", "app").orThrow();
    kubectl("apply", "--filename=" + manifest);
    config.assertReason("Suspended", "");
    CommandResult resumed = dhallctl("resume", "app");

    assertThat(resumed.stderr()).isEmpty();
    assertThat(resumed.orThrow()).endsWith("/app is resumed\n");
    for (String part : List.of("/spec", "/metadata/annotations")) {
      assertThat(config.live().at(part)).isEqualTo(before.at(part));
    }
  }

  @Test
  void resumeUndoesAManifestsSuspensionWhichTheManifestCanRestore() {
    Config config = config("app").expression("1 + True").set("suspend", true).apply();

    CommandResult resumed = dhallctl("resume", "app");

    assertThat(resumed.orThrow()).contains("is resumed");
    assertThat(resumed.stderr()).contains("warning: it is not ready (TypeError)");
    config.apply().await("Suspended");
  }
}
