package dev.dhalloperator.testing.compatibility;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ReleaseRecordTest {
  private static final String RELEASED = "--output | exists\n--output | one of | json\n";
  private static final List<Fact> WIDER =
      List.of(
          Fact.exists("--output"),
          Fact.oneOf("--output", List.of("yaml", "json")),
          Fact.exists("--file"));

  private Path file;

  @BeforeEach
  void writeTheRecord(@TempDir Path folder) throws IOException {
    file = Files.writeString(folder.resolve("cli.txt"), RELEASED);
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aBreakFailsWithItsStakesEvenWhileRecording(boolean recording) {
    assertThatThrownBy(() -> record(recording).check(List.of(Fact.exists("--out"))))
        .hasMessageContainingAll("cli.txt", "--output is gone", "Scripts would fail.");
    assertThat(file).hasContent(RELEASED);
  }

  @Test
  void anAdditionSaysHowToRecordIt() {
    assertThatThrownBy(() -> record(false).check(WIDER))
        .hasMessageContainingAll("breaks nothing", "--file | exists", "Run 'make record'");
    assertThat(file).hasContent(RELEASED);
  }

  @Test
  void recordingKeepsEveryLineAndSatisfiesTheCheck() throws IOException {
    record(true).check(WIDER);

    assertThat(file)
        .hasContent(
            """
            --file | exists
            --output | exists
            --output | one of | json
            --output | one of | json, yaml
            --output | lifted | one of | json
            """);
    record(false).check(WIDER);
  }

  @Test
  void aDeletedRecordIsNotStartedAfresh() throws IOException {
    Files.delete(file);

    assertThatThrownBy(() -> record(true).check(WIDER)).isInstanceOf(NoSuchFileException.class);
  }

  @ParameterizedTest
  @ValueSource(strings = {"--plain", "--plain | exits"})
  void aLineThatCannotBeReadIsNotPassedOver(String line) throws IOException {
    Files.writeString(file, RELEASED + line);

    assertThatThrownBy(() -> record(true).check(WIDER))
        .isInstanceOf(IllegalArgumentException.class);
    assertThat(file).content().endsWith(line);
  }

  private ReleaseRecord record(boolean recording) {
    return new ReleaseRecord(file, "Scripts would fail.", recording);
  }
}
