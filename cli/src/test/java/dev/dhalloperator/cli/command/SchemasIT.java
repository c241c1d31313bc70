package dev.dhalloperator.cli.command;

import static dev.dhalloperator.manifests.schema.text.JsonPaths.items;
import static dev.dhalloperator.manifests.schema.text.JsonPaths.members;
import static dev.dhalloperator.manifests.schema.text.JsonPaths.text;
import static org.assertj.core.api.Assertions.assertThat;

import dev.dhalloperator.cli.Dhallctl;
import dev.dhalloperator.testing.Checkout;
import dev.dhalloperator.testing.ControlPlane;
import dev.dhalloperator.testing.Eventually;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The package for a real API server's whole API, and objects written with it. */
class SchemasIT {
  @TempDir static Path directory;
  private static ControlPlane cluster;
  private static Dhallctl dhallctl;

  @BeforeAll
  static void generateFromACluster() {
    cluster = new ControlPlane(Checkout.resolve("cli/target/testenv/schemas"));
    dhallctl =
        new Dhallctl(directory)
            .env("PATH", cluster.binaries().toString())
            .env("KUBECONFIG", cluster.kubeconfig().toString());
    dhallctl.run("schemas", "--output", "k8s", "--from-cluster").success();
  }

  @AfterAll
  static void stop() {
    cluster.close();
  }

  private static String convert(String yaml) {
    var converted = dhallctl.input(yaml).run("from-yaml", "--schemas", "k8s");
    assertThat(converted.err()).doesNotContain("plain record");
    return converted.success();
  }

  private static void apply(String dhall) {
    var yaml = dhallctl.input(dhall).run("render").success();
    cluster
        .kubectlWithInput(yaml, "apply", "--server-side", "--validate=strict", "-f", "-")
        .orThrow();
  }

  @Test
  void everyKindThatTheServerServesHasASchemaAtItsVersion() {
    var kinds =
        cluster
            .kubectl("api-resources", "--no-headers")
            .orThrow()
            .lines()
            .map(line -> List.of(line.strip().split(" +", -1)).reversed())
            .map(columns -> "{apiVersion: %s, kind: %s}".formatted(columns.get(2), columns.get(0)))
            .flatMap(yaml -> Dhallctl.parse(yaml).stream())
            .filter(
                kind -> !Set.of("Widget", "DhallConfig", "DhallPlan").contains(text(kind, "kind")))
            .toList();
    var record = new StringBuilder("let k8s = ./k8s/package.dhall in {");
    for (var kind : kinds) {
      record.append(
          ", `%s/%s` = k8s.`%1$s`.%2$s.default.{ apiVersion, kind }"
              .formatted(text(kind, "apiVersion"), text(kind, "kind")));
    }

    var defaults = dhallctl.input(record + "}").run("json").documents().getFirst();

    assertThat(members(defaults).values()).hasSizeGreaterThan(50).hasSameElementsAs(kinds);
  }

  @Test
  void theOutputIsDeterministicFormattedAndHasNoRemoteImport() throws IOException {
    dhallctl
        .run(
            "schemas", "--output", "again", "--from-cluster", SchemasCommandTest.WIDGETS.toString())
        .success();
    dhallctl
        .run(
            "schemas", "--output", "third", "--from-cluster", SchemasCommandTest.WIDGETS.toString())
        .success();

    assertThat(SchemasCommandTest.filesUnder(directory.resolve("again")))
        .isEqualTo(SchemasCommandTest.filesUnder(directory.resolve("third")));
    dhallctl.run("format", "--check", "again/package.dhall", "again/apps/v1.dhall").success();
    assertThat(
            dhallctl
                .input("(./again/package.dhall).Widget.default.kind")
                .run("text", "--offline")
                .success())
        .isEqualTo("Widget");
  }

