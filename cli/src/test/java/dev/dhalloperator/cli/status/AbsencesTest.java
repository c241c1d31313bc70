package dev.dhalloperator.cli.status;

import static org.assertj.core.api.Assertions.assertThat;

import dev.dhalloperator.cli.Dhallctl;
import dev.dhalloperator.cli.cluster.ObjectKind;
import dev.dhalloperator.cli.status.ObjectState.Verdict;
import dev.dhalloperator.manifests.ObjectId;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AbsencesTest {
  private static final ObjectState ABSENT =
      ObjectState.missing(
          new ObjectId("batch", "Job", "a", "b"), new ObjectKind("batch", "v1", "Job"));

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          HEALTHY     | null | job: { outcome: Complete }
          FAILED      | null | job: { outcome: Failed }
          MISSING     | null | job: { outcome: Running }
          MISSING     | null | wave: 1
          MISSING     | 1    | wave: 1
          PROGRESSING | -1   | job: null
          """)
  void statusTellsWhyAnObjectDoesNotExist(Verdict expected, String reached, String fields) {
    String yaml =
        "status: { wave: %s, inventory: [ { group: batch, kind: Job, namespace: a, name: b, %s } ] }"
            .formatted(reached, fields);
    var config = new LiveConfig(Dhallctl.parse(yaml).getFirst());

    assertThat(Absences.explain(config, List.of(ABSENT)))
        .map(ObjectState::verdict)
        .containsExactly(expected);
  }
}
