package dev.dhalloperator.operator.reconcile;

import static dev.dhalloperator.operator.reconcile.Samples.DEPLOYMENTS;
import static dev.dhalloperator.operator.reconcile.Samples.annotated;
import static dev.dhalloperator.operator.reconcile.Samples.claim;
import static dev.dhalloperator.operator.reconcile.Samples.configMap;
import static dev.dhalloperator.operator.reconcile.Samples.deployment;
import static dev.dhalloperator.operator.reconcile.Samples.object;
import static dev.dhalloperator.operator.reconcile.Samples.with;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.dhalloperator.testing.AuditTrail;
import dev.dhalloperator.testing.Eventually;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What is tried before an adoption is what the adoption then does. */
class AdoptionTrialIT extends OperatorFixture {
  private static final String CLAIMS = "persistentvolumeclaims";
  private static final String CLAIM =
      """
      apiVersion: v1
      kind: PersistentVolumeClaim
      metadata: { name: data }
      spec:
        accessModes: [ ReadWriteOnce ]
        storageClassName: fast
        resources: { requests: { storage: 1Gi } }
      """;

  @ParameterizedTest
  @ValueSource(strings = {"Apply", "Plan"})
  void aClaimThatWouldLoseAnImmutableFieldIsRefusedBeforeAnyWriteAndNeverRecreated(String mode) {
    tenant.apply(CLAIM);
    JsonNode before = live(CLAIMS, "data");
    AuditTrail trail = cluster.audit();

    Config config =
        adopting(
                object("v1", "ServiceAccount", "first", ""),
                annotated(claim("data"), "recreate", "enabled"))
            .set("mode", mode)
            .apply()
            .await("ApplyFailed", "spec.storageClassName is immutable");

    assertThat(config.diagnostic("hint")).contains("present value");
    assertThat(objectWrites(trail)).isEmpty();
    assertThat(live(CLAIMS, "data")).isEqualTo(before);
  }

  @Test
  void eitherAdviceOfTheHintAdoptsTheClaim() {
    tenant.apply(CLAIM);
    tenant.apply(CLAIM.replace("name: data", "name: ignored"));

    adopting(with(claim("data"), "spec.storageClassName = \"fast\""), claim("ignored"))
        .setJson(
            "ignore",
            "[{\"target\": {\"name\": \"ignored\"}, \"paths\": [\"/spec/storageClassName\"]}]")
        .apply()
        .await("Applied");

    assertThat(List.of(live(CLAIMS, "data"), live(CLAIMS, "ignored")))
        .allMatch(
            claim -> isMarked(claim) && claim.at("/spec/storageClassName").asText().equals("fast"));
  }

  @Test
  void aClaimWhoseAdoptionWasLeftHalfDoneIsNotRecreated() {
    String manager = "--field-manager=dhall-operator/" + tenant.namespace() + "/app";
    tenant.kubectlWithInput(CLAIM, "apply", "--server-side", manager, "-f", "-").orThrow();

    adopting(annotated(claim("data"), "recreate", "enabled"))
        .apply()
        .await("ApplyFailed", "immutable");

    assertThat(isIntact(live(CLAIMS, "data"))).isTrue();
  }

  @Test
  void anImmutableFieldThatTheConfigItselfChangesIsStillRecreated() {
    tenant.apply(
        "{apiVersion: v1, kind: ConfigMap, metadata: {name: fixed}, immutable: true, data: {value: old}}");

    adopting(annotated(configMap("fixed", "new"), "recreate", "enabled")).apply().await("Applied");

    assertThat(value("fixed")).isEqualTo("new");
  }

  @Test
  void aPolicyThatRefusesTheObjectAsItIsStopsTheAdoptionBeforeAnyWrite() {
    kubectl("create", "configmap", "theirs", "--from-literal=value=x");
    String policy =
        """
        apiVersion: admissionregistration.k8s.io/v1
        kind: ValidatingAdmissionPolicy
        metadata: { name: NAME }
        spec:
          matchConstraints:
            namespaceSelector: { matchLabels: { kubernetes.io/metadata.name: NAME } }
            resourceRules:
              - { apiGroups: [ "" ], apiVersions: [ v1 ], resources: [ configmaps ], operations: [ UPDATE ] }
          validations: [ { expression: "object.?metadata.?labels.?team.hasValue()", message: needs a team } ]
        ---
        apiVersion: admissionregistration.k8s.io/v1
        kind: ValidatingAdmissionPolicyBinding
        metadata: { name: NAME }
        spec: { policyName: NAME, validationActions: [ Deny ] }
        """;
    tenant.apply(policy.replace("NAME", tenant.namespace()));
    Eventually.holds(
        () ->
            assertThat(
                    tenant.kubectl("label", "configmap/theirs", "a=b", "--dry-run=server").stderr())
                .contains("needs a team"));
    AuditTrail trail = cluster.audit();

    Config config =
        adopting(
                object("v1", "ServiceAccount", "first", ""),
                with(configMap("theirs", "x"), "metadata.labels.team = \"shop\""))
            .apply()
            .await("ApplyFailed", "needs a team");

    assertThat(objectWrites(trail)).isEmpty();
    kubectl("label", "configmap/theirs", "team=shop");
    config.requestReconcile();
    config.await("Applied");
  }