  @Test
  void convertedManifestsRenderAsBeforeAndAreAccepted() throws IOException {
    var yaml = Files.readString(FromYamlManifestsTest.SHOP);

    var dhall = convert(yaml);

    assertThat(dhall)
        .contains("k8s.Deployment::", "k8s.SecretKeySelector::", "k8s.Subject::")
        .contains(
            "k8s.ContainerImagePullPolicy.Always", "k8s.autoscaling/v1.HorizontalPodAutoscaler::");
    assertThat(dhallctl.input(dhall).run("render").documents())
        .containsExactlyInAnyOrderElementsOf(Dhallctl.parse(yaml));
    apply(dhall);
  }

  @Test
  void whatKubectlPrintsConvertsAndAppliesWithNoChange() {
    var kinds = "clusterroles,flowschemas,prioritylevelconfigurations,priorityclasses,apiservices";
    var yaml = cluster.kubectl("get", kinds, "-o", "yaml", "--show-managed-fields").orThrow();

    var dhall = convert(yaml);

    assertThat(dhall).doesNotContain("managedFields", "resourceVersion =");
    var rendered = dhallctl.input(dhall).run("render");
    assertThat(rendered.documents()).hasSameSizeAs(items(Dhallctl.parse(yaml).getFirst(), "items"));
    var replaced =
        cluster.kubectlWithInput(
            rendered.success(), "replace", "--dry-run=server", "-o", "yaml", "-f", "-");
    assertThat(dhallctl.input(convert(replaced.orThrow())).run("render").documents())
        .isEqualTo(rendered.documents());
  }

  @Test
  void aCrdWrittenInDhallGivesTheSameTypesFromTheClusterAsFromItsFile() throws IOException {
    apply(convert(Files.readString(SchemasCommandTest.WIDGETS)));
    Eventually.until(
        "the CRD's schema",
        () -> cluster.kubectl("get", "--raw", "/openapi/v3/apis/example.com/v1").succeeded());

    dhallctl.run("schemas", "--output", "served", "--from-cluster").success();
    dhallctl.run("schemas", "--output", "filed", SchemasCommandTest.WIDGETS.toString()).success();

    apply(
        """
        let k8s = ./filed/package.dhall
        in  k8s.Widget::{ metadata = k8s.ObjectMeta::{ name = Some "w" }, spec = k8s.WidgetSpec::{ size = 1 } }
          : (./served/package.dhall).Widget.Type
        """);
    assertThat(
            cluster
                .kubectl("get", "widgets.v1.example.com", "w", "-o", "jsonpath={.spec.color}")
                .orThrow())
        .isEqualTo("red");
  }

  @Test
  void readsTheServersOpenApiV2() {
    dhallctl.input(cluster.kubectl("get", "--raw", "/openapi/v2").orThrow());
    dhallctl.run("schemas", "--output", "v2").success();

    apply(
        """
        let k8s = ./v2/package.dhall
        in  [ k8s.Resource.ConfigMap k8s.ConfigMap::{ metadata = k8s.ObjectMeta::{ name = Some "v2" } } ]
        """);
    assertThat(cluster.kubectl("get", "configmap", "v2").succeeded()).isTrue();
  }

  @Test
  void passesOnWhyKubectlFails() {
    assertThat(
            dhallctl
                .run("schemas", "--output", "none", "--from-cluster", "--context", "absent")
                .failure(1))
        .contains("the kubeconfig has no context absent", "--context: testenv");
  }

  private static final String POD =
      """
      apiVersion: v1
      kind: Pod
      metadata: { name: sized }
      spec:
        containers:
          - name: web
            image: web
            resources: { limits: { cpu: 1, memory: 1e9 }, requests: { cpu: 0.25 } }
            env: [{ name: A, valueFrom: { resourceFieldRef: { resource: limits.cpu, divisor: 1 } } }]
        volumes: [{ name: scratch, emptyDir: { sizeLimit: 1024 } }]
      """;

