package dev.dhalloperator.operator.reconcile;

import static dev.dhalloperator.operator.reconcile.Samples.configMap;
import static dev.dhalloperator.operator.reconcile.Samples.object;
import static dev.dhalloperator.operator.reconcile.Samples.secret;
import static dev.dhalloperator.operator.reconcile.Samples.widgetDefinition;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import dev.dhalloperator.dhall.Dhall;
import dev.dhalloperator.testing.AuditTrail;
import dev.dhalloperator.testing.Eventually;
import dev.dhalloperator.testing.GitHttpBackend;
import dev.dhalloperator.testing.TestRepository;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.assertj.core.api.SoftAssertions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What the real server refuses is shown where it was written. */
class RefusalPlacesIT extends OperatorFixture {
  /** A comment that stands right before each place that a diagnostic should have. */
  private static final String HERE = "{-!-}";

  private static final String LIBRARY =
      """
      \\(app : { name : Text, tag : Text, port : Integer }) ->
        { pod =
          { apiVersion = "v1", kind = "Pod", metadata.name = app.name
          , spec.containers = [ { name = "main", image = "shop/${app.name}:${app.tag}" } ]
          }
        , service =
          { apiVersion = "v1", kind = "Service", metadata.name = app.name
          , spec.ports = [ { port = app.port } ]
          }
        }
      """;

  @Test
  void valuesAreFollowedThroughTheUsersFunctionsInStatusAndInAPlan() {
    String main =
        """
        let port = -80
        in  ./lib/app.dhall
              { name = "web"
              , tag = "1.2 "
              , port
              }
        """;
    Config app =
        config("app")
            .set("files", Map.of("lib/app.dhall", LIBRARY, "main.dhall", main))
            .expression("./main.dhall")
            .apply()
            .await("ApplyFailed");

    assertThat(places(app)).containsExactly("main.dhall:4:15", "main.dhall:1:12");
    assertThat(app.diagnostic("path")).isEqualTo("spec.containers[0].image");
    assertThat(app.diagnostic("sourceLine")).isEqualTo("      , tag = \"1.2 \"");
    assertThat(app.diagnostic("sourceMarker")).isEqualTo("              ^^^^^^");
    assertThat(app.diagnostic("hint")).contains("lib/app.dhall:4:52");
    assertThat(app.message())
        .contains(
            "main.dhall:1:12: ApplyFailed: Service ",
            "\n  1 | let port = -80\n    |            ^^^");
    assertThat(app.conditions()).containsExactly("Stalled");
    assertThat(planOf(app).await("ApplyFailed").status().path("diagnostics"))
        .isEqualTo(app.status().path("diagnostics"));
  }

  @Test
  void aPinnedFileInGitIsReadThoughTheCacheHasItsValue(@TempDir Path root) throws Exception {
    String names = "{ good = \"a\"\n, bad = \"B\"\n}";
    String pinned =
        "(./shared/names.dhall %s)".formatted(Dhall.standard().evaluate(names).semanticHash());
    String main = "{ apiVersion = \"v1\", kind = \"ConfigMap\", metadata.name = %s.%s }";
    var repository = new TestRepository(root.resolve("repository"));
    repository
        .write("shared/names.dhall", names)
        .write("app.dhall", main.formatted(pinned, "good"))
        .commit();
    String url = cluster.web().serve(new GitHttpBackend(root)) + "/repository";
    Config app =
        config("app")
            .expression("./app.dhall")
            .set("source", Map.of("git", Map.of("url", url)))
            .apply()
            .await("Applied");

    repository.write("app.dhall", main.formatted(pinned, "bad")).commit();
    app.requestReconcile();

    assertThat(places(app.await("ApplyFailed"))).containsExactly("shared/names.dhall:2:9");
  }

