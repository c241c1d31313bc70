package dev.dhalloperator.operator.reconcile;

import static dev.dhalloperator.operator.reconcile.Controllers.imageOf;
import static dev.dhalloperator.operator.reconcile.Samples.NO_FINALIZERS;
import static dev.dhalloperator.operator.reconcile.Samples.annotated;
import static dev.dhalloperator.operator.reconcile.Samples.configMap;
import static dev.dhalloperator.operator.reconcile.Samples.deployment;
import static dev.dhalloperator.operator.reconcile.Samples.held;
import static dev.dhalloperator.operator.reconcile.Samples.inNamespace;
import static dev.dhalloperator.operator.reconcile.Samples.inWave;
import static dev.dhalloperator.operator.reconcile.Samples.job;
import static dev.dhalloperator.operator.reconcile.Samples.migration;
import static dev.dhalloperator.operator.reconcile.Samples.namespace;
import static dev.dhalloperator.operator.reconcile.Samples.object;
import static dev.dhalloperator.operator.reconcile.Samples.secret;
import static dev.dhalloperator.operator.reconcile.Samples.widget;
import static dev.dhalloperator.operator.reconcile.Samples.widgetDefinition;
import static dev.dhalloperator.operator.reconcile.Samples.with;
import static org.assertj.core.api.Assertions.assertThat;

import dev.dhalloperator.testing.ApiRequest;
import dev.dhalloperator.testing.AuditTrail;
import dev.dhalloperator.testing.Eventually;
import dev.dhalloperator.testing.Loopback;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Waves go in order, each healthy before the next, and are deleted in the reverse order. */
class WavesIT extends OperatorFixture {
  private static final String DATABASE = inWave(deployment("database", 1), -1);

  private Controllers controllers;

  @BeforeEach
  void playTheControllers() {
    controllers = new Controllers(cluster, tenant);
  }

  @Test
  void aFailedMigrationLeavesLaterWavesAsTheyWereAndPrunesNothing() {
    Config config = release(config("app"), 1, configMap("old", "x"));
    config.await("Progressing", "Waiting for wave -1 before wave 0: Job.batch");
    assertThat(controllers.deployment("web").isMissingNode()).isTrue();
    controllers.complete(controllers.job("migrate"));
    config.await("Applied");
    assertThat(config.status().has("wave")).isFalse();

    release(config, 2, configMap("new", "x"));
    controllers.fail(controllers.awaitJob("migrate", "app:2"));
    config.await(
        "Unhealthy", "wave -1 holds up wave 0: Job.batch " + tenant.namespace() + "/migrate");
    assertThat(config.status().path("wave").asInt()).isEqualTo(-1);
    assertThat(imageOf(controllers.deployment("web"))).isEqualTo("app:1");
    assertThat(exists("configmaps", "old")).isTrue();
    assertThat(exists("configmaps", "new")).isFalse();

    release(config, 3, configMap("new", "x"));
    controllers.complete(controllers.awaitJob("migrate", "app:3"));
    config.await("Applied");
    assertThat(imageOf(controllers.deployment("web"))).isEqualTo("app:3");
    assertThat(exists("configmaps", "old")).isFalse();
    assertThat(config.status().at("/history/0/updated").asInt()).isEqualTo(2);
  }

  @Test
  void whileAWaveWaitsEachObjectIsRepairedToTheVersionThatItHad() {
    Config config = settled(inWave(configMap("early", "1"), -1), configMap("late", "1"));
    String bigger = inWave(deployment("database", 1, "1Gi"), -1);
    config.objects(bigger, inWave(configMap("early", "2"), -1), configMap("late", "2")).apply();
    config.await("Progressing", "its controller has not seen the latest generation");
    AuditTrail trail = cluster.audit();

    kubectl("delete", "configmap", "early", "late");

    awaitValue("early", "2");
    awaitValue("late", "1");
    assertThat(trail.requests(tenant.namespace()))
        .filteredOn(request -> request.isDryRun() && request.name().equals("late"))
        .as("the repair's dry run, and none of the version that waits")
        .hasSize(1);

    config.objects(configMap("late", "3")).apply().await("Applied");
    assertThat(value("late")).isEqualTo("3");
  }

