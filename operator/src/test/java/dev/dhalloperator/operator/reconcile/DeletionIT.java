package dev.dhalloperator.operator.reconcile;

import static dev.dhalloperator.operator.reconcile.Samples.DEPLOYMENTS;
import static dev.dhalloperator.operator.reconcile.Samples.NO_FINALIZERS;
import static dev.dhalloperator.operator.reconcile.Samples.claim;
import static dev.dhalloperator.operator.reconcile.Samples.configMap;
import static dev.dhalloperator.operator.reconcile.Samples.deployment;
import static dev.dhalloperator.operator.reconcile.Samples.held;
import static org.assertj.core.api.Assertions.assertThat;

import dev.dhalloperator.testing.AuditTrail;
import dev.dhalloperator.testing.Eventually;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Deleting a config. */
class DeletionIT extends OperatorFixture {
  @Test
  void deletionWorksFromTheInventoryAloneAndKeepsData() {
    Config config = applied(configMap("settings", "x"), deployment("web", 1), claim("data"));
    config.expression("./gone.dhall").apply().await("ImportError");

    config.delete().awaitGone();

    assertThat(exists("configmaps", "settings")).isFalse();
    assertThat(exists(DEPLOYMENTS, "web")).isFalse();
    assertThat(live("persistentvolumeclaims", "data").path("metadata").has("deletionTimestamp"))
        .isFalse();
    config.awaitEvent("Released", "PersistentVolumeClaim");
  }

  @Test
  void withoutItsAccountAConfigOrphansItsObjectsThoughTheBindingRemains() {
    tenant.addAccount("deployer", "edit");
    Config config = config("app").set("serviceAccountName", "deployer");
    config.objects(configMap("settings", "x")).apply().await("Applied");
    kubectl("delete", "serviceaccount", "deployer");
    AuditTrail trail = cluster.audit();

    config.delete().awaitGone();

    config.awaitEvent("Orphaned", "deployer does not exist", "settings");
    assertThat(objectWrites(trail)).isEmpty();
    assertThat(exists("configmaps", "settings")).isTrue();
  }

  @Test
  void withoutItsRightsAConfigTriesUntilTheTimeoutAndNeverUsesTheOperators() {
    Config config =
        applied(configMap("settings", "x")).set("timeout", "2s").apply().await("Applied");
    kubectl("delete", "rolebinding", "default-admin");
    Eventually.until("the loss of rights", () -> !tenant.may("default", "get", "configmaps"));
    AuditTrail trail = cluster.audit();

    config.delete().awaitGone();

    config.awaitEvent("Orphaned", "Forbidden");
    assertThat(exists("configmaps", "settings")).isTrue();
    assertThat(trail.requests(tenant.namespace()))
        .filteredOn(request -> request.resource().equals("configmaps"))
        .hasSizeGreaterThan(1)
        .allMatch(request -> request.impersonated().equals(tenant.userOf("default")));
  }

  @Test
  void cascadeOrphanReleasesTheObjects() {
    applied(configMap("settings", "x"), deployment("web", 1));

    kubectl("delete", "dhall", "app", "--cascade=orphan");

    assertThat(List.of(live("configmaps", "settings"), live(DEPLOYMENTS, "web")))
        .allMatch(object -> isIntact(object) && !isMarked(object));
  }

  @Test
  void cascadeOrphanCountsThoughTheOperatorWasAwayWhileItsFinalizerCameAndWent() {
    Config config = applied(configMap("settings", "x"));
    operator.kill();
    kubectl("delete", "dhall", "app", "--cascade=orphan", "--wait=false");
    Eventually.holds(() -> assertThat(config.live().at("/metadata/finalizers")).hasSize(1));
    kubectl("label", "dhall", "app", "later=edit");
    kubectl("delete", "rolebinding", "default-admin");

    operator.restart();

    assertThat(
            config
                .await("Forbidden")
                .live()
                .at("/metadata/annotations/dhall-operator.dev~1cascade")
                .asText())
        .isEqualTo("orphan");
    tenant.addAccount("default", "admin");
    config.awaitGone();
    assertThat(isIntact(live("configmaps", "settings"))).isTrue();
  }

