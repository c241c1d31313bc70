package dev.dhalloperator.manifests;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import dev.dhalloperator.dhall.Dhall;
import dev.dhalloperator.dhall.DhallException;
import dev.dhalloperator.dhall.Diagnostic;
import dev.dhalloperator.dhall.Json;
import dev.dhalloperator.dhall.JsonWriter;
import dev.dhalloperator.dhall.Reason;
import dev.dhalloperator.manifests.diff.ObjectDiff;
import dev.dhalloperator.manifests.yaml.YamlReader;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RestartsTest {
  private static final Pattern STAMP = Pattern.compile("restart-stamp\":\"([0-9a-f]{32})\"");
  private static final String ASKS = "annotations: { dhall-operator.dev/restart: enabled }";
  private static final String USES_BOTH =
      "containers: [ { envFrom: [ { configMapRef: { name: a } }, { secretRef: { name: a } } ] } ]";

  private static String workload(String podSpec) {
    return "{ apiVersion: apps/v1, kind: Deployment, metadata: { name: web, %s }, spec: { template: { spec: { %s } } } }"
        .formatted(ASKS, podSpec);
  }

  private static String source(String kind, String name, String fields) {
    return "{ apiVersion: v1, kind: %s, metadata: { name: %s }, %s }".formatted(kind, name, fields);
  }

  private static List<KubernetesObject> objects(String... documents) {
    return Arrays.stream(documents)
        .map(text -> YamlReader.YAML_1_2.read("test", text.getBytes(UTF_8)).getFirst().value())
        .map(body -> KubernetesObject.of((Json.Obj) body))
        .toList();
  }

  private static List<String> stampsIn(List<KubernetesObject> objects) {
    return objects.stream()
        .flatMap(object -> STAMP.matcher(JsonWriter.COMPACT.toText(object.body())).results())
        .map(found -> found.group(1))
        .toList();
  }

  private static List<String> stamps(String... documents) {
    return stampsIn(new Restarts(objects(documents), "team").stamped(_ -> "salt"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          ConfigMap | containers: [ {}, { env: [ { valueFrom: { configMapKeyRef: { name: a } } } ] } ]
          ConfigMap | containers: [ { envFrom: [ { configMapRef: { name: a } } ] } ]
          ConfigMap | containers: [], initContainers: [ { envFrom: [ { configMapRef: { name: a } } ] } ]
          ConfigMap | containers: [], volumes: [ { configMap: { name: a, optional: true } } ]
          ConfigMap | containers: [], volumes: [ { projected: { sources: [ { configMap: { name: a } } ] } } ]
          Secret    | containers: [ { env: [ { value: x }, { valueFrom: { secretKeyRef: { name: a } } } ] } ]
          Secret    | containers: [ { envFrom: [ { secretRef: { name: a } } ] } ]
          Secret    | containers: [], initContainers: [ { env: [ { valueFrom: { secretKeyRef: { name: a } } } ] } ]
          Secret    | containers: [], ephemeralContainers: [ { envFrom: [ { secretRef: { name: a } } ] } ]
          Secret    | containers: [], imagePullSecrets: [ { name: a } ]
          Secret    | containers: [], volumes: [ { secret: { secretName: a } } ]
          Secret    | containers: [], volumes: [ { projected: { sources: [ { secret: { name: a } } ] } } ]
          Secret    | containers: [], volumes: [ { csi: { nodePublishSecretRef: { name: a } } } ]
          Secret    | containers: [], volumes: [ { azureFile: { secretName: a } } ]
          Secret    | containers: [], volumes: [ { cephfs: { secretRef: { name: a } } } ]
          Secret    | containers: [], volumes: [ { cinder: { secretRef: { name: a } } } ]
          Secret    | containers: [], volumes: [ { flexVolume: { secretRef: { name: a } } } ]
          Secret    | containers: [], volumes: [ { iscsi: { secretRef: { name: a } } } ]
          Secret    | containers: [], volumes: [ { rbd: { secretRef: { name: a } } } ]
          Secret    | containers: [], volumes: [ { scaleIO: { secretRef: { name: a } } } ]
          Secret    | containers: [], volumes: [ { storageos: { secretRef: { name: a } } } ]
          """)
  void followsEveryKindOfReference(String kind, String podSpec) {
    String web = workload(podSpec);
    List<String> before = stamps(web, source(kind, "a", "data: { k: b2xk }"));

    assertThat(stamps(web, source(kind, "a", "data: { k: bmV3 }"))).hasSize(1).isNotEqualTo(before);
    assertThat(stamps(web, source(kind, "b", "data: { k: bmV3 }"))).isEmpty();
    String otherKind = kind.equals("Secret") ? "ConfigMap" : "Secret";
    assertThat(stamps(web, source(otherKind, "a", "data: { k: bmV3 }"))).isEmpty();
  }

  @Test
  void keepsTheStampWhileThePodsWouldSeeTheSame() {
    List<String> stamps =
        stamps(
            workload(USES_BOTH),
            source("ConfigMap", "a", "data: { x: one, y: two }"),
            source("Secret", "a", "stringData: { x: one, y: two }"));

    assertThat(
            stamps(
                source("Secret", "a, labels: { new: label }", "data: { y: \"dH\\ndv\", x: b25l }"),
                source("ConfigMap", "unused", "data: { x: one }"),
                source("ConfigMap", "a, namespace: other", "data: { x: other }"),
                source(
                    "ConfigMap", "a, namespace: team", "data: { y: two }, binaryData: { x: b25l }"),
                workload(
                    "containers: [ { envFrom: [ { secretRef: { name: a } } ] } ],"
                        + " volumes: [ { configMap: { name: a } }, { secret: { secretName: a } } ]")))
        .hasSize(1)
        .isEqualTo(stamps);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {"{ a: bc } | { ab: c }", "{ a: x, b: y } | { a: y, b: x }", "{ a: '' } | {}"})
  void tellsSimilarDataApart(String one, String other) {
    assertThat(stamps(workload(USES_BOTH), source("ConfigMap", "a", "data: " + one)))
        .isNotEqualTo(stamps(workload(USES_BOTH), source("ConfigMap", "a", "data: " + other)));
  }

  /** With another stamp for the same data, an upgrade of the operator would roll every pod. */
  @Test
  void keepsTheStampOfEarlierReleases() {
    assertThat(
            stamps(
                workload(USES_BOTH),
                source("ConfigMap", "a", "data: { k: one }"),
                source("Secret", "a", "stringData: { k: two }")))
        .containsExactly("27a2c5d1881bf95ced259dad10e275eb");
  }

  @Test
  void stampsEachTemplateWhereverItsKindKeepsIt() {
    String set =
        """
        { apiVersion: example.org/v1, kind: Set, metadata: { name: set, %s }
        , spec: { jobTemplate: { spec: { template: { metadata: { annotations: { own: x } }, spec: { %s } } } }
                , roles: [ { spec: { containers: [] } }, { metadata: null, spec: { %s } } ] } }
        """
            .formatted(ASKS, USES_BOTH, USES_BOTH);

    List<KubernetesObject> stamped =
        new Restarts(objects(set, source("Secret", "a", "data: {}")), "").stamped(_ -> "salt");

    assertThat(stampsIn(stamped)).hasSize(2);
    assertThat(JsonWriter.COMPACT.toText(stamped.getFirst().body())).contains("\"own\":\"x\"");
  }

  @Test
  void keepsTheSaltOnTheSourceAlone() {
    var restarts =
        new Restarts(
            objects(
                workload(USES_BOTH),
                source("Secret", "a", "stringData: { pin: '1234' }"),
                source("Secret", "unused", "data: {}")),
            "team");

    List<KubernetesObject> stamped = restarts.stamped(id -> "salt of " + id);

    assertThat(stamped)
        .extracting(object -> object.annotation(Restarts.SALT).orElse(""))
        .containsExactly("", "salt of Secret team/a", "");
    assertThat(stampsIn(stamped)).isNotEqualTo(stampsIn(restarts.stamped(_ -> "another")));
    assertThat(ObjectDiff.between(null, stamped.get(0).body()))
        .contains("restart-stamp: <hidden, new>");
    assertThat(ObjectDiff.between(null, stamped.get(1).body()))
        .contains("restart-salt: <hidden, new>");
  }

  @Test
  void leavesSecretsOutOfAStampThatHasNoSalt() {
    assertThat(unsalted("old", "old")).isEqualTo(unsalted("old", "new"));
    assertThat(unsalted("old", "old")).isNotEqualTo(unsalted("new", "old"));
  }

  private static List<String> unsalted(String plain, String secret) {
    List<KubernetesObject> objects =
        objects(
            workload(USES_BOTH),
            source("ConfigMap", "a", "data: { k: %s }".formatted(plain)),
            source("Secret", "a", "stringData: { k: %s }".formatted(secret)));
    return stampsIn(new Restarts(objects, "").stampedWithoutSecrets());
  }

  @Test
  void leavesAWorkloadAloneThatDoesNotAsk() {
    List<KubernetesObject> objects =
        objects(
            workload(USES_BOTH).replace("enabled", "disabled"), source("Secret", "a", "data: {}"));

    assertThat(new Restarts(objects, "").stamped(_ -> "salt")).isEqualTo(objects);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          web with metadata.annotations = ask "true"             | must be "enabled" or "disabled"
          web with spec.template.metadata.annotations = ask "enabled" | no effect on a pod template
          settings with metadata.annotations = ask "enabled"     | has no pod template
          { a = web with metadata.annotations = ask "enabled", b = late } | in a later wave
          """)
  void refusesARequestThatWouldHaveNoEffect(String expression, String message) {
    String source =
        """
        let ask = \\(value : Text) -> { `dhall-operator.dev/restart` = value }
        let settings = { apiVersion = "v1", kind = "ConfigMap", metadata.name = "a" }
        let late = settings with metadata.annotations.`dhall-operator.dev/wave` = "1"
        let web =
              { apiVersion = "apps/v1", kind = "Deployment", metadata.name = "web"
              , spec.template.spec.containers = [ { envFrom = [ { configMapRef.name = "a" } ] } ]
              }
        in\s"""
            + expression;
    Dhall dhall = Dhall.builder().build();

    Diagnostic fault =
        catchThrowableOfType(
                DhallException.class,
                () -> new Renderer(dhall, 5).render(dhall.evaluate("app.dhall", source)))
            .diagnostics()
            .getFirst();

    assertThat(fault.reason()).isEqualTo(Reason.RENDER_ERROR);
    assertThat(fault.message()).contains(message);
    assertThat(fault.hint()).isPresent();
  }
}
