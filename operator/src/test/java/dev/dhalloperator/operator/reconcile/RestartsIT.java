package dev.dhalloperator.operator.reconcile;

import static dev.dhalloperator.operator.reconcile.Samples.DEPLOYMENTS;
import static dev.dhalloperator.operator.reconcile.Samples.annotated;
import static dev.dhalloperator.operator.reconcile.Samples.configMap;
import static dev.dhalloperator.operator.reconcile.Samples.deployment;
import static dev.dhalloperator.operator.reconcile.Samples.secret;
import static dev.dhalloperator.operator.reconcile.Samples.with;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.dhalloperator.manifests.Restarts;
import dev.dhalloperator.testing.Eventually;
import org.junit.jupiter.api.Test;

/** Pods roll exactly when their template changes, so that is what these tests look at. */
class RestartsIT extends OperatorFixture {
  private static final String WEB =
      with(
          annotated(deployment("web", 1), "restart", "enabled"),
          """
          spec.template.spec.volumes =
            [ { name = "all"
              , projected.sources =
                [ { configMap = Some { name = "settings" }, secret = None { name : Text } }
                , { configMap = None { name : Text }, secret = Some { name = "login" } }
                ]
              }
            ]
          """);

  private static String login(String password) {
    return secret("login", "{ password = " + password + " }");
  }

  private JsonNode template() {
    return live(DEPLOYMENTS, "web").at("/spec/template");
  }

  private String stamp() {
    return template().at("/metadata/annotations").path(Restarts.STAMP).asText();
  }

  private String salt() {
    return live("secrets", "login").at("/metadata/annotations").path(Restarts.SALT).asText();
  }

  @Test
  void rollsWhenWhatThePodsUseChangesAndOnlyThen() {
    Config config = applied(WEB, configMap("settings", "1"), login("\"old\""));
    JsonNode first = template();

    config.objects(WEB, configMap("settings", "2"), login("\"old\"")).apply().await("Applied");
    JsonNode second = template();
    config.objects(WEB, configMap("settings", "2"), login("\"new\"")).apply().await("Applied");
    JsonNode third = template();
    assertThat(second).isNotEqualTo(first).isNotEqualTo(third);

    String labelled = with(login("\"new\""), "metadata.labels.team = \"shop\"");
    config.objects(labelled, configMap("other", "x"), configMap("settings", "2"), WEB);
    config.apply().await("Applied");
    assertThat(template()).isEqualTo(third);

    kubectl("delete", "secret", "login");
    Eventually.until("the repair", () -> exists("secrets", "login"));
    recheck(config, "web");
    assertThat(template()).isEqualTo(third);

    operator.restart();
    recheck(config, "web");
    assertThat(template()).isEqualTo(third);
  }

  @Test
  void givesEqualSecretsUnrelatedStamps() {
    String[] objects = {WEB, configMap("settings", "1"), login("\"1234\"")};
    Config config = applied(objects);
    String stamp = stamp();
    String salt = salt();
    assertThat(live(DEPLOYMENTS, "web").toString() + config.live() + config.events())
        .doesNotContain(salt);

    config.delete().awaitGone();
    applied(objects);

    assertThat(salt()).hasSize(32).isNotEqualTo(salt);
    assertThat(stamp()).hasSize(32).isNotEqualTo(stamp);
  }

  @Test
  void aPlanForetellsTheRollAndShowsNoSalt() {
    kubectl("create", "secret", "generic", "input", "--from-literal=password=long-password");
    String fromInput = login("env:PASSWORD as Text");
    Config config =
        config("app")
            .setJson(
                "env",
                "[{\"name\": \"PASSWORD\", \"valueFrom\": {\"secretKeyRef\": {\"name\": \"input\", \"key\": \"password\"}}}]")
            .objects(WEB, configMap("settings", "1"), fromInput)
            .apply()
            .await("Applied");
    assertThat(planOf(config).await("Planned").actions()).isEmpty();

    Plan plan = planOf(config.objects(WEB, configMap("settings", "2"), fromInput)).await("Planned");

    assertThat(plan.field("Deployment/web", "diff")).contains("restart-stamp: <hidden, new>");
    assertThat(plan.edits("ConfigMap/settings")).containsExactly("-value: \"1\"", "+value: \"2\"");
    assertThat(plan.status().toString()).doesNotContain(salt(), stamp());
  }
}
