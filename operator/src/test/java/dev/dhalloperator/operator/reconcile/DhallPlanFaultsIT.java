package dev.dhalloperator.operator.reconcile;

import static dev.dhalloperator.operator.reconcile.Samples.configMap;
import static dev.dhalloperator.operator.reconcile.Samples.deployment;
import static dev.dhalloperator.operator.reconcile.Samples.job;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.dhalloperator.testing.Checkout;
import dev.dhalloperator.testing.Eventually;
import java.io.IOException;
import java.nio.file.Files;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** A DhallPlan fails as applying its proposal does, and in the same words. */
class DhallPlanFaultsIT extends OperatorFixture {

  @Test
  void types() {
    assertSameFault(config("app").expression("{ replicas = 1 + \"two\" }"), "TypeError");
  }

  @Test
  void schemas() {
    assertSameFault(config("app").objects(deployment("web", 1, "much")), "ApplyFailed");
  }

  @Test
  void noObjects() {
    assertSameFault(applied(configMap("a", "x")).objects(), "EmptyRender");
  }

  @Test
  void aSourceThatIsNotThere() {
    Config config = config("app").expression("./app.dhall");
    config.set("source", Map.of("git", Map.of("url", cluster.web().origin() + "/absent")));
    assertSameFault(config, "SourceError");
  }

  @Test
  void admissionPolicies() {
    Config config = applied(configMap("a", "allowed"));
    tenant.apply(Policies.onUpdates(tenant, "object.data.value == 'allowed'", "Invalid"));
    tenant.apply(Policies.binding(tenant));
    Policies.awaitRefusal(tenant, "a");
    assertSameFault(config.objects(configMap("a", "other")), "ApplyFailed");
  }

  @Test
  void theAccountsRights() {
    tenant.addAccount("viewer", "view");
    Config config = config("app").objects(configMap("a", "x")).set("serviceAccountName", "viewer");
    assertSameFault(config, "Forbidden");
  }

  @Test
  void theAccountsRightToPrune() {
    Config config = applied(configMap("a", "x"), configMap("b", "x"));
    tenant.addAccount("viewer", "view");
    assertSameFault(
        config.objects(configMap("a", "x")).set("serviceAccountName", "viewer"), "Forbidden");
  }

  @Test
  void ownership() {
    applied(configMap("a", "x"));
    assertSameFault(config("rival").objects(configMap("a", "y")), "OwnershipConflict");
  }

  @Test
  void immutableFields() {
    assertSameFault(applied(job("once", "job:1")).objects(job("once", "job:2")), "ApplyFailed");
  }

  @Test
  void theManualsPolicyHoldsProposalsToTheSameAccountAsConfigs() throws IOException {
    String manual = Files.readString(Checkout.resolve("docs/security.md"));
    int start = manual.indexOf("matchConstraints:");
    ObjectNode policy = Yaml.tree(Policies.onUpdates(tenant, "true", "Invalid"));
    ObjectNode spec = Yaml.tree(manual.substring(start, manual.indexOf("```", start)));
    spec.withObject("/matchConstraints")
        .set("namespaceSelector", policy.at("/spec/matchConstraints/namespaceSelector"));
    tenant.apply(policy.set("spec", spec).toString());
    tenant.apply(Policies.binding(tenant));
    tenant.addAccount("deployer", "edit");
    Config config = config("app").objects(configMap("a", "x"));

    Eventually.holds(() -> assertThatThrownBy(() -> planOf(config)).hasMessageContaining("denied"));
    assertThatThrownBy(config::apply).hasMessageContaining("denied");

    planOf(config.set("serviceAccountName", "deployer")).await("Planned");
    config.apply().await("Applied");
    planWith("{ configName: app }").await("Planned");
  }

  private void assertSameFault(Config config, String reason) {
    JsonNode planned = planOf(config).await(reason).status();
    JsonNode applied = config.apply().await(reason).status();

    assertThat(planned.path("diagnostics")).isNotEmpty().isEqualTo(applied.path("diagnostics"));
    assertThat(planned.at("/conditions/0/message").asText()).isEqualTo(config.message());
    assertThat(planned.has("changes")).isFalse();
  }
}
