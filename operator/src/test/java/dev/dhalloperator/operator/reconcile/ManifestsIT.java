package dev.dhalloperator.operator.reconcile;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.dhalloperator.dhall.DhallValue;
import dev.dhalloperator.testing.AuditTrail;
import dev.dhalloperator.testing.Checkout;
import dev.dhalloperator.testing.CommandResult;
import dev.dhalloperator.testing.Tenant;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A vendor's YAML does on a real server what it does there through kubectl. */
class ManifestsIT extends PlannerFixture {
  /** What generators and templates leave in real install files. */
  private static final String INSTALL =
      """
      ---
      # Source: a template that made nothing
      ---
      apiVersion: v1
      kind: ConfigMap
      metadata: { name: settings }
      data: { onlyInTheFirstCopy: "1" }
      ---
      apiVersion: v1
      kind: List
      items:
        - apiVersion: v1
          kind: ConfigMap
          metadata: { name: settings, annotations: null, labels: {} }
          data: { on: "yes", 1.0: one, 0x10: sixteen, empty: "" }
        - { apiVersion: v1, kind: Secret, metadata: { name: token }, data: null }
      ---
      apiVersion: rbac.authorization.k8s.io/v1
      kind: RoleList
      items:
        - metadata: { name: reader, creationTimestamp: null }
          rules: null
      ---
      apiVersion: apps/v1
      kind: Deployment
      metadata:
        creationTimestamp: null
        name: web
        labels: &labels { app: web }
      spec:
        replicas: 2.0
        strategy: {}
        selector: { matchLabels: *labels }
        template:
          metadata:
            creationTimestamp: null
            annotations:
            labels: { <<: *labels, tier: front }
          spec:
            enableServiceLinks: no
            nodeSelector: {}
            tolerations: []
            containers:
              - { name: web, image: "web:1", resources: {}, args: null }
            volumes:
              - { name: settings, configMap: { name: settings, defaultMode: 0440 } }
              - { name: scratch, emptyDir: {} }
      status: {}
      """;

  @TempDir Path scratch;

  @Test
  void theObjectsAreThoseOfKubectlAndAnUpgradePrunesWhatItDropped() throws IOException {
    Tenant byKubectl = newTenant("kubectl");
    byKubectl.kubectlWithInput(INSTALL, "apply", "--server-side", "-f", "-").orThrow();

    Config app = config("app").expression(manifests(pinned("1.yaml", INSTALL))).apply();

    app.await("Applied");
    assertThat(objectsOf(tenant)).hasSize(4).isEqualTo(objectsOf(byKubectl));

    AuditTrail trail = cluster.audit();
    recheck(app, "web");
    assertThat(objectWrites(trail)).isEmpty();

    String next = INSTALL.replace("name: token", "name: new-token");
    app.expression(manifests(pinned("2.yaml", next))).apply().await("Applied");
    assertThat(exists("secrets", "token")).isFalse();
    assertThat(exists("secrets", "new-token")).isTrue();
  }

  @Test
  void aGeneratedDefinitionIsAppliedOnce() {
    tenant.grantClusterAdmin();
    String name = "gadgets." + tenant.namespace() + ".example.org";
    Config app = withFile(definitionOfGadgets(), "{=}").await("Applied");
    AuditTrail trail = cluster.audit();
    String resource = "apiextensions.k8s.io/v1/customresourcedefinitions";
    JsonNode applied = live(resource, name);

    recheck(app, "settings");

    assertThat(trail.requests("")).anyMatch(request -> request.name().equals(name));
    assertThat(applied.at("/status/acceptedNames/kind").asText()).isEqualTo("Gadget");
    assertThat(trail.writes("")).noneMatch(request -> request.name().equals(name));
    app.delete().awaitGone();
    kubectl("delete", "crd", name, "--ignore-not-found");
  }

  @ParameterizedTest
  @ValueSource(strings = {"kubectl", "kubectl --server-side", "helm"})
  void anEarlierInstallIsAdoptedAndNoPodRestarts(String installer) throws IOException {
    // Helm refuses an object that is there twice, and only a workload can restart.
    String install = INSTALL.substring(INSTALL.indexOf("apiVersion: apps/v1"));
    if (installer.equals("helm")) {
      Files.writeString(scratch.resolve("Chart.yaml"), "{apiVersion: v2, name: a, version: 1.0.0}");
      Files.writeString(
          Files.createDirectory(scratch.resolve("templates")).resolve("all.yaml"), install);
      cluster
          .controlPlane()
          .helm("install", "a", scratch.toString(), "--namespace=" + tenant.namespace())
          .orThrow();
    } else {
      String side = "--server-side=" + installer.endsWith("--server-side");
      tenant.kubectlWithInput(install, "apply", side, "-f", "-").orThrow();
    }
    JsonNode before = live("apps/v1/deployments", "web");

    config("app")
        .set("adopt", true)
        .set("files", Map.of("install.yaml", install))
        .expression(manifests("./install.yaml"))
        .apply()
        .await("Applied");

    JsonNode after = live("apps/v1/deployments", "web");
    assertThat(isMarked(after)).isTrue();
    assertThat(after.at("/metadata/uid")).isEqualTo(before.at("/metadata/uid"));
    assertThat(after.path("spec")).isEqualTo(before.path("spec"));
  }

