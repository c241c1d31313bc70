package dev.dhalloperator.operator.reconcile.scheduling;

import static org.assertj.core.api.Assertions.assertThat;

import dev.dhalloperator.manifests.health.Health;
import dev.dhalloperator.operator.Quoted;
import dev.dhalloperator.operator.api.DhallConfig;
import dev.dhalloperator.operator.api.DhallConfigStatus;
import dev.dhalloperator.operator.api.ReadyReason;
import dev.dhalloperator.operator.api.StatusDiagnostic;
import dev.dhalloperator.operator.cluster.Address;
import dev.dhalloperator.operator.cluster.ResourceType;
import dev.dhalloperator.operator.health.HealthCheck.Finding;
import dev.dhalloperator.operator.reconcile.outcome.Outcome;
import dev.dhalloperator.operator.reconcile.stored.DecodedConfig;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class HealthWaitTest {
  private static final Address WEB = ResourceType.CONFIG_MAP.at("a", "web");
  private static final Address WORKER = ResourceType.CONFIG_MAP.at("a", "worker");
  private static final String TIMEOUT =
      "'reason': 'Unhealthy', 'path': 'spec.timeout', 'message': 'any words'";

  private final DhallConfig config = Quoted.config(1, "'timeout': '1m'");
  private final List<Address> read = new ArrayList<>();
  private Map<Address, Health> unwell =
      Map.of(WEB, new Health(Health.State.IN_PROGRESS, "starting"));
  private Instant now = Instant.parse("2030-01-01T00:00:00Z");
  private final HealthWait wait = new HealthWait(() -> now);

  private Optional<Outcome> look(String revision, DhallConfigStatus before) {
    return wait.look(
        config, revision, Optional.empty(), List.of(WEB, WORKER), this::notCurrent, before);
  }

  private Optional<Outcome> lookAtWave(int wave, Address object, DhallConfigStatus before) {
    var turn = Optional.of(new HealthWait.Turn(wave, wave + 1));
    return wait.look(config, "r1", turn, List.of(object), this::notCurrent, before);
  }

  private Outcome look(String revision) {
    return look(revision, DhallConfigStatus.EMPTY).orElseThrow();
  }

  private List<Finding> notCurrent(List<Address> objects) {
    read.addAll(objects);
    return objects.stream()
        .filter(unwell::containsKey)
        .map(each -> new Finding(each, unwell.get(each)))
        .toList();
  }

  private static DhallConfigStatus stored(long generation, String revision, String diagnostic) {
    String json =
        "{'status': {'observedGeneration': %s, 'lastAppliedRevision': '%s', 'diagnostics': [{%s}]}}"
            .formatted(generation, revision, diagnostic);
    return DecodedConfig.statusOf(Quoted.object(json));
  }

  @Test
  void itWaitsUntilTheTimeoutAndThenSaysSoAsData() {
    Instant deadline = now.plusSeconds(60);
    assertThat(look("r1").deadline()).contains(deadline);
    now = deadline.minusSeconds(1);
    assertThat(look("r1").reason()).isEqualTo(ReadyReason.Progressing);

    now = deadline;
    Outcome late = look("r1");
    assertThat(late.reason()).isEqualTo(ReadyReason.Unhealthy);
    assertThat(late.diagnostics()).singleElement().matches(StatusDiagnostic::tellsOfTimeout);
  }

  @Test
  void aNewRevisionGetsTheWholeTimeout() {
    look("r1");
    now = now.plusSeconds(59);
    assertThat(look("r2").deadline()).contains(now.plusSeconds(60));
  }

  @Test
  void eachWaveGetsTheWholeTimeoutOnce() {
    DhallConfigStatus none = DhallConfigStatus.EMPTY;
    lookAtWave(0, WEB, none);
    now = now.plusSeconds(59);
    unwell = Map.of(WORKER, new Health(Health.State.IN_PROGRESS, "starting"));
    Instant deadline = now.plusSeconds(60);

    for (int pass = 0; pass < 2; pass++) {
      assertThat(lookAtWave(0, WEB, none)).isEmpty();
      assertThat(lookAtWave(1, WORKER, none).flatMap(Outcome::deadline)).contains(deadline);
      now = now.plusSeconds(10);
    }
  }

  @Test
  void aStoredTimeoutCountsOnlyForItsOwnWave() {
    String json =
        "{'status': {'observedGeneration': 1, 'lastAttemptedRevision': 'r1', 'wave': 0, 'diagnostics': [{%s}]}}"
            .formatted(TIMEOUT);
    DhallConfigStatus before = DecodedConfig.statusOf(Quoted.object(json));

    assertThat(lookAtWave(0, WEB, before).map(Outcome::reason)).contains(ReadyReason.Unhealthy);
    assertThat(lookAtWave(1, WEB, before).map(Outcome::reason)).contains(ReadyReason.Progressing);
  }

  @Test
  void aFailedObjectIsUnhealthyAtOnceAndIsNoTimeout() {
    unwell = Map.of(WEB, new Health(Health.State.FAILED, "crashing"));
    Outcome failed = look("r1");
    assertThat(failed.reason()).isEqualTo(ReadyReason.Unhealthy);
    assertThat(failed.diagnostics()).singleElement().matches(each -> !each.tellsOfTimeout());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        TIMEOUT,
        "'reason': 'Unhealthy', 'message': 'not healthy after 1m: as format version 1 has it'"
      })
  void aRestartGivesNoMoreTime(String diagnostic) {
    assertThat(look("r1", stored(1, "r1", diagnostic)).map(Outcome::reason))
        .contains(ReadyReason.Unhealthy);
  }

  @Test
  void anEarlierFailureOrAnotherRolloutsTimeoutDoesNotCount() {
    assertThat(
            List.of(
                stored(1, "r1", "'reason': 'Unhealthy', 'message': 'crashing'"),
                stored(0, "r1", TIMEOUT),
                stored(1, "r0", TIMEOUT)))
        .map(before -> look("r1", before).orElseThrow().reason())
        .containsOnly(ReadyReason.Progressing);
  }

  @Test
  void onlyLaggardsAreReadAgainUntilTheyHaveCaughtUp() {
    look("r1");
    read.clear();
    look("r1");
    assertThat(read).containsExactly(WEB);

    unwell = Map.of(WORKER, new Health(Health.State.IN_PROGRESS, "restarting"));
    assertThat(look("r1").message()).contains("worker");
    unwell = Map.of();
    assertThat(look("r1", DhallConfigStatus.EMPTY)).isEmpty();
  }
}
