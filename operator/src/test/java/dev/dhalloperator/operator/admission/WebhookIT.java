package dev.dhalloperator.operator.admission;

import static dev.dhalloperator.operator.runtime.Sample.ILL_TYPED;
import static dev.dhalloperator.operator.runtime.Sample.configMaps;
import static org.assertj.core.api.Assertions.assertThat;

import dev.dhalloperator.dhall.Dhall;
import dev.dhalloperator.operator.runtime.Sample;
import dev.dhalloperator.testing.AuditTrail;
import dev.dhalloperator.testing.CommandResult;
import dev.dhalloperator.testing.Eventually;
import dev.dhalloperator.testing.Loopback;
import dev.dhalloperator.testing.Sops;
import dev.dhalloperator.testing.Tenant;
import dev.dhalloperator.testing.TestCluster;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The webhook's verdicts, as a user of kubectl meets them. */
class WebhookIT {
  private static final String CONFIGURATION = "validatingwebhookconfiguration/dhall-operator";
  private static final Map<String, String> SETTINGS =
      Map.of("DHALL_WEBHOOK_URL", "https://127.0.0.1:" + Loopback.freePort() + "/validate");
  private static final Map<String, ?> SECRET_TOKEN =
      Map.of(
          "env",
          List.of(
              Map.of(
                  "name",
                  "TOKEN",
                  "valueFrom",
                  Map.of("secretKeyRef", Map.of("name", "shop", "key", "token")))));
  private static final String SOME_PIN = "sha256:" + "0".repeat(64);

  private static final TestCluster cluster = TestCluster.shared();

  private final Tenant tenant = cluster.newTenant("webhook");
  private final Sample config = new Sample(tenant, "app");

  @BeforeEach
  void awaitWebhook() {
    cluster.operator(SETTINGS);
    Eventually.holds(() -> assertThat(config.tryOut(ILL_TYPED).stderr()).contains("denied"));
  }

  @AfterEach
  void deleteTenant() {
    tenant.close();
  }

  @AfterAll
  static void removeWebhook() {
    cluster.stopOperator();
    cluster.kubectl("delete", CONFIGURATION, "--ignore-not-found").orThrow();
  }

  @Test
  void anEncryptedFileIsAdmittedWithoutItsKeyAndTheRestIsChecked(@TempDir Path folder) {
    var sops = new Sops(folder);
    String secret =
        "{ apiVersion: v1, kind: Secret, metadata: { name: db }, stringData: { a: b } }";
    Map<String, ?> spec =
        Map.of(
            "files",
            Map.of("db.yaml", sops.encrypt(sops.newKey(), secret, Sops.ONLY_DATA)),
            "decryption",
            Map.of("provider", "sops", "secretRef", Map.of("name", "absent")));
    String record =
        "{ apiVersion = \"dhall-operator.dev/v1alpha1\", kind = \"Manifests\", yaml = ./db.yaml as Text }";

    assertThat(config.send(record, spec, "--dry-run=server").stderr()).isEmpty();
    assertThat(config.send("[ %1$s, %1$s ]".formatted(record), spec, "--dry-run=server").stderr())
        .contains("denied", "is rendered twice");
  }

