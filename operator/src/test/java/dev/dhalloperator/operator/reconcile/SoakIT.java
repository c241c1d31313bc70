package dev.dhalloperator.operator.reconcile;

import static org.assertj.core.api.Assertions.assertThat;

import dev.dhalloperator.testing.Fault;
import dev.dhalloperator.testing.FaultProxy;
import dev.dhalloperator.testing.OperatorProcess;
import dev.dhalloperator.testing.Relay;
import dev.dhalloperator.testing.Tenant;
import dev.dhalloperator.testing.TestCluster;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Edits configs at random while things break. The seed fixes the edits, though not the timing. */
class SoakIT {
  private static final int FAULTS = Integer.getInteger("soak.faults", 20);
  private static final long SEED = Long.getLong("soak.seed", 1);

  /** The faults between two checks. Nothing is left to settle between them. */
  private static final List<Mishap> ROUND =
      Stream.concat(Stream.of(Mishap.values()), Stream.of(Mishap.KILL, Mishap.CUT)).toList();

  /** About as much traffic as an edit causes, so that faults strike at every point of a pass. */
  private static final int BUSIEST_EDIT = 120;

  /** Requests in a row that meet a fault of the proxy: enough to outlast the quick retries. */
  private static final int LONGEST_BURST = 40;

  private enum Mishap {
    KILL,
    CUT,
    RESTART_SERVER,
    THROTTLE,
    SERVER_ERRORS,
    LOST_ANSWERS,
    FOREIGN_ANSWERS,
    UPGRADE_DEFINITION
  }

  private final Random random = new Random(SEED);
  private final Map<Mishap, Integer> struck = new EnumMap<>(Mishap.class);
  private TestCluster cluster;
  private FaultProxy proxy;
  private Relay relay;
  private OperatorProcess operator;
  private WidgetKind widgets;
  private MigratedApp app;
  private int struckWhileBusy;

  @BeforeEach
  void startAnOperatorBehindARelayAndAProxy() {
    cluster = new TestCluster(Path.of("target/testenv/soak-" + ProcessHandle.current().pid()));
    proxy = cluster.proxy();
    relay = new Relay(proxy.port());
    widgets = new WidgetKind(cluster, "soak.test").serve("v1", "v2");
    Path kubeconfig = proxy.redirect(cluster.installation().kubeconfig(), relay.port());
    operator = new OperatorProcess(cluster.controlPlane(), kubeconfig, Map.of());
  }

  @AfterEach
  void stop() throws IOException {
    relay.close();
    cluster.close();
  }

  @Test
  void theClusterEndsAsLastRenderedWithNothingOrphanedOrReplaced() {
    Instant started = Instant.now();
    Tenant tenant = cluster.newTenant("soak");
    tenant.grantClusterWide("namespaces", "widgets");
    List<SoakedConfig> configs =
        Stream.of("a", "b", "c")
            .map(name -> new SoakedConfig(widgets, tenant, name, random.nextLong()))
            .toList();
    app = new MigratedApp(new Controllers(cluster, tenant), "migrated");

    for (int done = 0; done < FAULTS; done += ROUND.size()) {
      settle(configs);
      configs.forEach(SoakedConfig::prepareRound);
      var mishaps = new ArrayList<>(ROUND);
      Collections.shuffle(mishaps, random);
      for (Mishap mishap : mishaps) {
        configs.parallelStream().forEach(SoakedConfig::change);
        advanceTheApp();
        strike(mishap);
      }
    }
    settle(configs);

    var tally = new TreeMap<SoakedConfig.Finding, Integer>();
    configs.forEach(
        config -> config.tally().forEach((key, n) -> tally.merge(key, n, Integer::sum)));
    assertThat(tally).containsKey(SoakedConfig.Finding.UID_UNCHANGED);
    assertThat(operator.log()).doesNotContain("unexpected failure", "passed over");
    System.out.printf(
        "Seed %d: %s, %d of them while requests were under way; %s; %d migrations; %d s%n",
        SEED,
        struck,
        struckWhileBusy,
        tally,
        app.migrations(),
        Duration.between(started, Instant.now()).toSeconds());
  }

  private void settle(List<SoakedConfig> configs) {
    proxy.heal();
    configs.parallelStream().forEach(SoakedConfig::mend);
    configs.parallelStream().forEach(SoakedConfig::check);
    app.check();
  }

  /** Takes its rollout a step further, or starts another, so that faults meet it in every wave. */
  private void advanceTheApp() {
    app.play();
    if (random.nextInt(3) == 0) {
      app.release(random.nextInt(4) == 0);
    }
  }

  private void strike(Mishap mishap) {
    if (relay.awaitTraffic(1 + random.nextInt(BUSIEST_EDIT), Duration.ofSeconds(2))) {
      struckWhileBusy++;
    }
    struck.merge(mishap, 1, Integer::sum);
    switch (mishap) {
      case KILL -> operator.restart();
      case CUT -> relay.cut();
      case RESTART_SERVER -> cluster.restartApiServer();
      case THROTTLE -> burst(Fault.throttle(Duration.ofSeconds(1)), _ -> true);
      case SERVER_ERRORS -> burst(Fault.refuse(oneOf(500, 502, 503)), _ -> true);
      case LOST_ANSWERS -> burst(Fault.loseAnswer(), FaultProxy.Request::isWrite);
      case FOREIGN_ANSWERS -> burst(Fault.answer(oneOf(200, 404), "<html></html>"), _ -> true);
      case UPGRADE_DEFINITION -> upgradeDefinition();
    }
  }

  private void burst(Fault fault, Predicate<FaultProxy.Request> chosen) {
    proxy.first(1 + random.nextInt(LONGEST_BURST), chosen, fault);
  }

  /** For a moment no version is served, and then another is the preferred one. */
  private void upgradeDefinition() {
    boolean hadSecond = !widgets.all("v2").isMissingNode();
    widgets.serve();
    relay.awaitTraffic(BUSIEST_EDIT, Duration.ofSeconds(1));
    widgets.serve(hadSecond ? new String[] {"v1"} : new String[] {"v1", "v2"});
  }

  private int oneOf(int... choices) {
    return choices[random.nextInt(choices.length)];
  }
}
