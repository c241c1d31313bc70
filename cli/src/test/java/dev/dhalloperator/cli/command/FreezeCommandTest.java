package dev.dhalloperator.cli.command;

import static org.assertj.core.api.Assertions.assertThat;

import dev.dhalloperator.cli.Dhallctl;
import dev.dhalloperator.testing.FolderServer;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** In the sources here, URL stands for the server, and ONE, TWO and TEXT for pins. */
class FreezeCommandTest {
  @AutoClose private static final FolderServer SERVER = new FolderServer();

  private final Path folder;
  private final Dhallctl dhallctl;
  private final String url;

  FreezeCommandTest(@TempDir Path folder) {
    this.folder = folder;
    this.dhallctl = new Dhallctl(folder).file("one", "1").file("two", "2").env("N", "1");
    this.url = SERVER.serve(folder);
    dhallctl.file("headers", "toMap { Accept = \"*/*\" }");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          ''            | [URL/one,{- c -}  ./one]           | [URL/one ONE,{- c -}  ./one]
          ''            | URL/two   ONE                      | URL/two   TWO
          ''            | URL/one {- a -} as {- b -} Text    | URL/one TEXT {- a -} as {- b -} Text
          ''            | URL/one as Location                | URL/one as Location
          ''            | URL/one using ./headers            | URL/one using (./headers) ONE
          ''            | URL/one TWO ? URL/one              | URL/one ONE
          ''            | missing TWO ? URL/one              | URL/one ONE
          ''            | missing TWO {- c -} ? URL/one      | missing ONE {- c -} ? URL/one ONE
          ''            | missing ONE ? ./one                | missing ONE ? ./one
          --all         | { a.b = ./one, a.c = env:N }       | { a.b = ./one ONE, a.c = env:N ONE }
          --all         | missing ? ./two                    | missing ? ./two TWO
          --all         | ./absent ? env:ABSENT ? ./two      | ./absent ? env:ABSENT ? ./two TWO
          --all         | ./one ? ./absent                   | ./one ONE ? ./absent
          --all         | (./absent).a ? 1                   | (./absent).a ? 1
          ''            | URL/absent ? URL/two               | URL/absent ? URL/two TWO
          --cache       | [ URL/one TWO, ./one ]             | [ missing ONE ? URL/one, ./one ]
          --cache       | URL/one as Text                    | missing TEXT as Text ? URL/one as Text
          --all --cache | missing TWO ? ./one                | missing ONE ? ./one
          --all --cache | Some ./one                         | Some (missing ONE ? ./one)
          --all --cache | (./one) + ./two | (missing ONE ? ./one) + (missing TWO ? ./two)
          """)
  void changesThePinsAndNothingElse(String flags, String source, String expected) {
    String frozen = freeze(flags, expand(source));

    assertThat(frozen).isEqualTo(expand(expected));
    assertThat(freeze(flags + " --check", frozen)).isEmpty();
    dhallctl.input(frozen).run("type").success();
  }

  @Test
  void fetchesEachUrlOnceAndLeavesItInTheCache() {
    String frozen = freeze("", expand("URL/one + URL/one"));

    assertThat(SERVER.requestsUnder(url)).hasSize(1);
    assertThat(dhallctl.input(frozen).run("normalize", "--offline").success()).isEqualTo("2\n");
  }

  @Test
  void failsWhenNoAlternativeIsThere() {
    assertThat(dhallctl.input("./absent ? ./gone").run("freeze", "--all").failure(1))
        .contains("./absent", "./gone");
  }

  @Test
  void aFormattedFileStaysFormatted() {
    String frozen =
        freeze("", dhallctl.input(expand("let one = URL/one in one")).run("format").success());

    assertThat(frozen).contains("sha256:");
    dhallctl.input(frozen).run("format", "--check").success();
  }

  @Test
  void verifyFetchesEachUrlOnceForAllFiles() {
    dhallctl
        .file("also", "./one")
        .file("a.dhall", expand("URL/one ONE + URL/also ONE + ./b.dhall"))
        .file("b.dhall", expand("URL/one ONE + URL/also ONE"));

    dhallctl.run("freeze", "--verify", "--transitive", "a.dhall").success();

    assertThat(SERVER.requestsUnder(url)).containsExactlyInAnyOrder(url + "/one", url + "/also");
  }

  @Test
  void checkFailsOnAnUnpinnedUrlAndChangesNothing() {
    dhallctl.file("app.dhall", expand("URL/one"));

    assertThat(dhallctl.run("freeze", "--check", "app.dhall").failure(1))
        .contains("app.dhall is not frozen");
    assertThat(folder.resolve("app.dhall")).hasContent(expand("URL/one"));
  }

  @Test
  void leavesTheFileAsItIsWhenAnImportFails() {
    dhallctl.file("app.dhall", expand("[ URL/one, URL/absent ]"));

    assertThat(dhallctl.run("freeze", "app.dhall").failure(1)).contains("app.dhall:1:", "404");
    assertThat(folder.resolve("app.dhall")).hasContent(expand("[ URL/one, URL/absent ]"));
  }

  @Test
  void mendsImportedFilesBeforeThoseThatImportThem() {
    dhallctl.file("app/main.dhall", "../lib/a.dhall").file("lib/a.dhall", expand("../two ONE"));

    dhallctl.run("freeze", "--all", "--transitive", "app/main.dhall").success();

    assertThat(folder.resolve("lib/a.dhall")).hasContent(expand("../two TWO"));
    assertThat(folder.resolve("app/main.dhall")).hasContent(expand("../lib/a.dhall TWO"));
  }

  @Test
  void keepsWindowsLineEndings() throws IOException {
    dhallctl.file("app.dhall", expand("\uFEFFURL/one -- c\r\n  as Text\r\n"));

    dhallctl.run("freeze", "app.dhall").success();

    assertThat(Files.readString(folder.resolve("app.dhall")))
        .isEqualTo(expand("\uFEFFURL/one TEXT -- c\r\n  as Text\r\n"));
  }

  @Test
  void formatsOnlyWhenAskedForSymbols() {
    assertThat(freeze("--all --unicode", "\\(x : Bool)->./one"))
        .isEqualTo(expand("λ(x : Bool) →\n  ./one ONE\n"));
  }

  @Test
  void offlineKeepsThePinsOfUrlsAndSaysSo() {
    var result = dhallctl.input(expand("URL/two ONE + ./two")).run("freeze", "--all", "--offline");

    assertThat(result.success()).isEqualTo(expand("URL/two ONE + ./two TWO"));
    assertThat(result.err()).contains("not checked");
    assertThat(SERVER.requestsUnder(url)).isEmpty();
  }

  @Test
  void verifyCatchesABumpedUrlThatTheCacheHides() {
    dhallctl.file("app.dhall", "./version.dhall").file("version.dhall", expand("URL/one"));
    dhallctl.run("freeze", "version.dhall").success();
    dhallctl.run("freeze", "--verify", "app.dhall").success();

    dhallctl.file("version.dhall", expand("URL/two ONE"));

    assertThat(dhallctl.run("normalize", "--file", "app.dhall").success()).isEqualTo("1\n");
    assertThat(dhallctl.run("freeze", "--verify", "app.dhall").failure(1))
        .contains("version.dhall:1:1", "HashMismatch", expand("ONE"), expand("TWO"));
    assertThat(folder.resolve("version.dhall")).hasContent(expand("URL/two ONE"));
  }

  @Test
  void verifyReportsEveryPinAndSeesThroughFallbacks() {
    String source = "[ missing ONE ? ./two, URL/absent ONE ? 1, env:UNSET ONE ? 1 ]";

    String errors = dhallctl.input(expand(source)).run("freeze", "--verify").failure(1);

    assertThat(errors).containsOnlyOnce("HashMismatch").containsOnlyOnce("ImportError");
    assertThat(errors).contains("404");
  }

  private String freeze(String flags, String source) {
    List<String> arguments = new ArrayList<>(List.of("freeze"));
    arguments.addAll(List.of(flags.split(" ")));
    arguments.remove("");
    return dhallctl.input(source).run(arguments.toArray(String[]::new)).success();
  }

  private String expand(String source) {
    return source
        .replace("URL", url)
        .replace("ONE", hash("1"))
        .replace("TWO", hash("2"))
        .replace("TEXT", hash("\"1\""));
  }

  private String hash(String expression) {
    return new Dhallctl(folder).input(expression).run("hash").success().strip();
  }
}