  @Test
  void anIllTypedConfigIsRejectedWithTheMessageThatStatusWouldShow() {
    CommandResult rejected = config.send(ILL_TYPED, Map.of());
    assertThat(rejected.succeeded()).isFalse();
    assertThat(tenant.kubectl("get", "dhall", "-o=name").orThrow()).isEmpty();

    // Suspending is never refused, nor is an edit that leaves the Dhall alone.
    assertUnchecked(config.send(ILL_TYPED, Map.of("suspend", true)), "TypeError");
    assertUnchecked(config.send(ILL_TYPED, Map.of("suspend", false)), "TypeError");
    config.await("TypeError");

    assertThat(config.message()).contains("Natural");
    assertThat(rejected.stderr()).contains(config.message());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          { a = 1                              | ParseError
          ./absent.dhall                       | absent.dhall
          env:UNSET as Text                    | UNSET
          { apiVerison = "v1", kind = "Pod" }  | RenderError
          """)
  void otherCertainFaultsAreRejectedInADryRunToo(String expression, String named) {
    CommandResult result = config.tryOut(expression);

    assertThat(result.succeeded()).isFalse();
    assertThat(result.stderr()).contains("denied the request", named);
  }

  @Test
  void anEditOfTheHealthRulesAloneIsCheckedWhereverTheFilesComeFrom() {
    String expression = Sample.configMaps("a");
    var broken = List.of(Map.of("apiVersion", "a/v1", "current", "status.up = true"));
    var source = Map.of("configMap", Map.of("name", "files"));
    config.apply(expression);

    for (var spec :
        List.of(
            Map.of("healthCheckExprs", broken),
            Map.of("healthCheckExprs", broken, "source", source))) {
      assertThat(config.send(expression, spec).stderr())
          .contains("denied the request", "spec.healthCheckExprs[0].current:1:11: ParseError");
    }
  }

  @Test
  void aSecretIsAnUnknownTextAndIsNeverRead() {
    tenant.kubectl("create", "secret", "generic", "shop", "--from-literal=token=1").orThrow();
    AuditTrail audit = cluster.audit();
    String secret =
        "{ apiVersion = \"v1\", kind = \"Secret\", metadata.name = \"s\", stringData.a = %s }";

    assertClean(dryRunWithToken(secret.formatted("env:TOKEN as Text")));
    assertThat(dryRunWithToken(secret.formatted("1 + (env:TOKEN as Text)")).stderr())
        .contains("denied", "TypeError");
    assertUnchecked(dryRunWithToken(secret.formatted("Natural/show env:TOKEN")), "Undecided");
    assertUnchecked(dryRunWithToken("assert : (env:TOKEN as Text) === \"1\""), "Undecided");
    assertThat(audit.requests(tenant.namespace())).isEmpty();
  }

  @Test
  void aConfigThatNeedsItsNamespacesCacheIsAdmittedWithoutReadingItAndReconciles() {
    String content = configMaps("private-name");
    String pin = Dhall.builder().build().evaluate("private", content).semanticHash();
    config.send("./a.dhall " + pin, Map.of("files", Map.of("a.dhall", content))).orThrow();
    config.await("Applied");

    CommandResult probe = config.tryOut("1 + missing " + pin);
    assertUnchecked(probe, "Undecided");
    assertThat(probe.stderr()).doesNotContain("private-name");

    assertUnchecked(config.send("missing " + pin, Map.of()), "Undecided");
    config.await("Applied");
  }

  @Test
  void aWrongPinIsRejectedUnlessTheStoredConfigAlreadyHasIt(@TempDir Path folder)
      throws IOException {
    Files.writeString(folder.resolve("a.dhall"), "1");
    String pinned = cluster.web().serve(folder) + "/a.dhall " + SOME_PIN;
    assertThat(config.tryOut(pinned).stderr()).contains("denied", "HashMismatch");

    config.send(pinned, Map.of("suspend", true)).orThrow();

    assertUnchecked(config.tryOut("[ " + pinned + " ]"), "HashMismatch");
  }

  @Test
  void aSourceIsNotFetched() {
    var source = Map.of("source", Map.of("configMap", Map.of("name", "files")));

    assertUnchecked(config.send("./app.dhall", source, "--dry-run=server"), "spec.source");
  }

  @Test
  void aFailingImportHostIsNoGroundForRejection() {
    String failing = cluster.web().serve(exchange -> exchange.sendResponseHeaders(503, -1));

    assertUnchecked(config.tryOut(failing + "/package.dhall " + SOME_PIN), "503");
  }

  @Test
  void aSlowImportAndAnEndlessEvaluationEndInAWarningBeforeTheServerGivesUp() {
    var testOver = new CompletableFuture<Boolean>();
    String silent = cluster.web().serve(_ -> testOver.join());
    try {
      var slowImport =
          CompletableFuture.supplyAsync(() -> config.tryOut(silent + "/a.dhall " + SOME_PIN));
      String endless = "Natural/fold 1000000000000 Natural (\\(n : Natural) -> n + 1) 0";

      assertUnchecked(config.tryOut(endless), "LimitExceeded");
      assertUnchecked(slowImport.join(), "");
    } finally {
      testOver.complete(true);
    }
  }

  @Test
  void anUpdateWarnsOfWhatItWouldPrune() {
    String[] many = IntStream.range(10, 24).mapToObj(n -> "map-" + n).toArray(String[]::new);
    config.apply(configMaps(many));
    config.await("Applied");
    String fewer = configMaps(List.of(many).subList(1, many.length).toArray(String[]::new));

    assertThat(config.tryOut(fewer).stderr().lines())
        .containsExactly("Warning: this would prune ConfigMap " + tenant.namespace() + "/map-10");
    assertThat(config.tryOut(configMaps("other")).stderr().lines())
        .hasSize(11)
        .last()
        .asString()
        .contains("and 4 more");
    assertThat(config.tryOut("{=}").stderr()).contains("EmptyRender").doesNotContain("would prune");
    assertThat(
            config
                .send(configMaps(many), Map.of("targetNamespace", "b"), "--dry-run=server")
                .stderr())
        .contains("would prune");
    assertClean(config.send(fewer, Map.of("prune", false), "--dry-run=server"));
    assertClean(config.send(fewer, Map.of("mode", "Plan"), "--dry-run=server"));
  }

  @Test
  void whileDownItStopsNoDeletionOrUnchangedSpecEvenIfSetToFailClosed() {
    config.apply(configMaps("kept"));
    config.await("Applied");
    cluster.stopOperator();
    assertClean(config.tryOut(ILL_TYPED));

    String failClosed =
        "[{\"op\":\"add\",\"path\":\"/webhooks/0/failurePolicy\",\"value\":\"Fail\"}]";
    cluster.kubectl("patch", CONFIGURATION, "--type=json", "-p", failClosed).orThrow();
    Eventually.holds(
        () -> assertThat(config.tryOut(configMaps("other")).stderr()).contains("failed calling"));

    tenant.kubectl("label", "dhall/app", "team=a").orThrow();
    tenant.kubectl("delete", "dhall/app", "--wait=false").orThrow();
    String noFinalizers = "{\"metadata\":{\"finalizers\":null}}";
    tenant.kubectl("patch", "dhall/app", "--type=merge", "-p", noFinalizers).orThrow();
    assertThat(tenant.kubectl("get", "dhall", "-o=name").orThrow()).isEmpty();
  }

  private CommandResult dryRunWithToken(String expression) {
    return config.send(expression, SECRET_TOKEN, "--dry-run=server");
  }

  private static void assertClean(CommandResult result) {
    result.orThrow();
    assertThat(result.stderr()).isEmpty();
  }

  private static void assertUnchecked(CommandResult result, String why) {
    result.orThrow();
    assertThat(result.stderr())
        .startsWith("Warning: admitted unchecked: ")
        .contains(why, "dhallctl plan");
  }
}
