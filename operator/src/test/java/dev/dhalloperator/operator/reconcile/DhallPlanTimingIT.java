package dev.dhalloperator.operator.reconcile;

import static dev.dhalloperator.operator.reconcile.Samples.configMap;
import static dev.dhalloperator.operator.reconcile.Samples.deployment;
import static org.assertj.core.api.Assertions.assertThat;

import dev.dhalloperator.testing.Eventually;
import dev.dhalloperator.testing.Fault;
import dev.dhalloperator.testing.FaultProxy;
import dev.dhalloperator.testing.Tenant;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** Plans beside a busy config, a flood of other plans, and a server that fails. */
class DhallPlanTimingIT extends ProxiedFixture {
  private final CompletableFuture<Boolean> released = new CompletableFuture<>();

  @AfterEach
  void release() {
    released.complete(true);
  }

  @Test
  void aPlanMadeInTheMiddleOfAnApplyWaitsForItsEnd() {
    Config config = applied(configMap("first", "old"), deployment("last", 1));
    var held =
        proxy.always(
            about("deployments", "last").and(FaultProxy.Request::isWrite),
            Fault.after(released::join));
    config.objects(configMap("first", "new"), deployment("last", 2)).apply();
    held.await(1);

    Plan plan = planWith("{ configName: app }");
    planOf(config("other").objects(configMap("other", "x"))).await("Planned");
    assertThat(plan.isAnswered()).isFalse();
    release();

    plan.await("Planned", "change nothing");
  }

  @Test
  void aPlanThatAnApplyOvertakesIsMadeAgainAndDoesNotHoldItUp() {
    Config config = applied(configMap("kept", "x"));
    var held = proxy.always(about("configmaps", "proposed"), Fault.after(released::join));
    Plan plan = planOf(config.objects(configMap("kept", "x"), configMap("proposed", "x")));
    held.await(1);

    config.objects(configMap("kept", "x"), configMap("meanwhile", "x")).apply().await("Applied");
    release();

    assertThat(plan.await("Planned").actions())
        .containsExactly("Prune ConfigMap/meanwhile", "Create ConfigMap/proposed");
  }

  @Test
  void aFloodOfPlansHoldsUpNeitherConfigsNorTheirNeighboursPlans() {
    String slow =
        cluster
            .web()
            .serve(
                exchange -> {
                  released.join();
                  exchange.sendResponseHeaders(404, -1);
                });
    // More than a namespace's share of the renders, and each would keep its turn.
    List<Plan> flood =
        IntStream.range(0, 12)
            .mapToObj(n -> "%s/%s.dhall sha256:%064d".formatted(slow, n, n))
            .map(expression -> planOf(config("app").expression(expression)))
            .toList();
    Eventually.until("the first render", () -> !cluster.web().requestsUnder(slow).isEmpty());

    applied(configMap("settings", "x"));
    Tenant neighbour = newTenant("neighbour");
    Config theirs = new Config(cluster, neighbour, "app").objects(configMap("a", "x"));
    Plan.of(cluster, neighbour, theirs).await("Planned");

    assertThat(flood).noneMatch(Plan::isAnswered);
    assertThat(cluster.web().requestsUnder(slow)).hasSize(1);
    release();
    flood.forEach(plan -> plan.await("ImportError"));
  }

  @Test
  void aServerThatFailsTheDryRunGivesAnAnswerThatSaysSo() {
    proxy.always(about("configmaps", "a"), Fault.refuse(503));

    planOf(config("app").objects(configMap("a", "x"))).await("ApplyFailed", "injected");
  }

  @Test
  void anAnswerThatCannotBeStoredAtFirstIsStoredLater() {
    var fault =
        proxy.first(
            3,
            request -> request.has(tenant.namespace(), "dhallplans", "/status"),
            Fault.refuse(500));

    planOf(config("app").objects(configMap("a", "x"))).await("Planned", "create 1");

    assertThat(fault.matched()).hasSize(4);
  }
}
