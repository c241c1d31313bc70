package dev.dhalloperator.operator.admission;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.core.type.TypeReference;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.dataformat.yaml.YAMLMapper;
import dev.dhalloperator.operator.runtime.Sample;
import dev.dhalloperator.testing.CommandResult;
import dev.dhalloperator.testing.Eventually;
import dev.dhalloperator.testing.Loopback;
import dev.dhalloperator.testing.Script;
import dev.dhalloperator.testing.Tenant;
import dev.dhalloperator.testing.TestCluster;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** One bad config, given to the reconciler, the webhook and dhallctl. */
class SameWordsIT {
  private static final YAMLMapper YAML = new YAMLMapper();
  private static final TestCluster cluster = TestCluster.shared();
  private static final Tenant tenant = cluster.newTenant("same-words");
  private static final Sample config = new Sample(tenant, "app");

  @BeforeAll
  static void awaitWebhook() {
    cluster.operator(
        Map.of("DHALL_WEBHOOK_URL", "https://127.0.0.1:" + Loopback.freePort() + "/validate"));
    Eventually.holds(() -> assertThat(config.tryOut(Sample.ILL_TYPED).stderr()).contains("denied"));
  }

  @AfterAll
  static void removeWebhook() {
    tenant.close();
    cluster.stopOperator();
    cluster.kubectl("delete", "validatingwebhookconfiguration/dhall-operator").orThrow();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          ParseError    | { a = 1                                    | {}
          TypeError     | ./lib.dhall                                | {files: {lib.dhall: '{ name = 1 }.nmae'}}
          TypeError     | 1 + env:N                                  | {env: [{name: N, value: '1'}, {name: N, value: '+1'}]}
          ImportError   | env:UNSET as Text                          | {}
          ImportError   | 1                                          | {source: {directory: nowhere}}
          ImportRefused | 1                                          | {files: {../out.dhall: '1'}}
          ImportRefused | /etc/hostname as Text                      | {}
          RenderError   | { web = { apiVerison = "v1", kind = "Pod" } } | {}
          RenderError   | [ ./map, ./map ]                           | {files: {map: '{ apiVersion = "v1", kind = "ConfigMap", metadata.name = "a" }'}}
          ParseError    | ./vendor (./v as Text)                     | {files: {v: 'a: b: c', vendor: '\\(yaml : Text) -> { apiVersion = "dhall-operator.dev/v1alpha1", kind = "Manifests", yaml }'}}
          ParseError    | {=}                                        | {allowEmpty: true, healthCheckExprs: [{apiVersion: a/v1, current: 'status.up = true'}]}
          TypeError     | {=}                                        | {allowEmpty: true, healthCheckExprs: [{apiVersion: a/v1, current: 'true', failed: 'size(status)'}]}
          RenderError   | {=}                                        | {allowEmpty: true, healthCheckExprs: [{apiVersion: a/v1, current: x}, {apiVersion: a/v2, current: x}]}
          DecryptionError | ./vendor (./v as Text)                   | {files: {v: 'sops: {mac: x}', vendor: '\\(yaml : Text) -> { apiVersion = "dhall-operator.dev/v1alpha1", kind = "Manifests", yaml }'}}
          EmptyRender   | {=}                                        | {}
          """)
  void isRefusedByAllInTheSameWords(
      String reason, String expression, String rest, @TempDir Path folder) throws IOException {
    var spec = new HashMap<>(YAML.readValue(rest, new TypeReference<Map<String, Object>>() {}));
    String byWebhook = config.send(expression, spec, "--dry-run=server").stderr();

    // The webhook lets a broken config be suspended, and then be resumed.
    for (boolean suspend : List.of(true, false)) {
      spec.put("suspend", suspend);
      config.send(expression, spec).orThrow();
    }
    config.await(reason);
    String stored = tenant.kubectl("get", "dhall/app", "-o=yaml").orThrow();
    JsonNode byReconciler = YAML.readTree(stored).at("/status/diagnostics/0");
    JsonNode byDhallctl = check(Files.writeString(folder.resolve("app.yaml"), stored));

    assertThat(byReconciler.path("message").asText()).isNotEmpty();
    for (String part : List.of("message", "hint", "expected", "found")) {
      assertThat(byDhallctl.path(part)).as(part).isEqualTo(byReconciler.path(part));
      assertThat(byWebhook).as(part).contains(byReconciler.path(part).asText());
    }
    if (reason.equals("EmptyRender")) {
      assertThat(byWebhook).startsWith("Warning: ");
    } else {
      assertThat(byWebhook).contains("denied the request", config.message());
      assertThat(byDhallctl.path("reason")).isEqualTo(byReconciler.path("reason"));
      assertThat(byDhallctl.path("path")).isEqualTo(byReconciler.path("path"));
    }
  }

  private static JsonNode check(Path manifest) throws IOException {
    Map<String, String> ownCache = Map.of("XDG_CACHE_HOME", manifest.getParent().toString());
    CommandResult result =
        Script.run("bin/dhallctl", ownCache, "check", "--error-format=json", manifest.toString());
    String printed = result.stdout() + result.stderr();
    assertThat(result.exitCode()).as(printed).isEqualTo(1);
    return new ObjectMapper().readTree(printed);
  }
}
