package dev.dhalloperator.operator.runtime;

import static dev.dhalloperator.operator.runtime.Sample.configMaps;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.dataformat.yaml.YAMLMapper;
import dev.dhalloperator.testing.Checkout;
import dev.dhalloperator.testing.Eventually;
import dev.dhalloperator.testing.Loopback;
import dev.dhalloperator.testing.OperatorProcess;
import dev.dhalloperator.testing.Tenant;
import dev.dhalloperator.testing.TestCluster;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What an operator that has done a bit of everything tells Prometheus and the log. */
class MonitoringIT {
  private static final String METRIC = "\\b((?:dhall|jvm)_[a-z_]+)";

  private static final TestCluster cluster = TestCluster.shared();
  private static Tenant tenant;
  private static OperatorProcess operator;

  @BeforeAll
  static void doABitOfEverything() {
    operator =
        cluster.operator(
            Map.of(
                "QUARKUS_LOG_CONSOLE_JSON_ENABLED",
                "true",
                "DHALL_WEBHOOK_URL",
                "https://127.0.0.1:" + Loopback.freePort()));
    tenant = cluster.newTenant("monitoring");
    var config = new Sample(tenant, "app");
    Eventually.holds(() -> assertThat(config.tryOut(Sample.ILL_TYPED).stderr()).contains("denied"));
    config.apply(configMaps("a", "b"));
    config.await("Applied");
    tenant.apply(config.plan());
    Eventually.holds(() -> assertThat(operator.metrics()).contains("dhall_plan_duration"));
    tenant.kubectl("delete", "configmap/a").orThrow();
    Eventually.holds(
        () ->
            assertThat(operator.metrics())
                .contains("dhall_drift_repairs_total{kind=\"ConfigMap\""));
  }

  @AfterAll
  static void removeWebhook() {
    cluster.stopOperator();
    cluster.kubectl("delete", "validatingwebhookconfiguration/dhall-operator").orThrow();
    tenant.close();
  }

  @ParameterizedTest
  @ValueSource(strings = {"alerts.yaml", "dashboard.json"})
  void everyMetricAndLabelInAQueryIsExported(String file) throws IOException {
    JsonNode document =
        new YAMLMapper().readTree(Checkout.resolve("helm/monitoring/" + file).toFile());
    List<String> queries = document.findValuesAsText("expr");
    assertThat(queries).isNotEmpty();
    List<String> exported =
        operator.metrics().lines().filter(line -> !line.startsWith("#")).toList();

    for (String query : queries) {
      List<String> metrics = matches(METRIC, query);
      assertThat(metrics).as(query).isNotEmpty().isSubsetOf(matches(METRIC, exported.toString()));
      String series =
          exported.stream()
              .filter(line -> metrics.stream().anyMatch(line::startsWith))
              .toList()
              .toString();
      // Prometheus adds namespace and pod when it scrapes.
      assertThat(matches("(\\w+)", matches("by \\(([^)]*)\\)", query).toString()))
          .as(query)
          .isSubsetOf(matches("(\\w+)=", series + " namespace= pod="));
    }
  }

  @Test
  void theManualListsExactlyTheOperatorsMetrics() throws IOException {
    String manual = Files.readString(Checkout.resolve("docs/monitoring.md"));

    assertThat(matches("(?m)^\\| `(dhall_[a-z_]+)`", manual))
        .containsExactlyInAnyOrderElementsOf(
            matches("# TYPE (dhall_[a-z_]+)(?<!_max) ", operator.metrics()));
  }

  @Test
  void aConfigHasOneReadinessSeriesWhichGoesWithIt() {
    var config = new Sample(tenant, "changing");
    config.apply(configMaps("c"));
    Eventually.holds(
        () -> assertThat(readiness()).singleElement().asString().matches(".*Applied.* 1.0"));

    config.apply("{=}");
    Eventually.holds(
        () -> assertThat(readiness()).singleElement().asString().matches(".*EmptyRender.* 0.0"));

    tenant.kubectl("delete", "dhall/changing").orThrow();
    Eventually.holds(() -> assertThat(readiness()).isEmpty());
  }

  @Test
  void everyLineOfTheLogIsJson() {
    assertThat(operator.log().lines())
        .isNotEmpty()
        .allSatisfy(line -> assertThat(new ObjectMapper().readTree(line).has("message")).isTrue());
  }

  private static List<String> readiness() {
    return operator
        .metrics()
        .lines()
        .filter(line -> line.startsWith("dhall_config_ready{") && line.contains("\"changing\""))
        .toList();
  }

  private static List<String> matches(String regex, String text) {
    return Pattern.compile(regex).matcher(text).results().map(match -> match.group(1)).toList();
  }
}
