package dev.dhalloperator.cli.command;

import static org.assertj.core.api.Assertions.assertThat;

import dev.dhalloperator.cli.Dhallctl;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What plan says before it needs a cluster. There is no kubectl on this PATH. */
class PlanCommandTest {
  private static final String SHOP =
      """
      apiVersion: dhall-operator.dev/v1alpha1
      kind: DhallConfig
      metadata: { name: shop, namespace: team-a }
      spec:
        expression: ./app.dhall
      """;

  private Dhallctl dhallctl;

  @BeforeEach
  void start(@TempDir Path folder) {
    dhallctl =
        new Dhallctl(folder)
            .file("shop.yaml", SHOP)
            .file("typo.yaml", SHOP + "  intervall: 1m\n")
            .file("broken.yaml", "a: [")
            .file("other.yaml", "{ apiVersion: v1, kind: Service }");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          2 | shop.yaml --name shop             | a manifest or --name, not both
          2 | shop.yaml --ref a --source .      | exclude each other
          2 | --name shop --ref refs/pull/1/head | give its commit's whole hash
          2 | --name shop --ref=                | --ref takes a branch
          1 | shop                              | use --name shop
          1 | app.dhall                         | pipe pack into plan
          1 | other.yaml                        | there is no DhallConfig in other.yaml
          1 | broken.yaml                       | broken.yaml:1:
          1 | typo.yaml                         | typo.yaml:6:3
          1 | shop.yaml -n team-b               | is in the namespace team-a, but -n says team-b
          1 | shop.yaml --source gone           | gone is not a folder
          1 | shop.yaml                         | needs kubectl on the PATH
          """)
  void saysWhatIsWrong(int status, String line, String words) {
    assertThat(dhallctl.run(("plan " + line).split(" ", -1)).failure(status)).contains(words);
  }

  @Test
  void aFileThatIsNamedTwiceCountsOnce() {
    assertThat(dhallctl.run("plan", "typo.yaml", "./typo.yaml").out())
        .contains("Faults in 1 config.");
  }

  @Test
  void aMistakeInTheManifestIsInTheReportToo() {
    assertThat(dhallctl.run("plan", "typo.yaml", "-o", "markdown").out())
        .contains("Faults in 1 config.", "`team-a/shop`", "intervall");
  }
}
