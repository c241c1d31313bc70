package dev.dhalloperator.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.dhalloperator.dhall.Json;
import dev.dhalloperator.testing.SharedData;
import dev.dhalloperator.testing.WorkloadFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;

/** Compares dhallctl's output with what the Haskell tools wrote for the same files. */
class ReferenceOutputTest {
  private static final Path EXPECTED = WorkloadFiles.sources().resolve("expected");

  @TempDir static Path home;

  @TestFactory
  Stream<DynamicTest> jsonEqualsEveryExpectedWorkload() throws IOException {
    return compare(files(EXPECTED, ".*\\.json"), WorkloadFiles.file("fleet").getParent(), "json");
  }

  /** These outputs derive from other people's configs, so only a digest of each is kept. */
  @TestFactory
  Stream<DynamicTest> jsonHasEveryExpectedDigest() throws IOException {
    Dhallctl dhallctl = new Dhallctl(home).withPinnedCache();
    return DynamicTest.stream(
        files(EXPECTED, ".*\\.sha256").stream(),
        digest -> digest.getFileName().toString(),
        digest -> {
          Path source = WorkloadFiles.file(digest.getFileName().toString().replace(".sha256", ""));
          assertThat(dhallctl.run("json", "--offline", "--file", source.toString()).documents())
              .map(JsonDigest::of)
              .containsExactly(Files.readString(digest).strip());
        });
  }

  @TestFactory
  Stream<DynamicTest> yamlEqualsTheExamplesOfDhallKubernetes() throws IOException {
    Path examples = SharedData.root().resolve("data/dhall-kubernetes/examples");
    return compare(files(examples.resolve("out"), ".*\\.yaml"), examples, "yaml");
  }

  /** The files left out test the other direction, and lose something on the way back. */
  @TestFactory
  Stream<DynamicTest> jsonEqualsTheCasesOfDhallJson() throws IOException {
    Path cases = SharedData.root().resolve("data/dhall-json");
    return compare(
        files(cases, "(?!missingList|potpourri).*\\.json"), cases, "json", "--preserve-null");
  }

  @Test
  void renderFindsEveryObjectOfTheWorkloads() {
    Dhallctl dhallctl = new Dhallctl(home).withPinnedCache();
    assertThat(List.of("deployment", "granfalloon", "zuul", "fleet-10"))
        .map(name -> WorkloadFiles.file(name).toString())
        .map(file -> dhallctl.run("render", "--offline", file).documents().size())
        .containsExactly(1, 5, 24, 30);
  }

  private static List<Path> files(Path folder, String pattern) throws IOException {
    try (Stream<Path> all = Files.list(folder)) {
      List<Path> found =
          all.filter(file -> file.getFileName().toString().matches(pattern)).sorted().toList();
      assertThat(found).isNotEmpty();
      return found;
    }
  }

  private static Stream<DynamicTest> compare(List<Path> outputs, Path sources, String... command) {
    Dhallctl dhallctl = new Dhallctl(home).withPinnedCache();
    return DynamicTest.stream(
        outputs.stream(),
        output -> output.getFileName().toString(),
        output -> {
          Path source =
              sources.resolve(output.getFileName().toString().replaceFirst("\\w+$", "dhall"));
          String[] line =
              Stream.concat(Stream.of(command), Stream.of("--offline", "--file", source.toString()))
                  .toArray(String[]::new);
          List<Json> expected = Dhallctl.parse(Files.readString(output));
          assertThat(dhallctl.run(line).documents()).isEqualTo(expected);
        });
  }
}