  @ParameterizedTest
  @ValueSource(
      strings = {
        POD,
        "{apiVersion: v1, kind: ResourceQuota, metadata: {name: a}, spec: {hard: {pods: 10}}}",
        "{apiVersion: v1, kind: LimitRange, metadata: {name: a}, spec: {limits: [{type: Container, max: {cpu: 2}, default: {cpu: 0.5}}]}}",
        """
        apiVersion: autoscaling/v2
        kind: HorizontalPodAutoscaler
        metadata: { name: a }
        spec:
          maxReplicas: 2
          scaleTargetRef: { apiVersion: apps/v1, kind: Deployment, name: a }
          behavior: { scaleUp: { tolerance: 0.05 } }
          metrics: [{ type: External, external: { metric: { name: a }, target: { type: Value, value: 30 } } }]
        """
      })
  void aQuantityMayBeANumberAsItMayForTheServer(String yaml) {
    Eventually.holds(() -> cluster.kubectl("get", "serviceaccount", "default").orThrow());
    String rendered = dhallctl.input(convert(yaml)).run("render").success();

    assertThat(specAsStored(rendered)).isEqualTo(specAsStored(yaml));
  }

  private static String specAsStored(String yaml) {
    return cluster
        .kubectlWithInput(yaml, "create", "--dry-run=server", "-o=jsonpath={.spec}", "-f", "-")
        .orThrow()
        .replaceAll("kube-api-access-\\w+", "");
  }

  @Test
  void aNumberThatTheServerRefusesIsStillAMisfit() {
    String yaml = POD.replaceFirst("valueFrom: .*", "value: 1 }]");

    assertThat(cluster.kubectlWithInput(yaml, "create", "--dry-run=server", "-f", "-").succeeded())
        .isFalse();
    assertThat(dhallctl.input(yaml).run("from-yaml", "--schemas", "k8s").err())
        .contains("Put it in quotes");
  }

  @Test
  void aTypedAppPacksIntoAConfigThatPlainApplyTakesAndStaysTyped() throws IOException {
    String crds = Checkout.resolve("crds").toString();
    cluster.kubectl("apply", "--server-side", "-f", crds).orThrow();
    cluster.kubectl("wait", "--for=condition=Established", "-f", crds).orThrow();
    dhallctl
        .file("shop.dhall", convert(Files.readString(FromYamlManifestsTest.SHOP)))
        .file(
            "app.dhall",
            """
            let k8s = ./k8s/package.dhall
            let map = k8s.v1.ConfigMap::{ metadata = k8s.ObjectMeta::{ name = Some "extra" } }
            in  { shop = ./shop.dhall, more = [ k8s.Resource.ConfigMap map ] : List k8s.Resource }
            """);

    var packed = dhallctl.run("pack", "--file", "app.dhall", "--name", "shop");

    assertThat(packed.err()).isEmpty();
    cluster.kubectlWithInput(packed.success(), "apply", "--dry-run=server", "-f", "-").orThrow();
    assertThat(dhallctl.input(packed.out()).run("render").documents())
        .isEqualTo(dhallctl.run("render", "app.dhall").documents());
    assertThat(
            dhallctl
                .input(packed.out().replace("name = Some \"extra\"", "nmae = Some \"extra\""))
                .run("check")
                .failure(1))
        .contains("TypeError", "did you mean `name`?");
  }

  @Test
  void packKeepsASchemaThatIsImportedAsText() {
    dhallctl.file(
        "text.dhall",
        "{ a = (./k8s/package.dhall).Pod.default.kind, b = ./k8s/package.dhall as Text }");

    assertThat(dhallctl.run("pack", "--file", "text.dhall", "--name", "a").success())
        .contains("StatefulSet");
  }

  @Test
  void packKeepsEverySchemaIfLessWouldChangeAPin() {
    dhallctl.file("pinned.dhall", "(./k8s/package.dhall).ConfigMap.default.kind");
    dhallctl.run("freeze", "--all", "pinned.dhall").success();

    var packed = dhallctl.run("pack", "--file", "pinned.dhall", "--name", "pinned");

    assertThat(packed.err()).contains("every schema is packed");
    assertThat(packed.success()).contains("StatefulSet");
  }
}
