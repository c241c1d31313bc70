package dev.dhalloperator.operator.reconcile;

import static dev.dhalloperator.operator.reconcile.Samples.annotated;
import static dev.dhalloperator.operator.reconcile.Samples.configMap;
import static dev.dhalloperator.operator.reconcile.Samples.inWave;
import static dev.dhalloperator.operator.reconcile.Samples.migration;
import static dev.dhalloperator.operator.reconcile.Samples.with;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.dhalloperator.testing.AuditTrail;
import dev.dhalloperator.testing.CommandResult;
import dev.dhalloperator.testing.Eventually;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** A Job runs once for each definition, whatever becomes of the Job or the operator. */
class JobsIT extends OperatorFixture {
  private Controllers controllers;

  @BeforeEach
  void playTheControllers() {
    controllers = new Controllers(cluster, tenant);
  }

  @Test
  void aJobThatHasExpiredRunsAgainOnlyForAnotherDefinition() {
    Config config = applied(migration("migrate", "a:1"));
    run("a:1");
    AuditTrail trail = cluster.audit();

    String relabelled = with(migration("migrate", "a:1"), "metadata.labels.release = \"2\"");
    config.objects(with(relabelled, "spec.backoffLimit = 1"), configMap("settings", "x"));
    assertThat(planOf(config).await("Planned").actions())
        .containsExactly("Create ConfigMap/settings");
    config.apply().await("Applied");
    assertThat(objectWrites(trail)).containsExactly("patch configmaps/settings");

    config.objects(migration("migrate", "a:2"));
    assertThat(planOf(config).await("Planned").actions()).contains("Create Job/migrate");
    config.apply();
    run("a:2");
    config.objects(migration("migrate", "a:1")).apply();
    run("a:1");
  }

  @Test
  void whatBecameOfAJobIsKnownAfterARestart() {
    Config expired = release("expired", "a:1");
    Config failed = release("failed", "a:1");
    Config unseen = release("unseen", "a:1");
    Config unseenFailure = release("unseen-failure", "a:1");
    Config vanished = config("vanished").objects(migration("vanished", "a:1")).apply();
    Config aborted = release("aborted", "a:1");
    controllers.complete(controllers.awaitJob("expired", "a:1"));
    controllers.fail(controllers.awaitJob("failed", "a:1"));
    controllers.expire("expired");
    controllers.expire("failed");
    expired.await("Applied");
    unseen.await("Progressing", "Waiting for wave -1");
    unseenFailure.await("Progressing", "Waiting for wave -1");
    vanished.await("Applied");
    aborted.await("Progressing", "Waiting for wave -1");

    operator.kill();
    controllers.complete(controllers.job("vanished"));
    kubectl("delete", "job", "vanished", "aborted");
    controllers.complete(controllers.job("unseen"));
    controllers.fail(controllers.job("unseen-failure"));
    assertThat(Controllers.isDue(controllers.job("unseen"))).isFalse();
    expired
        .objects(inWave(migration("expired", "a:1"), -2), configMap("expired", "edited"))
        .apply();
    failed.objects(inWave(migration("failed", "a:1"), -1), configMap("failed", "edited")).apply();
    operator.restart();

    controllers.expire("unseen");
    controllers.expire("unseen-failure");
    unseen.await("Applied");
    expired.await("Applied");
    recheck(unseenFailure, "unseen-failure");
    unseenFailure.await("Unhealthy", "unseen-failure: it has failed (BackoffLimitExceeded)");
    failed.await("Unhealthy", "failed: it has failed");
    recheck(vanished, "vanished");
    controllers.awaitJob("aborted", "a:1");
    assertThat(kubectl("get", "jobs", "-o=name").lines()).containsExactly("job.batch/aborted");
    assertThat(exists("configmaps", "aborted")).isFalse();
    assertThat(exists("configmaps", "failed")).isFalse();
    assertThat(exists("configmaps", "unseen-failure")).isFalse();

    release("failed", "a:2");
    controllers.complete(controllers.awaitJob("failed", "a:2"));
    failed.await("Applied");
  }

