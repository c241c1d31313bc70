package dev.dhalloperator.operator.reconcile;

import static dev.dhalloperator.operator.reconcile.Samples.DEPLOYMENTS;
import static dev.dhalloperator.operator.reconcile.Samples.configMap;
import static dev.dhalloperator.operator.reconcile.Samples.configMaps;
import static dev.dhalloperator.operator.reconcile.Samples.deployment;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import dev.dhalloperator.testing.AuditTrail;
import dev.dhalloperator.testing.Eventually;
import dev.dhalloperator.testing.Fault;
import dev.dhalloperator.testing.FaultProxy;
import java.time.Duration;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Watches that expire, are put off or keep failing. */
class WatchFaultsIT extends ProxiedFixture {
  private static final Predicate<FaultProxy.Request> CONFIG_MAPS =
      request -> request.has("/api/v1/configmaps?", "labelSelector=dhall-operator.dev/owner");
  private static final Predicate<FaultProxy.Request> CONFIGS =
      request -> request.has("/v1alpha1/dhallconfigs?", "labelSelector=!dhall-operator.dev/shard");

  @Test
  void whatChangedWhileAWatchsPositionExpiredIsFoundByANewList() {
    Config config = applied(configMap("deleted", "x"), configMap("edited", "x"));
    Predicate<FaultProxy.Request> either = CONFIG_MAPS.or(CONFIGS);
    var away = proxy.always(either, Fault.refuse(503));
    proxy.cutWatches();
    away.await(2);
    kubectl("delete", "configmap", "deleted");
    patch("configmap", "edited", "{\"data\": {\"value\": \"y\"}}");
    Config created = config("created").objects(configMap("created", "x")).apply();

    // No watch works from here on, so only a list can show the changes.
    proxy.always(either.and(FaultProxy.Request::isWatch), Fault.endWatch(410));
    away.close();

    awaitValue("deleted", "x");
    awaitValue("edited", "x");
    created.await("Applied");
    config.await("Applied");
  }

  @Test
  void aListOfSeveralPagesIsReadWholeThoughAPageExpires() {
    config("many").expression(configMaps("map-", 520)).apply().await("Applied");
    var away = proxy.always(CONFIG_MAPS, Fault.refuse(503));
    proxy.cutWatches();
    away.await(1);
    // The last in the server's order, and so never on the first page.
    patch(
        "configmap",
        "map-99",
        "{\"metadata\": {\"annotations\": {\"dhall-operator.dev/config\": \"x\"}}}");
    AuditTrail trail = cluster.audit();

    var laterPages =
        proxy.first(1, CONFIG_MAPS.and(request -> request.has("continue=")), Fault.refuse(410));
    proxy.always(CONFIG_MAPS.and(FaultProxy.Request::isWatch), Fault.endWatch(410));
    away.close();

    laterPages.await(3);
    Eventually.holds(
        () -> assertThat(objectWrites(trail)).containsExactly("patch configmaps/map-99"));
    assertThat(trail.requests(tenant.namespace()))
        .filteredOn(request -> request.resource().equals("configmaps"))
        .as("no object was taken for deleted")
        .allMatch(request -> request.name().equals("map-99"));
  }

  @Test
  void everyPageOfConfigsIsReadAtStart() {
    operator.kill();
    List<Config> configs =
        IntStream.range(0, 60).mapToObj(n -> config("app-" + n).expression("{=}")).toList();
    tenant.apply(configs.stream().map(Config::manifest).collect(joining("\n")));
    var laterPages = proxy.observe(CONFIGS.and(request -> request.has("continue=")));

    operator.restart();

    configs.forEach(config -> config.await("EmptyRender"));
    assertThat(laterPages.matched()).isNotEmpty();
  }

  @Test
  void aDependantOnAPageThatIsStillToComeGoesFirst() {
    Config controller = config("a-controller").objects(deployment("controller", 1));
    controller.apply().await("Applied");
    Config dependant = config("z-dependant").objects(configMap("served", "x"));
    dependant.setJson("dependsOn", "[{\"name\": \"a-controller\"}]").apply().await("Applied");
    operator.kill();
    tenant.apply(
        IntStream.range(0, 60)
            .mapToObj(n -> config("between-" + n).expression("{=}").manifest())
            .collect(joining("\n")));
    controller.delete();
    dependant.delete();
    var laterPages =
        proxy.always(CONFIGS.and(request -> request.has("continue=")), Fault.refuse(503));

    operator.restart();

    controller.await("Progressing", "depend on this one: z-dependant");
    assertThat(isIntact(live(DEPLOYMENTS, "controller"))).isTrue();
    laterPages.close();
    controller.awaitGone();
  }

  @Test
  void aWatchThatIsToldToWaitDoesSo() {
    Duration pause = Duration.ofSeconds(2);
    applied(configMap("settings", "x"));
    var fault = proxy.first(1, CONFIGS, Fault.throttle(pause));

    proxy.cutWatches();

    fault.await(2);
    assertThat(fault.matched().get(1).at())
        .isAfterOrEqualTo(fault.matched().getFirst().at().plus(pause));
  }

  @ParameterizedTest
  @CsvSource({"500,''", "403,''", "404,<html></html>", "200,''", "200,<html>Sign in</html>"})
  void aWatchThatKeepsFailingShowsInTheLogAndTheMetricsUntilItWorks(int code, String body) {
    applied(configMap("settings", "x"));
    Eventually.holds(() -> assertThat(watchMetric("dhall_watches_failing", "applied")).isZero());
    double failures = watchMetric("dhall_watch_failures_total", "applied");
    int logged = operator.log().length();
    var fault =
        proxy.always(CONFIG_MAPS.and(FaultProxy.Request::isWatch), Fault.answer(code, body));

    proxy.cutWatches();

    Eventually.holds(
        () ->
            assertThat(operator.log().substring(logged))
                .contains("The watch on configmaps has failed"));
    assertThat(watchMetric("dhall_watches_failing", "applied")).isOne();
    assertThat(watchMetric("dhall_watch_failures_total", "applied"))
        .isGreaterThanOrEqualTo(failures + 3);

    kubectl("delete", "configmap", "settings");
    fault.close();
    awaitValue("settings", "x");
    assertThat(watchMetric("dhall_watches_failing", "applied")).isZero();
    assertThat(operator.log().substring(logged)).contains("The watch on configmaps works again");
  }
}
