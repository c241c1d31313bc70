package dev.dhalloperator.operator.cluster;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.dhalloperator.testing.Eventually;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.concurrent.FutureTask;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(60)
class GateTest {
  private final Gate gate = Gate.forComputing(1, 1);

  @Test
  void aStepThatStandsAsideLetsOthersInAndThenCountsAgain() throws Exception {
    Gate.Turn turn = gate.turnFor("slow");
    var last = new FutureTask<>(() -> gate.pass("other", () -> "last"));

    String first =
        turn.take(
            () -> {
              String overtaking = turn.aside(() -> gate.pass("other", () -> "first"));
              Thread.startVirtualThread(last);
              Eventually.until("the other step to wait", () -> gate.waiting() == 1);
              assertThat(last.isDone()).isFalse();
              return overtaking;
            });

    assertThat(List.of(first, last.get())).containsExactly("first", "last");
  }

  @Test
  void aFailedWaitLeavesTheGateAsWideAsItWas() throws Exception {
    Gate.Turn turn = gate.turnFor("slow");
    var next = new FutureTask<>(() -> gate.pass("other", () -> "next"));

    assertThatThrownBy(() -> turn.take(() -> turn.aside(() -> List.of().getFirst())))
        .isInstanceOf(NoSuchElementException.class);
    gate.pass(
        "slow",
        () -> {
          Thread.startVirtualThread(next);
          Eventually.until("the next step to wait", () -> gate.waiting() == 1);
          return assertThat(next.isDone()).isFalse();
        });

    assertThat(next.get()).isEqualTo("next");
  }
}