  @Test
  void anUnhealthyWaveHoldsUpAnEditButNoRepair() {
    Config config = settled(configMap("late", "1")).set("timeout", "1s").apply().await("Applied");
    controllers.setAvailable("database", false);

    kubectl("delete", "configmap", "late");
    awaitValue("late", "1");
    recheck(config, "late");
    config.assertReason("Applied", "");

    config.objects(DATABASE, configMap("late", "2")).apply();
    config.await("Unhealthy", "wave -1 holds up wave 0: not healthy after 1s: Deployment");
    assertThat(value("late")).isEqualTo("1");
    controllers.setAvailable("database", true);
    config.await("Applied");
    assertThat(value("late")).isEqualTo("2");
  }

  @Test
  void onlyWithWaitIsTheLastWaveAwaited() {
    Config config = settled(deployment("web", 1));

    config.set("wait", true).apply().await("Progressing", "Waiting for Deployment");
    controllers.setAvailable("web", true);

    config.await("Applied");
  }

  @Test
  void aRestartTakesNoChangeOfASecretForARepair() {
    Config config = settled(secrets("1"));
    Config begun =
        config("begun")
            .objects(inWave(deployment("first", 1), -1), secret("last", "{ a = \"1\" }"));
    begun.apply().await("Progressing", "Waiting for wave");
    controllers.setAvailable("first", true);
    begun.await("Applied");
    controllers.setAvailable("first", false);
    controllers.setAvailable("database", false);
    begun.objects(inWave(deployment("first", 1), -1), secret("last", "{ a = \"2\" }")).apply();
    begun.await("Progressing", "Waiting for wave");

    operator.kill();
    config.objects(DATABASE, secrets("2")).apply();
    operator.restart();

    config.await("Progressing", "Waiting for wave");
    recheck(begun, "last");
    recheck(config, "late");
    assertThat(live("secrets", "early").at("/data/a").asText()).isEqualTo("Mg==");
    assertThat(live("secrets", "late").at("/data/a").asText()).isEqualTo("MQ==");
    assertThat(live("secrets", "last").at("/data/a").asText()).isEqualTo("MQ==");
  }

  @Test
  void aFaultInALaterWaveStopsTheFirst() {
    AuditTrail trail = cluster.audit();
    Config config =
        config("app").objects(inWave(job("migrate", "a:1"), -1), deployment("web", 1, "much"));
    config.apply().await("ApplyFailed", "Deployment");

    config.objects(annotated(configMap("a", "x"), "wave", "first")).apply();

    config.await("RenderError", "dhall-operator.dev/wave");
    assertThat(objectWrites(trail)).isEmpty();
  }

  @Test
  void aLaterWaveMayNeedWhatAnEarlierOneBringsButNotTheReverse() {
    grantClusterWide("namespaces", "customresourcedefinitions", "widgets");
    String group = tenant.namespace() + ".test";
    String space = tenant.namespace() + "-more";
    String gadget = inNamespace(widget(group, "gadget"), space);
    Config config = config("app");

    config.objects(inWave(widget(group, "gadget"), -1), widgetDefinition(group)).apply();
    config.await("ApplyFailed", "is in wave -1, but needs CustomResourceDefinition");
    config
        .objects(inWave(widgetDefinition(group), -2), inWave(gadget, -1), namespace(space))
        .apply();
    config.await("ApplyFailed", "needs Namespace " + space + ", which only the later wave 0");
    String asAccount =
        with(job("migrate", "a:1"), "spec.template.spec.serviceAccountName = \"db\"");
    config.objects(inWave(asAccount, -1), object("v1", "ServiceAccount", "db", "")).apply();
    config.await("ApplyFailed", "Annotate ServiceAccount");
    String mounting =
        with(
            job("migrate", "a:1"),
            "spec.template.spec.volumes = [ { name = \"sql\", configMap.name = \"sql\" } ]");
    config.objects(inWave(mounting, -1), configMap("sql", "x")).apply();
    config.await("ApplyFailed", "Annotate ConfigMap");

    config.objects(inWave(widgetDefinition(group), -1), inWave(namespace(space), -2), gadget);
    Plan plan = planOf(config).await("Planned");
    assertThat(plan.actions()).hasSize(3);
    assertThat(plan.field("Widget/gadget", "untried")).contains("Namespace");
    config.set("mode", "Plan").apply().await("Planned", "create 3");
    config.set("mode", "Apply").apply().await("Applied");
    assertThat(isIntact(live(space, group + "/v1/widgets", "gadget"))).isTrue();
    cluster.kubectl("delete", "namespace/" + space, "crd/widgets." + group, "--wait=false");
  }

