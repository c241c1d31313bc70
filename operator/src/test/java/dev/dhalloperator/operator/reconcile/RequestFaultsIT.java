package dev.dhalloperator.operator.reconcile;

import static dev.dhalloperator.operator.reconcile.Samples.DEPLOYMENTS;
import static dev.dhalloperator.operator.reconcile.Samples.NO_FINALIZERS;
import static dev.dhalloperator.operator.reconcile.Samples.annotated;
import static dev.dhalloperator.operator.reconcile.Samples.configMap;
import static dev.dhalloperator.operator.reconcile.Samples.deployment;
import static dev.dhalloperator.operator.reconcile.Samples.held;
import static dev.dhalloperator.operator.reconcile.Samples.inNamespace;
import static dev.dhalloperator.operator.reconcile.Samples.namespace;
import static dev.dhalloperator.operator.reconcile.Samples.widget;
import static org.assertj.core.api.Assertions.assertThat;

import dev.dhalloperator.testing.Fault;
import dev.dhalloperator.testing.FaultProxy;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Requests that fail, are put off, race with someone, or get an answer that is not the server's.
 */
class RequestFaultsIT extends ProxiedFixture {
  private static final String KEPT = configMap("kept", "x");
  private static final String DROPPED = configMap("dropped", "x");

  @Test
  void aWriteThatFailsAfterItsDryRunStopsLaterStagesPrunesNothingAndIsRetried() {
    Config config = applied(DROPPED);
    var fault =
        proxy.always(
            about("configmaps", "new").and(FaultProxy.Request::isWrite), Fault.refuse(500));

    config
        .objects(configMap("new", "x"), deployment("web", 1))
        .apply()
        .await("ApplyFailed", "injected");
    assertThat(exists(DEPLOYMENTS, "web")).isFalse();
    assertThat(exists("configmaps", "dropped")).isTrue();
    assertThat(config.inventory()).contains("ConfigMap/new", "ConfigMap/dropped");

    fault.close();
    assertThat(config.await("Applied").inventory())
        .containsExactly("ConfigMap/new", "Deployment/web");
  }

  @Test
  void writesWhoseAnswersAreLostAreNeitherLostNorDoneTwice() {
    Config config = applied(KEPT, DROPPED);
    String uid = uid("configmaps", "kept");
    Set<String> seen = ConcurrentHashMap.newKeySet();
    var fault =
        proxy.always(
            request ->
                request.isWrite() && request.has(tenant.namespace()) && seen.add(request.uri()),
            Fault.loseAnswer());

    config.objects(configMap("kept", "y"), configMap("new", "x")).apply().await("Applied");

    assertThat(fault.matched()).hasSizeGreaterThanOrEqualTo(4);
    assertThat(config.inventory()).containsExactly("ConfigMap/kept", "ConfigMap/new");
    assertThat(uid("configmaps", "kept")).isEqualTo(uid);
    assertThat(value("kept")).isEqualTo("y");
    assertThat(exists("configmaps", "dropped")).isFalse();
  }

  @Test
  void anObjectThatIsProtectedBetweenTheCheckAndTheDeleteStays() {
    Config config = applied(KEPT, DROPPED);
    proxy.first(
        1,
        about("configmaps", "dropped").and(method("DELETE")),
        Fault.after(
            () -> kubectl("annotate", "configmap/dropped", "dhall-operator.dev/prune=disabled")));

    config.objects(KEPT).apply().await("Applied").awaitEvent("Released", "dropped");

    assertThat(isIntact(live("configmaps", "dropped"))).isTrue();
  }

  @Test
  void anObjectThatChangesJustBeforeItsAdoptionIsTriedAgain() {
    kubectl("create", "configmap", "theirs", "--from-literal=value=x", "--from-literal=old=y");
    proxy.first(
        1,
        about("configmaps", "theirs").and(FaultProxy.Request::isWrite),
        Fault.after(() -> patch("configmap", "theirs", "{\"immutable\": true}")));

    config("app")
        .set("adopt", true)
        .objects(configMap("theirs", "x"))
        .apply()
        .await("ApplyFailed", "immutable");

    assertThat(live("configmaps", "theirs").toString()).doesNotContain("dhall-operator");
  }

  @Test
  void aRequestThatIsToldToWaitDoesSoAndNothingFails() {
    Duration pause = Duration.ofSeconds(1);
    var fault = proxy.first(4, about("configmaps", "kept"), Fault.throttle(pause));

    Config config = applied(KEPT);

    List<FaultProxy.Request> tries = fault.matched();
    for (int index = 0; index < 4; index++) {
      assertThat(tries.get(index + 1).at()).isAfterOrEqualTo(tries.get(index).at().plus(pause));
    }
    assertThat(config.events()).noneMatch(event -> event.contains("429"));
  }

  @Test
  void aLongPauseIsReportedOutlastsThePassAndHoldsUpNoOtherNamespace() {
    var fault = proxy.first(1, about("configmaps", "kept"), Fault.throttle(Duration.ofMinutes(2)));
    config("app").objects(KEPT).apply().await("ApplyFailed", "429");

    var neighbour = new Config(cluster, newTenant("neighbour"), "app");
    neighbour.objects(KEPT).apply().await("Applied").delete().awaitGone();

    assertThat(fault.matched()).hasSize(1);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {"404|404 page not found", "200|<html>Sign in</html>", "200|{}"})
  void onlyTheServersWordThatAnObjectIsAbsentTakesItFromTheInventory(int code, String body) {
    Config config = applied(KEPT, DROPPED);
    var fault = proxy.always(about("configmaps", "dropped"), Fault.answer(code, body));

    config.objects(KEPT).apply().await("PruneFailed");
    assertThat(config.inventory()).contains("ConfigMap/dropped");

    fault.close();
    config.await("Applied");
    assertThat(exists("configmaps", "dropped")).isFalse();
  }

