package dev.dhalloperator.operator.reconcile.scheduling;

import static org.assertj.core.api.Assertions.assertThat;

import dev.dhalloperator.operator.Quoted;
import dev.dhalloperator.operator.api.DhallConfig;
import dev.dhalloperator.operator.api.ReadyReason;
import dev.dhalloperator.operator.reconcile.outcome.Outcome;
import dev.dhalloperator.operator.reconcile.outcome.Outcome.Progress;
import dev.dhalloperator.operator.reconcile.scheduling.Schedule.Due;
import java.time.Duration;
import java.time.Instant;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ScheduleTest {
  private static final Outcome READY = Outcome.of(ReadyReason.Applied, Progress.READY, "");
  private static final Outcome FAILED = Outcome.waiting(ReadyReason.SourceError, "");

  private final DhallConfig config = Quoted.config(1, "'interval': '10m'");
  private Instant now = Instant.parse("2030-01-01T00:00:00Z");
  private final Schedule schedule = new Schedule(() -> now);

  private long millisecondsAfter(Outcome outcome) {
    return schedule.next(outcome, config.getSpec()).orElseThrow().toMillis();
  }

  @Test
  void retriesDoubleUpToHalfAMinute() {
    schedule.begin(config);
    assertThat(Stream.generate(() -> millisecondsAfter(FAILED)).limit(8))
        .containsExactly(500L, 1_000L, 2_000L, 4_000L, 8_000L, 16_000L, 30_000L, 30_000L);
  }

  @Test
  void aSuccessOrAnEditStartsTheRetriesAgain() {
    schedule.begin(config);
    millisecondsAfter(FAILED);
    assertThat(millisecondsAfter(READY)).isEqualTo(600_000);
    assertThat(millisecondsAfter(FAILED)).isEqualTo(500);

    schedule.begin(Quoted.config(2, "'interval': '10m'"));
    assertThat(millisecondsAfter(FAILED)).isEqualTo(500);
  }

  @Test
  void anEditRendersAndOnlyTheIntervalOrARequestReadsEveryObject() {
    assertThat(schedule.begin(config)).isEqualTo(Due.RECHECK);
    assertThat(schedule.begin(config)).isEqualTo(Due.NOTHING);

    config.getMetadata().setGeneration(2L);
    assertThat(schedule.begin(config)).isEqualTo(Due.RENDER);

    config.getMetadata().setAnnotations(Map.of(DhallConfig.RECONCILE_AT, "now"));
    assertThat(schedule.begin(config)).isEqualTo(Due.RECHECK);

    now = now.plus(Duration.ofMinutes(9));
    assertThat(schedule.begin(config)).isEqualTo(Due.NOTHING);
    now = now.plus(Duration.ofMinutes(1));
    assertThat(schedule.begin(config)).isEqualTo(Due.RECHECK);
  }

  @Test
  void repairsDoNotPutOffTheRecheck() {
    schedule.begin(config);
    now = now.plus(Duration.ofMinutes(9));
    schedule.begin(config);
    assertThat(millisecondsAfter(READY)).isEqualTo(60_000);
  }

  @Test
  void aPassThatOutlastsTheIntervalIsStillFollowedByAPause() {
    schedule.begin(config);
    now = now.plus(Duration.ofHours(1));
    assertThat(millisecondsAfter(READY)).isEqualTo(500);
  }

  @Test
  void aDeadlineComesBeforeARetry() {
    schedule.begin(config);
    assertThat(millisecondsAfter(FAILED.until(now.plusMillis(100)))).isEqualTo(100);
  }

  @Test
  void aSuspendedConfigIsNotVisited() {
    Outcome suspended = Outcome.of(ReadyReason.Suspended, Progress.SUSPENDED, "");
    assertThat(schedule.next(suspended, config.getSpec())).isEmpty();
  }
}