  @Test
  void aWebhookOfAnEarlierWaveNeedNotAnswerUntilThatIsHealthy() {
    grantClusterWide("validatingwebhookconfigurations");
    String name = tenant.namespace();
    String webhook =
        object(
            "admissionregistration.k8s.io/v1",
            "ValidatingWebhookConfiguration",
            name,
            """
            webhooks =
              [ { name = "guard.example.test", sideEffects = "None", admissionReviewVersions = [ "v1" ]
                , clientConfig.url = "https://127.0.0.1:%s/", timeoutSeconds = 1
                , namespaceSelector.matchLabels.`kubernetes.io/metadata.name` = "%s"
                , rules = [ { apiGroups = [ "" ], apiVersions = [ "v1" ], operations = [ "CREATE" ]
                            , resources = [ "configmaps" ] } ]
                }
              ]
            """
                .formatted(Loopback.freePort(), name));
    Config config = config("app").objects(DATABASE, inWave(webhook, -1), configMap("late", "1"));
    try {
      config.apply().await("Progressing", "Waiting for wave -1");
      Eventually.until(
          "the webhook to be called",
          () -> !tenant.kubectl("create", "configmap", "trial", "--dry-run=server").succeeded());

      config.objects(DATABASE, inWave(webhook, -1), configMap("late", "2"));
      assertThat(planOf(config).await("Planned").field("ConfigMap/late", "untried"))
          .contains("a webhook of an earlier wave");
      config.apply().await("Progressing", "Waiting for wave -1");

      controllers.setAvailable("database", true);
      config.await("ApplyFailed", "failed calling webhook");
    } finally {
      config.delete().awaitGone();
    }
  }

  @Test
  void pruningAndDeletionGoInReverseEachWaveGoneBeforeTheNext() {
    String kept = inWave(configMap("kept", "x"), -1);
    String keptLonger = inWave(held(configMap("kept-held", "x")), 2);
    Config config =
        applied(
            kept,
            keptLonger,
            configMap("dropped", "x"),
            inWave(held(configMap("dropped-held", "x")), 1));

    config.objects(kept, keptLonger).apply().await("Progressing", "deletion of ConfigMap");
    recheck(config, "dropped-held");
    assertThat(isIntact(live("configmaps", "dropped"))).isTrue();

    // Nothing is rendered for a deletion, so the inventory alone gives the order.
    operator.kill();
    config.delete();
    operator.restart();
    Eventually.until("wave 2 to go", () -> !isIntact(live("configmaps", "kept-held")));
    patch("configmap", "kept-held", NO_FINALIZERS);
    Eventually.holds(() -> assertThat(config.inventory()).doesNotContain("ConfigMap/kept-held"));
    assertThat(isIntact(live("configmaps", "dropped"))).isTrue();
    AuditTrail trail = cluster.audit();
    patch("configmap", "dropped-held", NO_FINALIZERS);
    config.awaitGone();
    assertThat(objectWrites(trail))
        .containsExactly("delete configmaps/dropped", "delete configmaps/kept");
  }

  @Test
  void oneWaveCostsNoRequestWhateverItsNumber() {
    AuditTrail trail = cluster.audit();
    applied(inWave(deployment("web", 1), 5), inWave(job("once", "a:1"), 5));

    assertThat(trail.requests(tenant.namespace()))
        .filteredOn(request -> request.name().equals("web") || request.name().equals("once"))
        .map(ApiRequest::verb)
        .as("a dry run and a write for each")
        .containsExactly("patch", "patch", "patch", "patch");
  }

  private static String secrets(String value) {
    String data = "{ a = \"" + value + "\" }";
    return Samples.all(inWave(secret("early", data), -1), secret("late", data));
  }

  /** A config of a healthy database in wave -1, and these objects. */
  private Config settled(String... objects) {
    Config config = config("app").objects(DATABASE, Samples.all(objects)).apply();
    config.await("Progressing", "Waiting for wave -1");
    controllers.setAvailable("database", true);
    return config.await("Applied");
  }

  private static Config release(Config config, int version, String extra) {
    String image = "app:" + version;
    String web = deployment("web", 1).replace("web:1", image);
    return config.objects(inWave(migration("migrate", image), -1), web, extra).apply();
  }
}