  @Test
  void aRecreationThatMayNotDeleteIsRefusedBeforeAnyWrite() {
    tenant.addAccount("writer");
    kubectl("create", "role", "writer", "--verb=get,create,patch", "--resource=configmaps");
    kubectl(
        "create", "rolebinding", "writer", "--role=writer", "--user=" + tenant.userOf("writer"));
    String fixed =
        with(annotated(configMap("fixed", "old"), "recreate", "enabled"), "immutable = True");
    Config config = config("app").set("serviceAccountName", "writer");
    config.objects(fixed).apply().await("Applied");

    config.objects(configMap("beside", "x"), with(fixed, "data.value = \"new\"")).apply();

    config.await("Forbidden", "may not delete configmaps");
    assertThat(exists("configmaps", "beside")).isFalse();
    tenant.addAccount("writer", "edit");
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void whatProtectsAnObjectByHandOutlastsItsAdoption(boolean hasLeftovers) {
    kubectl("create", "configmap", "theirs", "--from-literal=value=x", "--field-manager=other");
    kubectl("annotate", "configmap", "theirs", "dhall-operator.dev/prune=disabled");
    patch("configmap", "theirs", "{\"metadata\": {\"finalizers\": [\"example.test/hold\"]}}");
    if (hasLeftovers) {
      kubectl("annotate", "configmap", "theirs", "leftover=x");
    }

    // The second time it is adopted from a config that has released it.
    for (int round = 0; round < 2; round++) {
      adopting(configMap("theirs", "x")).apply().await("Applied").delete().awaitGone();

      JsonNode kept = live("configmaps", "theirs");
      assertThat(isIntact(kept)).isTrue();
      assertThat(kept.at("/metadata/finalizers")).hasSize(1);
      assertThat(kept.at("/metadata/annotations").fieldNames())
          .toIterable()
          .containsExactly("dhall-operator.dev/prune");
    }
    patch("configmap", "theirs", Samples.NO_FINALIZERS);
  }

  @Test
  void whatKubectlScaledStaysAndWhatItSetGoes() {
    kubectl("create", "deployment", "web", "--image=web:1");
    kubectl("scale", "deployment/web", "--replicas=4");
    kubectl("set", "env", "deployment/web", "LEFTOVER=x");
    String unscaled = deployment("web", 1).replace("replicas = 1", "paused = False");

    adopting(unscaled).apply().await("Applied");

    JsonNode adopted = live(DEPLOYMENTS, "web");
    assertThat(adopted.at("/spec/replicas").asInt()).isEqualTo(4);
    assertThat(adopted.toString()).doesNotContain("LEFTOVER");
  }

  /** The leftovers of the last two clash with the config, so a plain dry run would be refused. */
  @ParameterizedTest
  @CsvSource({
    "--server-side=false,80",
    "--server-side=true,80",
    "--server-side=false,83",
    "--server-side=true,83"
  })
  void thePlanListsExactlyTheFieldsThatAdoptionChanges(String how, String port) {
    String manifest =
        """
        apiVersion: v1
        kind: Service
        metadata: { name: web, labels: { legacy: "yes" } }
        spec:
          sessionAffinity: ClientIP
          selector: { app: web }
          ports: [ { name: http, port: PORT }, { name: debug, port: 9000 } ]
        """;
    tenant.kubectlWithInput(manifest.replace("PORT", port), "apply", how, "-f", "-").orThrow();
    patch(
        "service",
        "web",
        "{\"metadata\": {\"labels\": {\"theirs\": \"x\"}}}",
        "--field-manager=a-controller");
    JsonNode before = live("services", "web");
    String spec = "spec = { selector.app = \"web\", ports = [ { name = \"http\", port = 80 } ] }";
    Config config = adopting(object("v1", "Service", "web", spec));

    JsonNode plan = config.set("mode", "Plan").apply().await("Planned", "adopt 1").status();
    config.set("mode", "Apply").apply().await("Applied");

    JsonNode after = live("services", "web");
    assertThat(plan.at("/plan/0/fields").valueStream().map(JsonNode::asText))
        .contains("metadata.labels.legacy", "spec.ports", "spec.sessionAffinity")
        .containsExactlyInAnyOrderElementsOf(differences("", before, after));
    assertThat(after.at("/spec/clusterIP")).isEqualTo(before.at("/spec/clusterIP"));
    assertThat(after.at("/metadata/labels").has("theirs")).isTrue();
  }

  private Config adopting(String... objects) {
    return config("app").set("adopt", true).objects(objects);
  }

  private static List<String> differences(String path, JsonNode before, JsonNode after) {
    if (before.equals(after) || path.matches(".*(managedFields|resourceVersion)")) {
      return List.of();
    }
    if (!before.isObject() && !after.isObject()) {
      return List.of(path.substring(1));
    }
    return Stream.concat(before.propertyStream(), after.propertyStream())
        .map(Map.Entry::getKey)
        .distinct()
        .flatMap(
            key ->
                differences(
                    path + (key.contains(".") ? "[" + key + "]" : "." + key),
                    before.path(key),
                    after.path(key))
                    .stream())
        .toList();
  }
}
