package dev.dhalloperator.operator.reconcile.outcome;

import static org.assertj.core.api.Assertions.assertThat;

import dev.dhalloperator.operator.api.ReadyReason;
import dev.dhalloperator.operator.reconcile.outcome.Outcome.Progress;
import java.time.Instant;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class OutcomeTest {
  private static final Problem LASTING = Problem.lasting(ReadyReason.RenderError, "twice");
  private static final Problem PASSING = Problem.passing(ReadyReason.Forbidden, "no right");

  @Test
  void aConfigStallsOnlyIfEveryProblemNeedsAnEdit() {
    assertThat(LASTING.outcome().progress()).isEqualTo(Progress.STALLED);

    Outcome mixed = Problem.outcomeOf(List.of(LASTING, PASSING, LASTING));
    assertThat(mixed.progress()).isEqualTo(Progress.RETRYING);
    assertThat(mixed.reason()).isEqualTo(ReadyReason.RenderError);
    assertThat(mixed.message()).isEqualTo("twice\nno right");
  }

  @Test
  void aFailedRepairIsAddedOnceAndRetriedByTheEarlierDeadline() {
    Outcome repair = Problem.outcomeOf(List.of(LASTING, PASSING)).until(Instant.ofEpochSecond(1));
    Outcome both = LASTING.outcome().until(Instant.ofEpochSecond(2)).alongWith(repair);

    assertThat(both.message()).isEqualTo("twice\nno right");
    assertThat(both.diagnostics()).hasSize(2);
    assertThat(both.progress()).isEqualTo(Progress.RETRYING);
    assertThat(both.deadline()).contains(Instant.ofEpochSecond(1));
  }

  @Test
  void aLongTextIsCutBetweenCharacters() {
    assertThat(StatusText.bounded("😀".repeat(1_001))).isEqualTo("😀".repeat(997) + "...");
    assertThat(StatusText.bounded("😀".repeat(1_000))).isEqualTo("😀".repeat(1_000));
  }

  @Test
  void aLongListSaysHowManyItLeavesOut() {
    assertThat(StatusText.listed(IntStream.rangeClosed(1, 12).boxed().toList()))
        .isEqualTo("1, 2, 3, 4, 5, 6, 7, 8, 9, 10 and 2 more");
  }
}
