package dev.dhalloperator.operator.reconcile;

import static dev.dhalloperator.operator.reconcile.Samples.configMap;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.dhalloperator.testing.ApiRequest;
import dev.dhalloperator.testing.AuditTrail;
import dev.dhalloperator.testing.Checkout;
import dev.dhalloperator.testing.Eventually;
import dev.dhalloperator.testing.Installation;
import dev.dhalloperator.testing.OperatorProcess;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/**
 * Which operator answers a plan: across a restart, among shards, confined, and after an upgrade.
 */
class DhallPlanInstallsIT extends OperatorFixture {
  private static final String SHARD = "dhall-operator.dev/shard";

  @Test
  void aRestartAnswersTheUnansweredOnlyAndStillDeletesTheExpired() {
    Config config = applied(configMap("settings", "one"));
    Plan answered = planWith("{ configName: app }").await("Planned");
    Plan expiring = planWith("{ configName: app, ttl: 2s }").await("Planned");
    JsonNode answer = answered.live();
    operator.kill();
    Plan waiting = planOf(config.objects(configMap("settings", "two")));

    operator.restart();

    waiting.await("Planned", "update 1");
    Eventually.until("the plan to go", () -> expiring.live().isMissingNode());
    assertThat(answered.live()).isEqualTo(answer);
  }

  @Test
  void aPlanGoesToItsConfigsShardOrElseByItsOwnLabel() {
    applied(configMap("settings", "x"));
    JsonNode spec = parse(config("new").objects(configMap("new", "x")).manifest()).path("spec");
    String labelled = "{ metadata: { labels: { %s: blue } }, spec: { configName: %s } }";
    Plan.create(cluster, tenant, labelled.formatted(SHARD, "app")).await("Planned");

    kubectl("label", "dhall/app", SHARD + "=blue");
    Plan byConfig = planWith("{ configName: app }");
    Plan byLabel = Plan.create(cluster, tenant, labelled.formatted(SHARD, "new"), spec);
    Plan.create(cluster, tenant, "spec: { configName: new }", spec).await("Planned");
    assertThat(List.of(byConfig, byLabel)).noneMatch(Plan::isAnswered);

    AuditTrail trail = cluster.audit();
    try (var _ = cluster.installation().startOperator(Map.of("DHALL_SHARD", "blue"))) {
      byConfig.await("Planned", "change nothing");
      byLabel.await("Planned", "create 1");
      assertThat(trail.writes(tenant.namespace()))
          .filteredOn(write -> write.resource().equals("dhallplans"))
          .extracting(ApiRequest::name)
          .containsExactlyInAnyOrder(byConfig.name(), byLabel.name());
    }

    Plan moved = planWith("{ configName: app }");
    kubectl("label", "dhall/app", SHARD + "-");
    moved.await("Planned");
  }

  @Test
  void aConfinedOperatorThatLacksTheCrdAndThenTheRightRunsOnAndPlansOnceItHasBoth() {
    cluster.stopOperator();
    String name = "upgraded";
    var installation =
        new Installation(cluster.controlPlane(), name, "namespaces={" + tenant.namespace() + "}");
    String rules = kubectl("get", "role", name, "-o=jsonpath={.rules}");
    patch("role", name, "{\"rules\": %s}".formatted(rules.replace("dhallplans", "others")));
    cluster.kubectl("delete", "crd", "dhallplans.dhall-operator.dev").orThrow();
    var settings = Map.of("DHALL_NAMESPACES", tenant.namespace(), "DHALL_WATCH_GRACE", "1s");

    try (OperatorProcess confined = installation.startOperator(settings)) {
      AuditTrail trail = cluster.audit();
      applied(configMap("settings", "x"));
      Eventually.until("several tries", () -> countOfPlanRequests(trail, 404) >= 2);
      assertThat(confined.get("/q/health/live").statusCode()).isEqualTo(200);
      assertThat(confined.get("/q/health/ready").statusCode()).isEqualTo(200);
      assertThat(confined.metrics()).contains("dhall_watches_failing{watched=\"plans\",} 0.0");
      assertThat(confined.log())
          .containsOnlyOnce("without dhallplans")
          .doesNotContain("ERROR", "has failed");

      installCrds();
      Plan plan = planWith("{ configName: app }");
      Eventually.until("several refusals", () -> countOfPlanRequests(trail, 403) >= 2);
      assertThat(confined.log()).containsOnlyOnce("has to wait");

      patch("role", name, "{\"rules\": %s}".formatted(rules));
      plan.await("Planned", "change nothing");
    } finally {
      installCrds();
    }
  }

  private long countOfPlanRequests(AuditTrail trail, int code) {
    return trail.requests(tenant.namespace()).stream()
        .filter(request -> request.resource().equals("dhallplans") && request.code() == code)
        .count();
  }

  private void installCrds() {
    String crds = Checkout.resolve("crds").toString();
    cluster.kubectl("apply", "--server-side", "-f", crds).orThrow();
    Eventually.holds(
        () -> cluster.kubectl("wait", "--for=condition=Established", "-f", crds).orThrow());
  }
}
