package dev.dhalloperator.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Paths on the command line lead where they lead for every other program. */
class LinksTest {
  @TempDir Path folder;
  private Dhallctl dhallctl;

  @BeforeEach
  void link() throws IOException {
    dhallctl =
        new Dhallctl(folder)
            .file("x.dhall", "\"beside the link\"")
            .file("real/x.dhall", "./y.dhall")
            .file("real/y.dhall", "\"above its target\"")
            .file("real/sub/unused", "");
    Files.createSymbolicLink(folder.resolve("link"), Path.of("real/sub"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"link/../x.dhall", "./link/../sub/../x.dhall", "FOLDER/link/../x.dhall"})
  void twoDotsAfterALinkClimbFromItsTarget(String typed) {
    String path = typed.replace("FOLDER", folder.toString());

    assertThat(dhallctl.run("text", "--file", path).success()).isEqualTo("above its target");
    assertThat(dhallctl.run("resolve", "--file", path).success()).contains("above its target");
    assertThat(dhallctl.run("pack", "--name", "a", "--file", path).success())
        .contains("above its target");
  }

  @Test
  void inAnImportTheyFollowTheStandard() {
    assertThat(dhallctl.input("./link/../x.dhall").run("text").success())
        .isEqualTo("beside the link");
  }

  @Test
  void outputGoesThroughADanglingLink() throws IOException {
    Path link = Files.createSymbolicLink(folder.resolve("out"), Path.of("link/next"));
    Files.createSymbolicLink(folder.resolve("real/sub/next"), Path.of("../made"));
    Files.createSymbolicLink(folder.resolve("loop"), Path.of("loop"));

    dhallctl.input("1").run("json", "--output", "out").success();

    assertThat(link).isSymbolicLink();
    assertThat(folder.resolve("real/made")).hasContent("1");
    assertThat(dhallctl.input("1").run("json", "--output", "loop").failure(1))
        .contains("too many levels");
  }
}