  @Test
  void deletingAJobBeforeItHasSucceededRunsItAgain() {
    String keptAnHour = with(migration("migrate", "a:1"), "spec.ttlSecondsAfterFinished = 3600");
    Config config = config("app").objects(inWave(keptAnHour, -1), configMap("app", "x")).apply();
    config.await("Progressing", "Waiting for wave -1");

    controllers.fail(deleteAndAwaitAnother());
    config.await("Unhealthy", "To run it again, delete the Job");
    assertThat(timeToLiveOf(controllers.job("migrate"))).isEqualTo(3600);
    assertThat(config.status().toString()).doesNotContain("can quote a secret");
    controllers.complete(deleteAndAwaitAnother());
    config.await("Applied");

    controllers.delete(controllers.job("migrate"));
    recheck(config, "migrate");
    assertThat(controllers.job("migrate").isMissingNode()).isTrue();
  }

  @Test
  void aTimeToLiveIsHeldForAWeekOrKeptIfLonger() {
    String keptLong = with(migration("long", "a:1"), "spec.ttlSecondsAfterFinished = 1000000");

    applied(migration("short", "a:1"), keptLong);

    assertThat(timeToLiveOf(controllers.job("short"))).isEqualTo(Duration.ofDays(7).toSeconds());
    assertThat(timeToLiveOf(controllers.job("long"))).isEqualTo(1_000_000);
  }

  @Test
  void aPolicyThatLimitsTheTimeToLiveGetsTheManifestsOwn() {
    String limit = "object.spec.?ttlSecondsAfterFinished.orValue(61) <= 60";
    tenant.apply(Policies.onJobs(tenant, limit) + "---\n" + Policies.binding(tenant));
    Eventually.holds(() -> assertThat(tryAJob().stderr()).contains("not so"));

    Config config = release("migrate", "a:1");
    controllers.awaitJob("migrate", "a:1");
    release("migrate", "a:2");
    JsonNode replacement = controllers.awaitJob("migrate", "a:2");

    assertThat(timeToLiveOf(replacement)).isZero();
    controllers.complete(replacement);
    config.await("Applied");
  }

  @Test
  void aFailedJobThatAPolicysTimeToLiveRemovesIsNotRunAgain() {
    Config config =
        config("app").objects(inWave(Samples.job("migrate", "a:1"), -1), configMap("app", "x"));
    config.apply().await("Progressing", "Waiting for wave -1");
    patch(
        "job", "migrate", "{\"spec\": {\"ttlSecondsAfterFinished\": 0}}", "--field-manager=policy");

    controllers.fail(controllers.job("migrate"));
    config.await("Unhealthy", "it has failed");
    controllers.expire("migrate");
    recheck(config, "migrate");

    assertThat(controllers.job("migrate").isMissingNode()).isTrue();
  }

  @Test
  void aJobAmongWavesStaysWhileTheCrdDropsItsRecord() {
    Config config = release("migrate", "a:1").await("Progressing", "Waiting for wave -1");
    String entry =
        "/spec/versions/0/schema/openAPIV3Schema/properties/status/properties/inventory/items/properties/";
    renameInCrd(entry + "job", entry + "unused");
    try {
      Eventually.until("the record to go", () -> config.status().findValue("job") == null);
      controllers.complete(controllers.job("migrate"));
      config.await("Applied");
      assertThat(Controllers.isDue(controllers.job("migrate"))).isFalse();
    } finally {
      renameInCrd(entry + "unused", entry + "job");
    }

    // Each edit writes status, and the server takes a moment to use the new schema.
    Eventually.holds(
        () -> {
          config.objects(
              inWave(migration("migrate", "a:1"), -1),
              configMap("migrate", UUID.randomUUID().toString()));
          config.apply().await("Applied");
          assertThat(Controllers.isDue(controllers.job("migrate"))).isTrue();
        });
  }

