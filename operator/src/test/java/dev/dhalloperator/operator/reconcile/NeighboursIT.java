package dev.dhalloperator.operator.reconcile;

import static dev.dhalloperator.operator.reconcile.Samples.configMap;
import static dev.dhalloperator.operator.reconcile.Samples.configMaps;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import dev.dhalloperator.operator.source.TlsServer;
import dev.dhalloperator.testing.AuditTrail;
import dev.dhalloperator.testing.CommandResult;
import dev.dhalloperator.testing.Eventually;
import dev.dhalloperator.testing.Loopback;
import dev.dhalloperator.testing.Tenant;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Whatever one tenant stores or runs, the others are served. */
class NeighboursIT extends OperatorFixture {
  private static final String SETTINGS = configMap("settings", "x");
  private static final String DEFINITION = "crd/dhallconfigs.dhall-operator.dev";
  private static final String MODES =
      "/spec/versions/0/schema/openAPIV3Schema/properties/spec/properties/mode/enum";

  @Test
  void aConfigWithAVeryLongKeyFailsAloneAlsoAfterARestart() {
    Config odd = config("odd").set("files", Map.of("k".repeat(50_001), "1")).objects(SETTINGS);

    tenant.kubectlWithInput(odd.manifest(), "create", "-f", "-").orThrow();

    odd.await("LimitExceeded", "path");
    operator.restart();
    assertANeighbourIsServed();
  }

  @Test
  void managedFieldsOfAnyDepthStopNeitherTheirConfigNorAWatch() {
    Config config = applied(SETTINGS);
    String deep = "{\"f:a\":".repeat(4_000) + "{}" + "}".repeat(4_000);
    String patch =
        """
        [{"op": "add", "path": "/metadata/managedFields/-", "value": {"manager": "deep",
          "operation": "Update", "apiVersion": "%s", "fieldsType": "FieldsV1", "fieldsV1": %s}}]
        """;

    kubectl(
        "patch",
        "dhall/app",
        "--type=json",
        "-p",
        patch.formatted("dhall-operator.dev/v1alpha1", deep));
    kubectl("patch", "configmap/settings", "--type=json", "-p", patch.formatted("v1", deep));
    assertThat(kubectl("get", "dhall/app", "-o=jsonpath={.metadata.managedFields[*].manager}"))
        .contains("deep");

    assertANeighbourIsServed();
    operator.restart();
    assertANeighbourIsServed();
    config.objects(configMap("added", "x")).apply().await("Applied");
  }

  @Test
  void aConfigFromAnotherVersionOfTheCrdFailsAloneSaysWhyAndLosesNothing() {
    Config config = applied(SETTINGS);
    patchDefinition("{\"op\": \"add\", \"path\": \"" + MODES + "/-\", \"value\": \"Future\"}");
    try {
      Eventually.holds(() -> config.set("mode", "Future").apply());
    } finally {
      patchDefinition("{\"op\": \"remove\", \"path\": \"" + MODES + "/2\"}");
    }

    config.await("InvalidSpec", "cannot read spec.mode");
    assertThat(config.inventory()).containsExactly("ConfigMap/settings");
    operator.restart();
    assertANeighbourIsServed();

    kubectl("delete", "dhall", "app");
    config.awaitEvent("Orphaned", "cannot be read");
    assertThat(isIntact(live("configmaps", "settings"))).isTrue();
  }

  @Test
  void aConfigThatLeavesNoRoomForAStatusSaysSoInAnEvent() {
    Config full = config("full").objects(SETTINGS);
    // Approached from above, the first size that etcd takes has under 300 bytes to spare.
    for (int size = 1536 * 1024; ; size -= 300) {
      String manifest = full.set("files", Map.of("filler", "x".repeat(size))).manifest();
      CommandResult result = tenant.kubectlWithInput(manifest, "create", "-f", "-");
      if (result.succeeded()) {
        break;
      }
      assertThat(result.stderr()).contains("too large");
    }

    full.awaitEvent("LimitExceeded", "too large for the cluster to store a status");
    assertANeighbourIsServed();
  }

  @Test
  void namespacesWhoseWebhookNeverAnswersDoNotHoldUpAnother() throws Exception {
    List<Tenant> slow = IntStream.range(0, 5).mapToObj(_ -> newTenant("slow")).toList();
    List<String> names = slow.stream().map(Tenant::namespace).toList();
    var calls = new AtomicInteger();
    try (var webhook = new TlsServer(Loopback.HOST, _ -> calls.incrementAndGet())) {
      tenant.apply(silentWebhook(webhook, names));
      AuditTrail trail = cluster.audit();
      for (Tenant each : slow) {
        each.apply(
            IntStream.range(0, 6)
                .mapToObj(
                    n -> new Config(cluster, each, "app-" + n).expression(configMaps(n + "-", 16)))
                .map(Config::manifest)
                .collect(joining("\n")));
      }
      Eventually.until("more calls than there are connections", () -> calls.get() > 128);

      applied(SETTINGS);

      assertThat(trail.requests())
          .as("the slow requests are all still waiting")
          .noneMatch(request -> names.contains(request.namespace()) && request.isDryRun());
    } finally {
      kubectl("delete", "validatingwebhookconfiguration", tenant.namespace());
    }
  }

  private String silentWebhook(TlsServer server, List<String> namespaces) throws Exception {
    String authority = Base64.getEncoder().encodeToString(server.authority().getBytes(UTF_8));
    return """
    apiVersion: admissionregistration.k8s.io/v1
    kind: ValidatingWebhookConfiguration
    metadata: { name: %s }
    webhooks:
      - name: silent.example.test
        admissionReviewVersions: [ v1 ]
        sideEffects: None
        timeoutSeconds: 30
        clientConfig: { url: "%s", caBundle: %s }
        rules: [ { apiGroups: [ "" ], apiVersions: [ v1 ], resources: [ configmaps ], operations: [ CREATE ] } ]
        namespaceSelector:
          matchExpressions: [ { key: kubernetes.io/metadata.name, operator: In, values: %s } ]
    """
        .formatted(tenant.namespace(), server.origin(), authority, namespaces);
  }

  private void patchDefinition(String operation) {
    kubectl("patch", DEFINITION, "--type=json", "-p", "[" + operation + "]");
  }

  /** Its config is seen, and so is its drift. */
  private void assertANeighbourIsServed() {
    Tenant neighbour = newTenant("neighbour");
    new Config(cluster, neighbour, "app").objects(SETTINGS).apply().await("Applied");
    neighbour.kubectl("delete", "configmap", "settings").orThrow();
    Eventually.until(
        "the repair", () -> isIntact(live(neighbour.namespace(), "configmaps", "settings")));
  }
}
