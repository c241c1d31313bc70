package dev.dhalloperator.operator.reconcile;

import static dev.dhalloperator.operator.reconcile.Samples.DEPLOYMENTS;
import static dev.dhalloperator.operator.reconcile.Samples.configMap;
import static dev.dhalloperator.operator.reconcile.Samples.inNamespace;
import static dev.dhalloperator.operator.reconcile.Samples.with;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.dhalloperator.testing.AuditTrail;
import dev.dhalloperator.testing.Eventually;
import dev.dhalloperator.testing.SharedData;
import dev.dhalloperator.testing.Tenant;
import dev.dhalloperator.testing.WorkloadFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A config written with dhall-kubernetes becomes objects, and its faults become status. */
class MainJobIT extends OperatorFixture {
  private static final String BINDINGS_HASH =
      "263ee915ef545f2d771fdcd5cfa4fbb7f62772a861b5c197f998e5b71219112c";
  private static final String PRELUDE_HASH =
      "10db3c919c25e9046833df897a8ffe2701dc390fa0893d958c3430524be5a43e";

  @Test
  void theExamplesOfDhallKubernetesAreAppliedWithBindingsFromAUrl() throws IOException {
    Path bindings = SharedData.root().resolve("data/dhall-kubernetes");
    String url = cluster.web().serve(bindings);
    // The example's Prelude is on a public host, so it comes from a seeded cache entry.
    String prelude = "1220" + PRELUDE_HASH;
    Files.copy(
        SharedData.root().resolve("data/pinned/dhall").resolve(prelude),
        operator.cacheDirectory().resolve(prelude),
        StandardCopyOption.REPLACE_EXISTING);
    var files = new HashMap<String, String>();
    for (String example : List.of("deploymentSimple.dhall", "service.dhall")) {
      files.put(
          example,
          Files.readString(bindings.resolve("examples").resolve(example))
              .replace("../package.dhall", url + "/package.dhall")
              .replace("../Prelude.dhall", "missing"));
    }
    Config config = config("nginx").set("files", files);

    // As published, the example's pods lack the label that its selector asks for.
    config.objects("./deploymentSimple.dhall", "./service.dhall").apply().await("ApplyFailed");
    assertThat(config.message()).contains("`selector` does not match template `labels`");
    config
        .objects(
            with(
                "./deploymentSimple.dhall",
                "spec.?.template.metadata.?.labels = Some (toMap { name = \"nginx\" })"),
            "./service.dhall")
        .apply();

    kubectl("wait", "--for=condition=Ready", "dhall/nginx", "--timeout=90s");
    assertThat(live(DEPLOYMENTS, "nginx").at("/spec/replicas").asInt()).isEqualTo(2);
    assertThat(live("services", "nginx").at("/spec/type").asText()).isEqualTo("NodePort");
    assertThat(kubectl("get", "dhall"))
        .containsPattern("NAME +READY +REASON +OBJECTS +REVISION +AGE")
        .containsPattern("nginx +True +Applied +2 +[0-9a-f]{12} +\\d");
  }

  @Test
  void shrinkingAFleetFromAHundredToNinetyPrunesExactlyThirty() throws IOException {
    String url = cluster.web().serve(SharedData.root().resolve("data/dhall-kubernetes"));
    Path workloads = WorkloadFiles.sources();
    String fleet =
        Files.readString(workloads.resolve("fleet.dhall")).replace("../data/dhall-kubernetes", url);
    assertThat(fleet).contains(BINDINGS_HASH);
    String hundred = Files.readString(workloads.resolve("fleet-100.dhall"));
    Config config = config("fleet").set("files", Map.of("fleet.dhall", fleet));
    config.expression(hundred).apply().await("Applied");
    assertThat(managedObjects()).hasSize(300);
    AuditTrail trail = cluster.audit();

    config.expression(hundred.replace("100", "90")).apply().await("Applied");

    assertThat(objectWrites(trail))
        .hasSize(30)
        .allMatch(write -> write.matches("delete .*/svc-9\\d"));
    assertThat(managedObjects()).hasSize(270);
    assertThat(config.inventory()).hasSize(270);
  }

  @Test
  void aWrongHashShowsInKubectlAndTouchesNothingUntilItIsMended() {
    Config config = applied(configMap("settings", "one"));
    config.set("files", Map.of("value.dhall", "\"two\""));
    AuditTrail trail = cluster.audit();

    config.objects(configMap("settings", "${./value.dhall sha256:" + "0".repeat(64) + "}")).apply();

    config.await("HashMismatch");
    assertThat(kubectl("get", "dhall")).containsPattern("app +False +HashMismatch +1 ");
    assertThat(kubectl("describe", "dhall", "app")).contains("HashMismatch", "0".repeat(64));
    assertThat(objectWrites(trail)).isEmpty();
    config.objects(configMap("settings", "${./value.dhall}")).apply().await("Applied");
    assertThat(value("settings")).isEqualTo("two");
  }

