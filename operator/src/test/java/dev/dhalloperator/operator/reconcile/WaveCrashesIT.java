package dev.dhalloperator.operator.reconcile;

import static org.assertj.core.api.Assertions.assertThat;

import dev.dhalloperator.testing.Eventually;
import dev.dhalloperator.testing.Fault;
import dev.dhalloperator.testing.FaultProxy;
import java.util.List;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/**
 * Kills the operator after each write of a rollout. Every config is cut off at a write of its own,
 * so one kill serves them all. {@code -Dcrash.rounds=N} adds rounds of three kills at random
 * writes.
 */
class WaveCrashesIT extends ProxiedFixture {
  private static final int ROUNDS = Integer.getInteger("crash.rounds", 0);

  /** More than the writes of one release, to its objects and its status. */
  private static final int STEPS = 16;

  private final Random random = new Random(1);

  @Test
  void aKillAfterAnyWriteRepeatsNoJobAndBreaksNoOrder() {
    var controllers = new Controllers(cluster, tenant);
    List<MigratedApp> apps =
        IntStream.range(0, STEPS).mapToObj(n -> new MigratedApp(controllers, nameOf(n))).toList();
    List<Integer> everyStep = IntStream.range(0, STEPS).boxed().toList();

    // The first installs, and the second upgrades and prunes.
    for (int release = 0; release < 2; release++) {
      List<AtomicInteger> left = allow(everyStep);
      apps.forEach(app -> app.release(false));
      killOnceCutOff(apps, left);
      assertThat(left.getLast()).as("writes to spare").hasNonNegativeValue();
      apps.parallelStream().forEach(MigratedApp::check);
    }
    for (int round = 0; round < ROUNDS; round++) {
      for (int kill = 0; kill < 3; kill++) {
        List<AtomicInteger> left = allow(random.ints(STEPS, 0, STEPS / 2).boxed().toList());
        boolean first = kill == 0;
        apps.stream()
            .filter(_ -> first || random.nextInt(4) == 0)
            .forEach(app -> app.release(false));
        killOnceCutOff(apps, left);
      }
      apps.parallelStream().forEach(MigratedApp::check);
    }
    assertThat(operator.log()).doesNotContain("unexpected failure");
  }

  /** Lets so many writes of each config through, and gives what is left of those numbers. */
  private List<AtomicInteger> allow(List<Integer> writes) {
    List<AtomicInteger> left = writes.stream().map(AtomicInteger::new).toList();
    for (int n = 0; n < STEPS; n++) {
      String name = "/" + nameOf(n);
      AtomicInteger own = left.get(n);
      proxy.always(
          (FaultProxy.Request request) ->
              request.isWrite()
                  && request.has(tenant.namespace(), name)
                  && own.decrementAndGet() < 0,
          Fault.refuse(503));
    }
    return left;
  }

  private void killOnceCutOff(List<MigratedApp> apps, List<AtomicInteger> left) {
    IntStream.range(0, STEPS)
        .parallel()
        .forEach(
            n ->
                Eventually.holds(
                    () -> {
                      apps.get(n).play();
                      if (left.get(n).get() >= 0) {
                        apps.get(n).config().assertReason("Applied", "");
                      }
                    }));
    operator.kill();
    // Jobs finish, and expire if they may, while nobody is looking.
    for (int step = 0; step < 2; step++) {
      apps.parallelStream().forEach(MigratedApp::play);
    }
    proxy.heal();
    operator.restart();
  }

  private static String nameOf(int number) {
    return "app%02d".formatted(number);
  }
}