  @Test
  void aRuleJudgesAJobForAsLongAsItExists() {
    var unlessFailed =
        Map.of("apiVersion", "batch/v1", "kind", "Job", "current", "!has(status.failed)");
    Config config = config("app").set("healthCheckExprs", List.of(unlessFailed));
    String job = inWave(migration("migrate", "a:1"), -1);

    config.objects(job, configMap("app", "1")).apply().await("Applied");
    run("a:1");
    config.objects(job, configMap("app", "2")).apply().await("Applied");

    assertThat(value("app")).isEqualTo("2");
  }

  @Test
  void anOldJobThatIsStillBeingDeletedLetsNoWaveThrough() {
    String first = annotated(Samples.held(Samples.job("migrate", "a:1")), "recreate", "enabled");
    Config config = config("app").objects(inWave(first, -1), configMap("app", "1")).apply();
    controllers.complete(controllers.awaitJob("migrate", "a:1"));
    config.await("Applied");

    config.objects(inWave(migration("migrate", "a:2"), -1), configMap("app", "2")).apply();
    config.await("Progressing", "Waiting for the deletion of Job");
    patch("job", "migrate", Samples.NO_FINALIZERS);
    config.await("Progressing", "it has not completed");

    assertThat(value("app")).isEqualTo("1");
  }

  @Test
  void theRecordOfARunOwesNothingToASecret() {
    String job = migration("migrate", "a:1-${Text/replace \"p\" \"q\" (env:PIN as Text)}");
    String variables =
        "[{\"name\": \"PIN\", \"valueFrom\": {\"secretKeyRef\": {\"name\": \"%s\", \"key\": \"pin\"}}}]";
    kubectl("create", "secret", "generic", "one", "--from-literal=pin=pa");
    kubectl("create", "secret", "generic", "two", "--from-literal=pin=pb");
    Config config = config("app").objects(job).setJson("env", variables.formatted("one"));
    String first = definitionIn(config.apply().await("Applied"));

    config.setJson("env", variables.formatted("two")).apply().await("Applied");
    controllers.awaitJob("migrate", "a:1-qb");
    assertThat(definitionIn(config)).isNotEmpty().isEqualTo(first);

    config.objects(job.replace("a:1-", "a:2-")).apply().await("Applied");
    assertThat(definitionIn(config)).isNotEqualTo(first);
  }

  private void renameInCrd(String from, String to) {
    String move = "[{\"op\": \"move\", \"from\": \"%s\", \"path\": \"%s\"}]".formatted(from, to);
    cluster
        .kubectl("patch", "crd", "dhallconfigs.dhall-operator.dev", "--type=json", "-p", move)
        .orThrow();
  }

  private CommandResult tryAJob() {
    return tenant.kubectl("create", "job", "probe", "--image=a:1", "--dry-run=server");
  }

  private static long timeToLiveOf(JsonNode job) {
    return job.at("/spec/ttlSecondsAfterFinished").asLong(-1);
  }

  private static String definitionIn(Config config) {
    return config.status().at("/inventory/0/job/definition").asText();
  }

  private Config release(String name, String image) {
    return config(name).objects(inWave(migration(name, image), -1), configMap(name, "x")).apply();
  }

  private void run(String image) {
    controllers.complete(controllers.awaitJob("migrate", image));
    controllers.expire("migrate");
  }

  private JsonNode deleteAndAwaitAnother() {
    JsonNode old = controllers.job("migrate");
    controllers.delete(old);
    Eventually.until("another run", () -> isIntact(controllers.job("migrate")));
    assertThat(controllers.job("migrate").at("/metadata/uid"))
        .isNotEqualTo(old.at("/metadata/uid"));
    return controllers.job("migrate");
  }
}