  @Test
  void aTypeErrorShowsWithItsPlaceAndTouchesNothingUntilItIsMended() {
    Config config = applied(configMap("settings", "one"));
    String revision = config.status().path("lastAppliedRevision").asText();
    config.objects(configMap("settings", "${Natural/show ./lib/count.dhall}"));
    AuditTrail trail = cluster.audit();

    config
        .set("files", Map.of("lib/count.dhall", "-- a count\n1 + True"))
        .apply()
        .await("TypeError");

    assertThat(config.conditions()).containsExactly("Stalled");
    assertThat(config.diagnostic("file")).endsWith("lib/count.dhall");
    assertThat(List.of(config.diagnostic("line"), config.diagnostic("column")))
        .containsExactly("2", "5");
    assertThat(kubectl("get", "dhall")).containsPattern("app +False +TypeError +1 ");
    config.awaitEvent("TypeError", "lib/count.dhall:2:5");
    assertThat(kubectl("describe", "dhall", "app")).contains("Warning", "lib/count.dhall:2:5");
    assertThat(config.status().path("lastAppliedRevision").asText()).isEqualTo(revision);
    assertThat(objectWrites(trail)).isEmpty();

    config.set("files", Map.of("lib/count.dhall", "1 + 1")).apply().await("Applied");
    assertThat(config.conditions()).containsExactly("Ready");
    assertThat(config.status().has("diagnostics")).isFalse();
    assertThat(value("settings")).isEqualTo("2");
  }

  @ParameterizedTest
  @CsvSource({"'{ a = ', ParseError", "./absent.dhall, ImportError", "'{ a = 1 }', RenderError"})
  void eachPhaseReportsItsOwnReason(String expression, String reason) {
    Config config = config("app").expression(expression).apply().await(reason);

    assertThat(config.conditions()).containsExactly("Stalled");
    assertThat(config.diagnostic("reason")).isEqualTo(reason);
  }

  @Test
  void objectsGoToTheTargetNamespaceAndCarryTheOwnersMarks() {
    Tenant other = newTenant("target");
    String account = "--serviceaccount=" + tenant.namespace() + ":default";
    other.kubectl("create", "rolebinding", "guest", "--clusterrole=edit", account).orThrow();

    config("app")
        .objects(
            configMap("there", "${Natural/show env:COUNT}"),
            inNamespace(configMap("here", "x"), tenant.namespace()))
        .setJson("env", "[{\"name\": \"COUNT\", \"value\": \"1 + 2\"}]")
        .set("targetNamespace", other.namespace())
        .apply()
        .await("Applied");

    JsonNode there = live(other.namespace(), "configmaps", "there");
    assertThat(there.at("/data/value").asText()).isEqualTo("3");
    assertThat(there.at("/metadata/labels").fieldNames())
        .toIterable()
        .containsExactly("dhall-operator.dev/owner");
    assertThat(there.at("/metadata/annotations"))
        .isEqualTo(parse("{\"dhall-operator.dev/config\": \"" + tenant.namespace() + "/app\"}"));
    assertThat(exists("configmaps", "here")).isTrue();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          interval | "soon" | spec.interval
          interval | "10ms" | at least 1s
          mode | "Maybe" | Unsupported value
          serviceAccountName | "a:b" | spec.serviceAccountName
          ignore | [{"paths": ["spec.replicas"]}] | spec.ignore[0].paths[0]
          source | {"configMap": {"name": "a"}, "git": {"url": "b"}} | at most one of git
          env | [{"name": "A", "valueFrom": {}}] | exactly one of
          """)
  void theCrdRefusesAMalformedSpec(String field, String json, String complaint) {
    String manifest = config("app").objects().setJson(field, json).manifest();

    assertThat(tenant.kubectlWithInput(manifest, "apply", "-f", "-").stderr()).contains(complaint);
  }

  @Test
  void kubectlExplainsTheFields() {
    Eventually.holds(
        () ->
            assertThat(kubectl("explain", "dhall.spec.adopt"))
                .contains("Take over existing objects"));
  }

  private List<String> managedObjects() {
    return kubectl(
            "get", "configmaps,deployments,services", "-l", "dhall-operator.dev/owner", "-oname")
        .lines()
        .toList();
  }
}
