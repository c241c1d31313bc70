package dev.dhalloperator.cli.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import dev.dhalloperator.cli.Dhallctl;
import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What is decided before kubectl starts. */
class KubectlStartTest {
  @TempDir Path directory;

  @ParameterizedTest
  @ValueSource(strings = {"status", "reconcile", "suspend", "resume"})
  void saysThatThereIsNoKubectl(String command) {
    assertThat(new Dhallctl(directory).run(command, "shop").failure(1))
        .contains("needs kubectl on the PATH");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          suspend -- --all           | is no name of a DhallConfig
          suspend secrets/token      | give a namespace with -n
          suspend a,b                | is no name of a DhallConfig
          suspend a b                | name one DhallConfig
          status                     | name one DhallConfig
          status a -n ../b           | is no name of a namespace
          status a --namespace=      | is no name of a namespace
          status a --timeout 30      | takes a time such as 30s
          status a --timeout 0s      | takes a time such as 30s
          """)
  void refusesWhatKubectlWouldMisread(String line, String message) {
    assertThat(new Dhallctl(directory).run(line.split(" ", -1)).failure(2)).contains(message);
  }
}