  @Test
  void eachWayOfNamingAFieldLeadsToIt() {
    assertEachIsPlaced(
        container(
            "name = \"a\", image = \"a\", ports = [ { containerPort = 80 }, { containerPort = {-!-}70000 } ]"),
        workload("containers = [ {-!-}{ name = \"a\" } ]", "{ app = \"a\" }"),
        container("name = {-!-}\"A\", image = \"a\", imagePullPolicy = {-!-}\"Often\""),
        container("name = \"a\", image = \"a\", {-!-}imgae = \"b\""),
        container("name = \"a\", image = {-!-}1"),
        container("name = \"a\", image = \"a\", resources.limits.memory = {-!-}\"1 GB\""),
        container(
            "name = \"a\", image = \"a\", resources = { limits.cpu = \"1\", requests = { memory = \"1Mi\", cpu = {-!-}\"2\" } }"),
        container("name = \"a\", image = \"a\", env = [ { name = \"X\" }, {-!-}{ name = \"X\" } ]"),
        container("name = \"a\", image = \"a\", env = [ {-!-}{ value = \"X\" } ]"),
        container(
            "name = \"a\", image = \"a\", volumeMounts = [ { mountPath = \"/a\", name = {-!-}\"none\" } ]"),
        workload(
            "containers = [ { name = \"a\", image = \"a\" } ]",
            "{ app = \"a\", tier = {-!-}\"a b\" }"),
        object(
            "v1",
            "Service",
            "a",
            "spec.ports = [ { port = 80, name = \"a\" }, { port = {-!-}99999999999, name = \"b\" } ]"),
        object(
            "v1", "Service", "a", "spec.ports = [ { port = 80, targetPort = {-!-}99999999999 } ]"),
        container("name = {-!-}1, image = \"a\", stdin = \"yes\""),
        object(
            "v1",
            "Service",
            "a",
            "spec = { ports = [ { port = 80 } ], clusterIP = {-!-}\"nowhere\" }"),
        object("v1", "ConfigMap", "a", "metadata.labels = toMap { a = \"1\", {-!-}`b c` = \"2\" }"),
        object("v1", "ConfigMap", "a", "data = [ { mapKey = {-!-}\"a.b c\", mapValue = \"1\" } ]"),
        object("v1", "ConfigMap", "a", "data = { a = \"1\", `a.b` = {-!-}2 }"),
        object(
            "v1",
            "Secret",
            "a",
            "stringData = { a = \"first-value\", {-!-}`b c` = \"second-value\" }"),
        object(
            "v1",
            "PersistentVolumeClaim",
            "a",
            "spec = { accessModes = [ \"ReadWriteOnce\" ], resources.requests.storage = {-!-}\"0\" }"),
        object(
            "v1",
            "PersistentVolumeClaim",
            "a",
            "spec = { accessModes = [ \"ReadWriteOnce\", {-!-}\"Some\" ], resources.requests.storage = \"1\" }"),
        "{ apiVersion = {-!-}\"apps/v0\", kind = \"Deployment\", metadata.name = \"a\" }",
        "{ apiVersion = \"v1\", kind = \"List\", items = [ %s, { apiVersion = \"v1\", kind = \"ConfigMap\", metadata.name = {-!-}\"B\", data.value = \"2\" } ] }"
            .formatted(configMap("a", "1")));
  }

  @Test
  void aNamespaceThatDoesNotExistIsShownWhereItIsNamed() {
    grantClusterWide("configmaps");
    assertEachIsPlaced(object("v1", "ConfigMap", "a", "metadata.namespace = {-!-}\"misspelt\""));
  }

  @Test
  void theRulesOfADefinitionLeadToTheirFields() {
    String group = tenant.namespace() + ".example.test";
    grantClusterWide("customresourcedefinitions", "widgets");
    String properties =
        """
        { size = { type = "integer", maximum = 9 }
        , tags = { type = "object", additionalProperties = { type = "string", maxLength = 3 } }
        , range =
          { type = "object", properties = { min.type = "integer", max.type = "integer" }
          , required = [ "min" ]
          , x-kubernetes-validations = [ { rule = "!has(self.max) || self.min <= self.max" } ]
          }
        }
        """;
    applied(widgetDefinition(group, properties));

    String widgets = group + "/v1";
    assertEachIsPlaced(
        object(widgets, "Widget", "a", "spec.size = {-!-}10"),
        object(widgets, "Widget", "a", "spec.size = {-!-}\"big\""),
        object(widgets, "Widget", "a", "spec.tags = { a = \"1\", `a.b` = {-!-}\"long\" }"),
        object(widgets, "Widget", "a", "spec.range = {-!-}{ min = 2, max = 1 }"),
        object(widgets, "Widget", "a", "spec = { size = 1, {-!-}colour = 2 }"));
  }

  @Test
  void anObjectWithMoreFaultsThanFitLosesNoneAndPushesNoOtherOut() {
    String ports =
        IntStream.rangeClosed(1, 12)
            .mapToObj(each -> "{ containerPort = -%s }".formatted(each))
            .collect(joining("\n, "));
    Config app =
        config("app")
            .objects(
                container("name = \"a\", image = \"a\", ports = [ " + ports + " ]"),
                object("batch/v1", "Job", "b", ""))
            .apply()
            .await("ApplyFailed");

    assertThat(places(app)).hasSize(10).doesNotHaveDuplicates();
    assertThat(app.message()).contains("Invalid value: -12", "Job.batch");
  }

  @Test
  void anImmutableFieldIsShownAtItsNewValue() {
    String fixed = object("v1", "ConfigMap", "a", "immutable = True, data = {-!-}{ a = \"%s\" }");
    Config app = applied(fixed.formatted("old"));

    app.expression(fixed.formatted("new")).apply().await("ApplyFailed", "is immutable");

    assertThat(places(app)).isEqualTo(marksIn(fixed));
  }

