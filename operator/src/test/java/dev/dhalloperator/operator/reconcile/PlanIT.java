package dev.dhalloperator.operator.reconcile;

import static dev.dhalloperator.operator.reconcile.Samples.DEPLOYMENTS;
import static dev.dhalloperator.operator.reconcile.Samples.claim;
import static dev.dhalloperator.operator.reconcile.Samples.configMap;
import static dev.dhalloperator.operator.reconcile.Samples.deployment;
import static dev.dhalloperator.operator.reconcile.Samples.inNamespace;
import static dev.dhalloperator.operator.reconcile.Samples.namespace;
import static dev.dhalloperator.operator.reconcile.Samples.widget;
import static dev.dhalloperator.operator.reconcile.Samples.widgetDefinition;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.dhalloperator.testing.AuditTrail;
import java.util.List;
import org.junit.jupiter.api.Test;

/** {@code mode: Plan}. */
class PlanIT extends OperatorFixture {
  @Test
  void aPlanListsWhatWouldChangeAndSwitchingBackLosesNothing() {
    Config config =
        applied(deployment("web", 1), configMap("old", "x"), configMap("same", "x"), claim("data"));
    String before = uid(DEPLOYMENTS, "web");
    List<String> inventory = config.inventory();
    AuditTrail trail = cluster.audit();

    config.objects(deployment("web", 2, "1Gi"), configMap("new", "x"), configMap("same", "x"));
    config.set("mode", "Plan").apply().await("Planned", "create 1, update 1, prune 1, release 1");

    assertThat(plan(config))
        .containsExactly(
            "Prune ConfigMap/old []",
            "Create ConfigMap/new []",
            "Update Deployment/web [spec.replicas, spec.template.spec.containers[0].resources.limits.memory]",
            "Release PersistentVolumeClaim/data []");
    assertThat(objectWrites(trail)).isEmpty();
    assertThat(config.inventory()).isEqualTo(inventory);

    config.set("mode", "Apply").apply().await("Applied");
    assertThat(config.status().has("plan")).isFalse();
    assertThat(uid(DEPLOYMENTS, "web")).isEqualTo(before);
    assertThat(exists("configmaps", "old")).isFalse();
  }

  @Test
  void objectsWhoseNamespaceOrKindTheConfigWouldCreateArePlannedAsCreations() {
    grantClusterWide("namespaces", "customresourcedefinitions", "widgets", "configmaps");
    String name = tenant.namespace() + "-new";
    String group = name + ".test";

    Config config =
        config("app")
            .objects(
                namespace(name),
                inNamespace(configMap("a", "x"), name),
                widgetDefinition(group),
                widget(group, "w"))
            .set("mode", "Plan");
    config.apply().await("Planned");

    assertThat(plan(config)).hasSize(4).allMatch(entry -> entry.startsWith("Create "));
    assertThat(config.status().path("plan").findValuesAsText("untried"))
        .containsExactly(
            "the server cannot try it before the change to Namespace " + name,
            "the server cannot try it before the change to CustomResourceDefinition.apiextensions.k8s.io widgets."
                + group);
    assertThat(exists("namespaces", name)).isFalse();
    assertThat(config.inventory()).isEmpty();
  }

  @Test
  void aPlanIsJudgedByTheServerWithTheAccountsRights() {
    tenant.addAccount("viewer", "view");
    Config config = config("app").set("mode", "Plan");

    config.objects(deployment("web", 1, "much")).apply().await("ApplyFailed", "memory");
    config
        .objects(deployment("web", 1))
        .set("serviceAccountName", "viewer")
        .apply()
        .await("Forbidden");
  }

  @Test
  void deletingAConfigInPlanModeDeletesNothing() {
    Config config = applied(configMap("settings", "x")).set("mode", "Plan").apply();
    config.await("Planned", "change nothing");

    config.delete().awaitGone();

    assertThat(exists("configmaps", "settings")).isTrue();
    config.awaitEvent("Orphaned", "Plan mode");
  }

  private static List<String> plan(Config config) {
    return config
        .status()
        .path("plan")
        .valueStream()
        .map(
            entry ->
                "%s %s/%s %s"
                    .formatted(
                        entry.path("action").asText(),
                        entry.path("kind").asText(),
                        entry.path("name").asText(),
                        entry.path("fields").valueStream().map(JsonNode::asText).toList()))
        .toList();
  }
}