  @Test
  void cascadeForegroundDeletesTheObjects() {
    applied(configMap("settings", "x"));

    kubectl("delete", "dhall", "app", "--cascade=foreground");

    assertThat(exists("configmaps", "settings")).isFalse();
  }

  @Test
  void dependantsThatAreDeletedTogetherWithAConfigGoFirst() {
    Config controller =
        config("controller").set("timeout", "1s").objects(deployment("controller", 1));
    controller.apply().await("Applied");
    Config middle = dependant("middle", "controller", configMap("between", "x"));
    Config last = dependant("last", "middle", held(configMap("served", "x")));

    controller.delete().await("Progressing", "in case");
    kubectl("delete", "dhall", "middle", "last", "--wait=false");

    last.await("Progressing", "deletion of ConfigMap");
    controller.await("Progressing", "depend on this one: last, middle");
    operator.restart();
    middle.await("Progressing", "depend on this one: last");
    assertThat(List.of(live(DEPLOYMENTS, "controller"), live("configmaps", "between")))
        .allMatch(OperatorFixture::isIntact);

    patch("configmap", "served", NO_FINALIZERS);
    controller.awaitGone();
    assertThat(exists(DEPLOYMENTS, "controller")).isFalse();
  }

  @Test
  void aConfigThatKeepsItsObjectsDoesNotBreakTheChainOfDependants() {
    Config controller = config("controller").objects(deployment("controller", 1));
    controller.apply().await("Applied");
    Config middle = dependant("middle", "controller", configMap("between", "x"));
    middle.set("deletionPolicy", "Orphan").apply().await("Applied");
    dependant("last", "middle", held(configMap("served", "x")));

    kubectl("delete", "dhall", "controller", "middle", "last", "--wait=false");

    middle.await("Progressing", "deletion of the configs that depend on this one: last");
    controller.await("Progressing", "depend on this one: last, middle");
    patch("configmap", "served", NO_FINALIZERS);
    controller.awaitGone();
    assertThat(exists(DEPLOYMENTS, "controller")).isFalse();
    assertThat(isIntact(live("configmaps", "between"))).isTrue();
  }

  @Test
  void aDependantInAShardThatNobodyServesIsAwaitedForItsTimeoutAndNoLonger() {
    Config base = config("base").objects(configMap("base", "x")).apply().await("Applied");
    Config away = dependant("away", "base", configMap("away", "x"));
    away.set("timeout", "1s").apply().await("Applied");
    kubectl("label", "dhall", "away", "dhall-operator.dev/shard=nowhere");

    away.delete();
    base.delete().await("Progressing", "deletion of the configs that depend on this one: away");

    base.awaitGone();
    assertThat(exists("configmaps", "base")).isFalse();
    patch("dhall", "away", NO_FINALIZERS);
  }

  @Test
  void neitherADependantThatStaysNorACycleHoldsUpADeletion() {
    Config one = config("one").objects(configMap("one", "x")).apply().await("Applied");
    Config two = dependant("two", "one", configMap("two", "x"));
    dependant("staying", "two", configMap("staying", "x"));
    one.setJson("dependsOn", "[{\"name\": \"two\"}]").apply().await("DependencyNotReady", "cycle");

    one.delete();
    two.delete();

    one.awaitGone();
    two.awaitGone();
    assertThat(Stream.of("one", "two", "staying").filter(name -> exists("configmaps", name)))
        .containsExactly("staying");
  }

  private Config dependant(String name, String dependency, String object) {
    return config(name)
        .set("dependsOn", List.of(Map.of("name", dependency)))
        .objects(object)
        .apply()
        .await("Applied");
  }

  @Test
  void aNamespaceWithAConfigInItCanBeDeleted() {
    applied(configMap("settings", "x"));

    cluster.kubectl("delete", "namespace", tenant.namespace(), "--timeout=90s").orThrow();

    assertThat(exists("namespaces", tenant.namespace())).isFalse();
  }

  @Test
  void aConfigThatIsReplacedAtOnceIsReconciled() {
    Config config = applied(configMap("settings", "one"));

    String manifest = config.objects(configMap("settings", "two")).manifest();
    tenant.kubectlWithInput(manifest, "replace", "--force", "-f", "-").orThrow();

    config.await("Applied");
    assertThat(value("settings")).isEqualTo("two");
  }
}
