package dev.dhalloperator.cli.status;

import static org.assertj.core.api.Assertions.assertThat;

import dev.dhalloperator.cli.Dhallctl;
import org.junit.jupiter.api.Test;

class ReconcileRequestTest {
  private final ReconcileRequest request =
      new ReconcileRequest(config("pending", "old", "Applied", 2), "ours");

  private static LiveConfig config(String asked, String handled, String reason, int observed) {
    String yaml =
        """
        metadata: { generation: 2, annotations: { dhall-operator.dev/reconcile-at: '%s' } }
        status:
          observedGeneration: %s
          lastHandledReconcileAt: '%s'
          conditions: [ { type: Ready, reason: %s } ]
        """
            .formatted(asked, observed, handled, reason);
    return new LiveConfig(Dhallctl.parse(yaml).getFirst());
  }

  @Test
  void theResultOfAnEarlierRequestIsNoAnswer() {
    assertThat(request.isAnsweredIn(config("ours", "old", "Applied", 2))).isFalse();
    assertThat(request.isAnsweredIn(config("ours", "pending", "Applied", 2))).isFalse();
    assertThat(request.isAnsweredIn(config("ours", "ours", "TypeError", 2))).isTrue();
  }

  @Test
  void norIsItOnceAToolRestoresOrRemovesTheAnnotation() {
    assertThat(request.isAnsweredIn(config("old", "old", "Applied", 2))).isFalse();
    assertThat(request.isAnsweredIn(config("pending", "pending", "Applied", 2))).isFalse();
    assertThat(request.isAnsweredIn(config("", "", "Applied", 2))).isFalse();
  }

  @Test
  void theResultOfARequestThatReplacedOursIsAnAnswer() {
    assertThat(request.isAnsweredIn(config("second", "old", "Applied", 2))).isFalse();
    assertThat(request.isAnsweredIn(config("third", "second", "Applied", 2))).isTrue();
  }

  @Test
  void aWaitOrTheResultOfAnEarlierSpecIsNoAnswer() {
    assertThat(request.isAnsweredIn(config("ours", "ours", "Progressing", 2))).isFalse();
    assertThat(request.isAnsweredIn(config("ours", "ours", "DependencyNotReady", 2))).isFalse();
    assertThat(request.isAnsweredIn(config("ours", "ours", "Applied", 1))).isFalse();
    assertThat(request.isAnsweredIn(config("", "", "Applied", 2))).isTrue();
  }
}