  @Test
  void anotherManagersItemsDoNotShiftThePlace() {
    String service = object("v1", "Service", "a", "spec.ports = [ %s ]");
    String kept = "{ name = \"kept\", port = 80 }";
    Config app = applied(service.formatted(kept));
    kubectl(
        "patch",
        "service",
        "a",
        "--type=json",
        "--field-manager=mesh",
        "-p",
        "[{\"op\": \"add\", \"path\": \"/spec/ports/0\", \"value\": {\"name\": \"mesh\", \"port\": 15}}]");

    String edited =
        service.formatted(
            kept + ", { name = {-!-}\"Bad\", port = 81 }, { name = \"last\", port = 82 }");
    app.expression(edited).apply().await("ApplyFailed", "spec.ports[2].name");

    assertThat(places(app)).isEqualTo(marksIn(edited));
  }

  @Test
  void aPolicyThatRefusesARepairIsShownAtTheObjectAndRetriesEvaluateNothing() {
    String expression = "let key = env:KEY\nin  { first = {-!-}" + configMap("a", "1") + " }";
    kubectl("create", "configmap", "settings", "--from-literal=key=1");
    Config app =
        config("app")
            .setJson(
                "env",
                "[{\"name\": \"KEY\", \"valueFrom\": {\"configMapKeyRef\": {\"name\": \"settings\", \"key\": \"key\"}}}]")
            .expression(expression)
            .apply()
            .await("Applied");
    String policy =
        Policies.onUpdates(tenant, "object.data.value == 'edited'", "Forbidden")
            + "---\n"
            + Policies.binding(tenant);
    cluster.controlPlane().kubectlWithInput(policy, "apply", "-f", "-").orThrow();
    try {
      Policies.awaitRefusal(tenant, "a");
      patch("configmap", "a", "{\"data\": {\"value\": \"edited\"}}");
      app.await("ApplyFailed", "not so");
      assertThat(places(app)).isEqualTo(marksIn(expression));

      AuditTrail trail = cluster.audit();
      Eventually.until("two retries", () -> requestsFor("a", "patch", trail) >= 4);
      assertThat(requestsFor("settings", "get", trail)).isZero();
      assertThat(places(app)).isEqualTo(marksIn(expression));
    } finally {
      cluster.controlPlane().kubectlWithInput(policy, "delete", "-f", "-").orThrow();
    }
  }

  @Test
  void noSourceLineShowsASecretsValue() {
    String oneLine =
        "{ a = %s, b = %s }"
            .formatted(
                secret("login", "{ pin = \"9x7z\" }"),
                "{ apiVersion = \"v1\", kind = \"ConfigMap\", metadata.name = {-!-}\"B\" }");
    Config app = config("app").expression(oneLine).apply().await("ApplyFailed");

    assertThat(places(app)).isEqualTo(marksIn(oneLine));
    assertThat(app.status().toString()).doesNotContain("sourceLine", "9x7z");
  }

  private void assertEachIsPlaced(String... expressions) {
    Map<String, Config> configs = new LinkedHashMap<>();
    for (String expression : expressions) {
      configs.put(expression, config("case" + configs.size()).expression(expression).apply());
    }
    SoftAssertions.assertSoftly(
        each ->
            configs.forEach(
                (expression, config) ->
                    each.assertThat(places(config.await("ApplyFailed")))
                        .as(config.message())
                        .containsExactlyInAnyOrderElementsOf(marksIn(expression))));
  }

  private long requestsFor(String name, String verb, AuditTrail trail) {
    return trail.requests(tenant.namespace()).stream()
        .filter(request -> request.name().equals(name) && request.verb().equals(verb))
        .count();
  }

  private static String container(String fields) {
    return workload("containers = [ { " + fields + " } ]", "{ app = \"a\" }");
  }

  private static String workload(String pod, String labels) {
    return object(
        "apps/v1",
        "Deployment",
        "a",
        "spec.selector.matchLabels.app = \"a\"\n, spec.template.metadata.labels = %s\n, spec.template.spec = { %s }"
            .formatted(labels, pod));
  }

  private static List<String> places(Config config) {
    return config
        .status()
        .path("diagnostics")
        .valueStream()
        .map(
            each ->
                each.path("file").asText() + ":" + each.path("line") + ":" + each.path("column"))
        .toList();
  }

  private static List<String> marksIn(String expression) {
    List<String> marks = new ArrayList<>();
    List<String> lines = expression.lines().toList();
    for (int index = 0; index < lines.size(); index++) {
      String line = lines.get(index);
      for (int at = line.indexOf(HERE); at >= 0; at = line.indexOf(HERE, at + 1)) {
        marks.add("spec.expression:" + (index + 1) + ":" + (at + HERE.length() + 1));
      }
    }
    return marks;
  }
}
