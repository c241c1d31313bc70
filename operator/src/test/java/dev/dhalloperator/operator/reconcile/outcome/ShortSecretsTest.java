package dev.dhalloperator.operator.reconcile.outcome;

import static org.assertj.core.api.Assertions.assertThat;

import dev.dhalloperator.manifests.ObjectId;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ShortSecretsTest {
  private static final Redactor REDACTOR =
      Redactor.of(List.of(Redactor.NONE.withDecrypted(List.of("4711", "a$b", "0", "port\n"))));

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          the pin 4711, or a$b.  | the pin <hidden>, or <hidden>.
          not in [4711 80]       | not in [<hidden> 80]
          47110 and x4711        | 47110 and x4711
          spec.ports[0] is 0     | spec.ports[0] is <hidden>
          """)
  void areHiddenAsWholeWordsOfTheServer(String said, String shown) {
    assertThat(REDACTOR.serverText(new ObjectId("", "Service", "a", "db"), said)).isEqualTo(shown);
  }

  @Test
  void areHiddenInAPathOnlyWhereThatHasValues() {
    assertThat(REDACTOR.withoutSecrets("spec.ports[port=4711,name=\"a$b\",protocol=TCP].port"))
        .isEqualTo("spec.ports[port=<hidden>,name=<hidden>,protocol=TCP].port");
  }
}
