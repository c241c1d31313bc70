package dev.dhalloperator.operator.reconcile.status;

import static org.assertj.core.api.Assertions.assertThat;

import dev.dhalloperator.operator.Quoted;
import dev.dhalloperator.operator.api.Condition;
import dev.dhalloperator.operator.api.DhallConfigStatus;
import dev.dhalloperator.operator.api.ReadyReason;
import dev.dhalloperator.operator.reconcile.outcome.Outcome;
import dev.dhalloperator.operator.reconcile.outcome.Outcome.Progress;
import dev.dhalloperator.operator.reconcile.stored.DecodedConfig;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ConditionsTest {
  private static final String LONG_AGO = "2020-01-01T00:00:00Z";
  private static final DhallConfigStatus NOT_READY =
      DecodedConfig.statusOf(
          Quoted.object(
              "{'status': {'conditions': [{'type': 'Ready', 'status': 'False', 'reason': 'TypeError', 'lastTransitionTime': '%s'}]}}"
                  .formatted(LONG_AGO)));

  private static List<Condition> after(Progress progress) {
    return Conditions.of(Outcome.of(ReadyReason.Progressing, progress, "one\ntwo"), 1, NOT_READY);
  }

  @ParameterizedTest
  @CsvSource({
    "READY, Ready=True",
    "SUSPENDED, Ready=False",
    "RETRYING, Ready=False Reconciling=True",
    "STALLED, Ready=False Stalled=True"
  })
  void followKstatus(Progress progress, String expected) {
    assertThat(after(progress))
        .map(each -> each.type() + "=" + each.status())
        .containsExactly(expected.split(" ", -1));
  }

  @Test
  void theTransitionTimeMovesOnlyWithTheStatus() {
    assertThat(after(Progress.STALLED).getFirst().lastTransitionTime()).isEqualTo(LONG_AGO);
    assertThat(after(Progress.READY).getFirst().lastTransitionTime()).isGreaterThan(LONG_AGO);
  }

  @Test
  void onlyReadyHasTheWholeMessage() {
    assertThat(after(Progress.STALLED)).map(Condition::message).containsExactly("one\ntwo", "one");
  }
}