  @Test
  void aRefusedValueIsShownInTheYamlOrInThePatchThatWroteIt() {
    String service =
        """
        apiVersion: v1
        kind: Service
        metadata: { name: web }
        spec:
          ports:
            - { name: http, port: 80 }
            - { name: admin, port: 99999 }
        """;
    String patch =
        """
        { apiVersion = "v1", kind = "Service", metadata.name = "web"
        , spec.ports = [ { name = "admin", port = 77777 } ] }""";

    Config app = withFile(service, "{=}").await("ApplyFailed");
    assertThat(app.message()).contains("install.yaml:7:28: ", "{ name: admin, port: 99999 }");
    assertThat(planOf(app).await("ApplyFailed").status().path("diagnostics"))
        .isEqualTo(app.status().path("diagnostics"));

    assertThat(withFile(service, patch).await("ApplyFailed").message())
        .contains("spec.expression:2:43: ", "port = 77777");
  }

  @Test
  void aPlanOfTheWorkingTreeSeesAnEditOfTheYaml() throws Exception {
    String map = "{apiVersion: v1, kind: ConfigMap, metadata: {name: made}, data: {value: one}}\n";
    repository
        .write("prod/app.dhall", manifests("../vendor/install.yaml"))
        .write("vendor/install.yaml", map)
        .commit();
    fromGit("app").apply().await("Applied");

    repository.write("vendor/install.yaml", map.replace("one", "two"));
    assertThat(planWorkingTree().orThrow()).contains("-  value: one\n+  value: two\n");

    repository.write("vendor/install.yaml", map + "---\nkind: a: b\n");
    assertThat(planWorkingTree().stderr()).contains("vendor/install.yaml:3:8", "kind: a: b");
  }

  private CommandResult planWorkingTree() throws IOException, InterruptedException {
    String dhallctl = Checkout.resolve("bin/dhallctl").toString();
    return run(
        command(
            List.of(dhallctl, "plan", "--name=app", "--source=.", "--kubeconfig=" + kubeconfig)));
  }

  private static String manifests(String file) {
    return "{ apiVersion = \"dhall-operator.dev/v1alpha1\", kind = \"Manifests\", yaml = %s as Text }"
        .formatted(file);
  }

  private Config withFile(String yaml, String patches) {
    return config("app")
        .set("files", Map.of("install.yaml", yaml))
        .expression(manifests("./install.yaml") + " // { patches = " + patches + " }")
        .apply();
  }

  private String pinned(String name, String yaml) throws IOException {
    Files.writeString(scratch.resolve(name), yaml);
    String hash = DhallValue.of(yaml, String.class).semanticHash();
    return cluster.web().serve(scratch) + "/" + name + " " + hash;
  }

  /** The install's objects, without what the server and the operator add to each. */
  private static Map<String, JsonNode> objectsOf(Tenant owner) {
    String listed =
        owner
            .kubectl(
                "get",
                "configmap/settings",
                "secret/token",
                "role/reader",
                "deployment/web",
                "-ojson")
            .orThrow();
    Map<String, JsonNode> objects = new TreeMap<>();
    for (JsonNode object : parse(listed).path("items")) {
      ObjectNode metadata = object.withObject("/metadata");
      metadata.remove(List.of("namespace", "uid", "resourceVersion", "creationTimestamp"));
      metadata.withObject("/labels").remove("dhall-operator.dev/owner");
      metadata.withObject("/annotations").remove("dhall-operator.dev/config");
      objects.put(metadata.path("name").asText(), object);
    }
    return objects;
  }

  private String definitionOfGadgets() {
    return """
        apiVersion: apiextensions.k8s.io/v1
        kind: CustomResourceDefinition
        metadata: { name: gadgets.%1$s.example.org, namespace: meaningless, creationTimestamp: null }
        spec:
          group: %1$s.example.org
          scope: Namespaced
          names: { kind: Gadget, plural: gadgets }
          versions:
            - name: v1
              served: true
              storage: true
              schema: { openAPIV3Schema: { type: object } }
        status:
          acceptedNames: { kind: "", plural: "" }
          conditions: null
          storedVersions: []
        ---
        { apiVersion: v1, kind: ConfigMap, metadata: { name: settings } }
        """
        .formatted(tenant.namespace());
  }
}
