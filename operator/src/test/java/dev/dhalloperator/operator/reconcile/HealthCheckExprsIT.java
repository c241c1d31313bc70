package dev.dhalloperator.operator.reconcile;

import static dev.dhalloperator.operator.reconcile.Samples.configMap;
import static dev.dhalloperator.operator.reconcile.Samples.deployment;
import static dev.dhalloperator.operator.reconcile.Samples.secret;
import static org.assertj.core.api.Assertions.assertThat;

import dev.dhalloperator.testing.Script;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A config's own rules for health, in the packaged operator and in dhallctl. */
class HealthCheckExprsIT extends OperatorFixture {
  private static final Map<String, String> ROLLED_OUT =
      Map.of(
          "apiVersion", "apps/v1",
          "kind", "Deployment",
          "failed", "status.conditions.exists(c, c.type == 'Broken')",
          "current", "status.conditions.exists(c, c.type == 'Serving')");

  @TempDir Path home;

  @BeforeEach
  void letTheTenantReadItsConfig() {
    grantClusterWide("dhallconfigs");
  }

  private static List<Map<String, String>> ruleFor(String coreKind, String current) {
    return List.of(Map.of("apiVersion", "v1", "kind", coreKind, "current", current));
  }

  @Test
  void aRuleDecidesForTheOperatorAndForDhallctl() {
    Config config = config("app").objects(deployment("web", 1)).set("wait", true);

    config.set("healthCheckExprs", List.of(ROLLED_OUT)).apply();
    config.await("Progressing", "[0].failed has no answer: status.conditions is missing");

    report("Broken");
    config.await("Unhealthy", "spec.healthCheckExprs[0].failed is true");
    assertThat(dhallctlStatus()).containsPattern("web +Failed.*failed is true");

    report("Serving");
    config.await("Applied");
    assertThat(dhallctlStatus()).containsPattern("web +Healthy");
  }

  @Test
  void aRuleThatDoesNotCompileStopsAPlanAndEveryWrite() {
    Config config = applied(configMap("settings", "one"));
    config.objects(configMap("settings", "two"));
    config.set("healthCheckExprs", ruleFor("ConfigMap", "data.value = 'two'"));
    String words = "spec.healthCheckExprs[0].current:1:12: ParseError: this CEL does not compile";

    planOf(config).await("ParseError", words);
    config.apply().await("ParseError", words);

    assertThat(config.conditions()).containsExactly("Stalled");
    assertThat(value("settings")).isEqualTo("one");
    assertThat(dhallctlStatus()).contains(words).containsPattern("settings +Unknown");
    kubectl("delete", "configmap", "settings");
    awaitValue("settings", "one");
  }

  @Test
  void aCostlyRuleFailsAndAnErrorQuotesNoSecret() {
    Config config = config("app").objects(secret("login", "{ a = \"hunter2\" }")).set("wait", true);
    String doubling = "[data.a]" + ".map(s, s + s)".repeat(40) + ".size() > 0";

    config.set("healthCheckExprs", ruleFor("Secret", doubling)).apply();
    config.await("Unhealthy", "spec.healthCheckExprs[0].current is over its budget");

    config.set("healthCheckExprs", ruleFor("Secret", "data[string(base64.decode(data.a))]"));
    config.apply().await("Progressing", "a field or key is missing");
    assertThat(config.status() + operator.log() + config.events()).doesNotContain("hunter2");
    assertThat(dhallctlStatus()).containsPattern("Secret login +Unknown: its rule needs");
  }

  @Test
  void celIsLoadedOnlyOnceAConfigHasARule() throws IOException {
    Path loaded = home.resolve("classes");
    // Only this namespace, since the configs of earlier tests may not be gone yet.
    operator =
        cluster.operator(
            Map.of(
                "JAVA_TOOL_OPTIONS",
                "-Xlog:class+load:file=" + loaded,
                "DHALL_NAMESPACES",
                tenant.namespace()));
    Config config = config("app").objects(deployment("web", 1)).set("wait", true);

    config.apply().await("Progressing", "pods are updated");
    assertThat(classesOfCel(loaded)).isEmpty();

    config.set("healthCheckExprs", List.of(ROLLED_OUT)).apply().await("Progressing", "no answer");
    assertThat(classesOfCel(loaded)).isNotEmpty();
    assertThat(operator.log()).doesNotContain("com.google.protobuf", "com.google.common");
    cluster.stopOperator();
  }

  private static List<String> classesOfCel(Path log) throws IOException {
    return Files.readAllLines(log).stream()
        .filter(line -> line.matches(".*] (dev\\.cel|com\\.google\\.(protobuf|common|re2j))\\..*"))
        .toList();
  }

  private void report(String condition) {
    String status =
        "{\"status\": {\"conditions\": [{\"type\": \"%s\", \"status\": \"True\"}]}}"
            .formatted(condition);
    patch("deployment", "web", status, "--subresource=status");
  }

  private String dhallctlStatus() {
    var environment =
        Map.of(
            "HOME", home.toString(),
            "PATH", cluster.controlPlane().binaries() + ":" + System.getenv("PATH"),
            "KUBECONFIG",
                cluster.controlPlane().kubeconfigOf(tenant.namespace(), "default").toString());
    return Script.run("bin/dhallctl", environment, "status", "app").orThrow();
  }
}