  @ParameterizedTest
  @ValueSource(strings = {"<html>Sign in</html>", "{\"kind\": \"APIGroupList\", \"groups\": []}"})
  void anUnreadableDiscoveryNeverMeansThatThereAreNoKinds(String body) {
    Config config = applied(deployment("web", 1));
    var fault = proxy.always(request -> request.uri().equals("/apis"), Fault.answer(200, body));
    operator.restart();

    config.delete().await("PruneFailed", "unreadable answer");
    assertThat(config.inventory()).containsExactly("Deployment/web");

    fault.close();
    config.awaitGone();
    assertThat(exists(DEPLOYMENTS, "web")).isFalse();
  }

  @Test
  void aDroppedObjectIsPrunedAtWhicheverVersionIsServedAndWaitsForOne() {
    grantClusterWide("widgets");
    var kind = new WidgetKind(cluster, tenant.namespace() + ".test").serve("v1", "v2");
    Config config = applied(KEPT, widget(kind.group(), "first"), widget(kind.group(), "second"));

    kind.serve("v1");
    config.objects(KEPT, widget(kind.group(), "second")).apply().await("Applied");
    assertThat(exists(kind.group() + "/v1/widgets", "first")).isFalse();

    config.set("suspend", true).apply().await("Suspended");
    kind.serve();
    config.objects(KEPT).set("suspend", false).apply().await("PruneFailed", "not served just now");
    assertThat(config.inventory()).contains("Widget/second");

    kind.serve("v2");
    config.await("Applied");
    assertThat(kind.all("v2").path("items")).isEmpty();
  }

  @Test
  void whereDefinitionsMayNotBeListedAnObjectOfAMissingKindStaysTrackedAndFailsNothing() {
    confine();
    grantClusterWide("widgets");
    var kind = new WidgetKind(cluster, tenant.namespace() + ".test").serve("v1");
    Config config =
        applied(KEPT, widget(kind.group(), "w")).set("suspend", true).apply().await("Suspended");
    proxy.always(
        request -> request.isList() && request.has("/customresourcedefinitions"),
        Fault.refuse(403));
    kind.serve();

    config.objects(KEPT).set("suspend", false).apply().await("Applied");
    assertThat(config.inventory()).contains("Widget/w");

    config.delete().awaitGone();
    config.awaitEvent("Orphaned", "kind is not served", "Widget");
    kind.serve("v1");
  }

  @Test
  void whereANamespaceMayNotBeListedWhatIsReleasedWithItStillProtectsIt() {
    confine();
    grantClusterWide("namespaces", "widgets");
    var kind = new WidgetKind(cluster, tenant.namespace() + ".test").serve("v1");
    String inner = tenant.namespace() + "-inner";
    proxy.always(
        request -> request.isList() && request.has("/namespaces/" + inner), Fault.refuse(403));
    Config config =
        applied(
            KEPT,
            annotated(namespace(inner), "prune", "enabled"),
            inNamespace(annotated(widget(kind.group(), "kept"), "prune", "disabled"), inner),
            inNamespace(held(widget(kind.group(), "slow")), inner));

    config.objects(KEPT).apply().await("Progressing", "slow");
    patch("widgets." + kind.group(), "slow", NO_FINALIZERS, "--namespace=" + inner);
    config.await("Applied");

    assertThat(isIntact(live("namespaces", inner))).isTrue();
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void aSearchThatIsRefusedWhereTheOperatorMayListDeletesNothing(boolean byServer) {
    grantClusterWide("namespaces");
    String inner = tenant.namespace() + "-inner";
    Config config = applied(KEPT, annotated(namespace(inner), "prune", "enabled"));
    var fault =
        proxy.always(
            request -> request.isList() && request.has("/namespaces/" + inner),
            byServer ? Fault.refuse(403) : Fault.answer(403, "<html></html>"));

    config.objects(KEPT).apply().await("PruneFailed");

    assertThat(isIntact(live("namespaces", inner))).isTrue();
    fault.close();
    config.await("Applied");
    assertThat(exists("namespaces", inner)).isFalse();
  }

  @Test
  void aControllerStaysWhileItsCustomResourceCannotBeDeleted() {
    grantClusterWide("widgets");
    var kind = new WidgetKind(cluster, tenant.namespace() + ".test").serve("v1");
    Config config = applied(KEPT, deployment("controller", 1), widget(kind.group(), "w"));
    var fault = proxy.always(about("widgets", "w").and(method("DELETE")), Fault.refuse(500));

    config.objects(KEPT).apply().await("PruneFailed", "injected");

    assertThat(isIntact(live(DEPLOYMENTS, "controller"))).isTrue();
    fault.close();
    assertThat(config.await("Applied").inventory()).containsExactly("ConfigMap/kept");
  }

  @Test
  void aDeletionGivesUpAtItsTimeoutThoughDiscoveryNeverWorks() {
    Config config = applied(KEPT).set("timeout", "1s").apply().await("Applied");
    proxy.always(request -> request.uri().equals("/apis"), Fault.refuse(500));
    operator.restart();

    config.delete().awaitGone();

    config.awaitEvent("Orphaned", "PruneFailed", "kept");
  }

  private void confine() {
    var confined = new HashMap<>(settings());
    confined.put("DHALL_NAMESPACES", tenant.namespace());
    operator = cluster.operator(confined);
  }
}
