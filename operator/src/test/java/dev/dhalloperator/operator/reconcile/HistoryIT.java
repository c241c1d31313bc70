package dev.dhalloperator.operator.reconcile;

import static dev.dhalloperator.operator.reconcile.Samples.DEPLOYMENTS;
import static dev.dhalloperator.operator.reconcile.Samples.configMap;
import static dev.dhalloperator.operator.reconcile.Samples.deployment;
import static dev.dhalloperator.operator.reconcile.Samples.secret;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.dhalloperator.testing.Eventually;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.Test;

/** {@code status.history} changes when something was applied, and only then. */
class HistoryIT extends OperatorFixture {
  @Test
  void eachAppliedEditIsOneEntryAndTheLastTenAreKept() {
    Config app = applied(configMap("a", "1"), configMap("b", "1"));
    app.objects(configMap("a", "2"), configMap("c", "1")).apply().await("Applied");

    assertThat(counts(app)).containsExactly("1 1 1", "2 0 0");
    JsonNode newest = app.status().at("/history/0");
    assertThat(newest.path("revision")).isEqualTo(app.status().path("lastAppliedRevision"));
    assertThat(Instant.parse(newest.path("appliedAt").asText())).isBeforeOrEqualTo(Instant.now());

    for (int edit = 3; edit < 12; edit++) {
      app.objects(configMap("a", "" + edit), configMap("c", "1")).apply().await("Applied");
    }
    assertThat(counts(app)).hasSize(10).startsWith("0 1 0").endsWith("1 1 1");
  }

  @Test
  void repairsRechecksFaultsPlansAndRefactoringsLeaveItAlone() {
    Config app = applied(configMap("a", "1"));
    JsonNode history = app.status().path("history");

    patch("configmap", "a", "{\"data\": {\"value\": \"edited\"}}");
    awaitValue("a", "1");
    recheck(app, "a");
    app.expression("1 + True").apply().await("TypeError");
    app.objects(configMap("a", "2")).set("mode", "Plan").apply().await("Planned");
    app.expression(configMap("a", "1")).set("mode", "Apply").apply().await("Applied");

    assertThat(history).hasSize(1);
    assertThat(app.status().path("history")).isEqualTo(history);
  }

  @Test
  void aPruneThatWaitsForHealthJoinsItsRevisionsEntry() {
    Config app = applied(configMap("old", "1"));
    app.objects(deployment("web", 1)).set("wait", true).apply().await("Progressing");
    Eventually.until("the Deployment", () -> !live(DEPLOYMENTS, "web").isMissingNode());

    app.set("wait", false).apply().await("Applied");

    assertThat(counts(app)).containsExactly("1 0 1", "1 0 0");
  }

  @Test
  void aNewValueInASecretIsAnEntryThoughTheRevisionStays() {
    Config app = applied(secret("login", "{ password = \"first\" }"));
    app.objects(secret("login", "{ password = \"second\" }")).apply().await("Applied");

    assertThat(counts(app)).containsExactly("0 1 0", "1 0 0");
    assertThat(app.status().at("/history/0/revision"))
        .isEqualTo(app.status().at("/history/1/revision"));
  }

  /** Created, updated and pruned, newest first. */
  private static List<String> counts(Config config) {
    return config
        .status()
        .path("history")
        .valueStream()
        .map(each -> each.get("created") + " " + each.get("updated") + " " + each.get("pruned"))
        .toList();
  }
}
