package dev.dhalloperator.operator.drift;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RepairPaceTest {
  private static final Instant START = Instant.parse("2030-01-01T00:00:00Z");

  private final RepairPace pace = new RepairPace();

  private void fight(int rounds) {
    for (int round = 0; round < rounds; round++) {
      pace.drifted(START);
      pace.repaired(START);
    }
  }

  @Test
  void theFirstTenRepairsAreNotHeldUp() {
    fight(9);
    assertThat(pace.nextRepair()).isBefore(START);
  }

  @ParameterizedTest
  @CsvSource({"10, 2", "11, 4", "12, 8", "17, 256", "100, 256"})
  void afterThatThePauseDoublesUpToAFewMinutes(int repairs, int seconds) {
    fight(repairs);
    assertThat(pace.nextRepair()).isEqualTo(START.plusSeconds(seconds));
  }

  @Test
  void aRepairThatLastsHalfAMinuteEndsTheFight() {
    fight(20);
    pace.drifted(START.plusSeconds(30));
    assertThat(pace.nextRepair()).isAfter(START);
    pace.drifted(START.plusSeconds(31));
    assertThat(pace.nextRepair()).isBefore(START);
  }
}
