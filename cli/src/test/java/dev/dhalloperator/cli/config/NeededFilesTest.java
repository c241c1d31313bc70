package dev.dhalloperator.cli.config;

import static org.assertj.core.api.Assertions.assertThat;

import dev.dhalloperator.cli.Dhallctl;
import dev.dhalloperator.cli.frame.Command;
import dev.dhalloperator.cli.frame.Invocation;
import dev.dhalloperator.cli.frame.Usage;
import dev.dhalloperator.manifests.TreeLimits;
import dev.dhalloperator.manifests.config.ConfigSpec;
import dev.dhalloperator.manifests.config.Variable;
import dev.dhalloperator.testing.Checkout;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class NeededFilesTest {
  @TempDir Path folder;
  private Dhallctl dhallctl;
  private final Map<String, String> inline = new HashMap<>();
  private final List<Variable> variables = new ArrayList<>();
  private final Map<String, String> sent = new HashMap<>();

  @BeforeEach
  void start() {
    dhallctl = new Dhallctl(folder).file("src/prod/unused.dhall", "1").file("src/token", "private");
  }

  @Test
  void onlyWhatCanBeReachedIsSent() {
    dhallctl
        .file("src/prod/app.dhall", "[ ../lib/a.dhall, ./gone.dhall ? ./b.txt as Text, env:X ]")
        .file("src/prod/b.txt", "./unused.dhall")
        .file("src/lib/a.dhall", "../token as Location");

    search("./app.dhall").success();

    assertThat(sent).containsOnlyKeys("prod/app.dhall", "prod/b.txt", "lib/a.dhall");
  }

  @Test
  void gitsOwnFilesAreNeverSent() {
    dhallctl.file("src/.git/config", "token").file("src/prod/app.dhall", "../.git/config as Text");

    search("./app.dhall").success();

    assertThat(sent).containsOnlyKeys("prod/app.dhall");
  }

  @Test
  void aFileThatDoesNotParseIsSentAndHidesNoOther() {
    dhallctl.file("src/a", "{ oops").file("src/b", "../c ? /etc/x ? ./c").file("src/c", "(");

    search("[ ../a, ../b ]").success();

    assertThat(sent).containsKeys("a", "b", "c").doesNotContainKey("token");
  }

  @Test
  void theDirectoryIsThereEvenIfNoFileOfItIsNeeded() {
    search("{ does not parse").success();

    assertThat(sent.keySet()).singleElement().asString().startsWith("prod/");
  }

  @Test
  void inlineFilesLieOverTheFolderAndImportFromIt() {
    dhallctl.file("src/prod/app.dhall", "./unused.dhall").file("src/lib.dhall", "2");
    inline.put("./prod/app.dhall", "../lib.dhall");

    search("./app.dhall").success();

    assertThat(sent).isEqualTo(Map.of("prod/app.dhall", "../lib.dhall", "lib.dhall", "2"));
  }

  @Test
  void aVariableIsFollowedOnlyIfItIsImportedAsCode() {
    dhallctl.file("src/prod/stage.dhall", "1");
    variables.add(new Variable.Literal("STAGE", "./stage.dhall"));
    variables.add(new Variable.Literal("PATH", "../token"));

    search("{ a = env:STAGE, b = env:PATH as Text }").success();

    assertThat(sent).containsOnlyKeys("prod/stage.dhall");
  }

  @Test
  void aLinkIsSentAsAFileAndNeverLeadsOut() throws IOException {
    dhallctl.file("src/lib/a.dhall", "1").file("outside", "private");
    Files.createSymbolicLink(folder.resolve("src/prod/lib"), Path.of("../lib"));
    Files.createSymbolicLink(folder.resolve("src/prod/out"), Path.of("../../outside"));

    search("[ ./lib/a.dhall, ../../outside as Text ]").success();

    assertThat(sent).isEqualTo(Map.of("prod/lib/a.dhall", "1"));
    assertThat(search("./out as Text").failure(1)).contains("prod/out: a link leads out");
  }

  @Test
  void bytesThatAreNoTextAreRefused() throws IOException {
    Files.write(folder.resolve("src/logo"), new byte[] {-1});

    assertThat(search("../logo as Bytes").failure(1)).contains("logo is not UTF-8", "--ref");
  }

  @Test
  void largeSchemasAreTrimmedAlsoForAConfigWithAFault() {
    String crd = Checkout.resolve("cli/src/test/resources/schemas/widgets.yaml").toString();
    dhallctl.run("schemas", crd, "--output", "src/k8s").success();
    dhallctl.file("src/prod/large.txt", "x".repeat(200_000));
    String uses = "let k8s = ../k8s/package.dhall let text = ./large.txt as Text in ";

    for (String body : List.of("k8s.ObjectMeta::{ name = 1 }", "env:SECRET as Text", "{ (")) {
      dhallctl.file("src/prod/app.dhall", body);
      search(uses + "./app.dhall").success();

      assertThat(sent)
          .as(body)
          .containsEntry("prod/app.dhall", body)
          .containsKey("k8s/package.dhall");
      assertThat(sent.keySet()).as(body).noneMatch(path -> path.contains("Widget"));
    }
  }

  private Dhallctl.Result search(String expression) {
    var spec =
        new ConfigSpec(
            expression,
            inline,
            true,
            "prod",
            variables,
            Optional.empty(),
            Optional.empty(),
            "",
            false);
    Command search =
        new Command() {
          @Override
          public Usage usage() {
            return new Usage("search", "Search", "", List.of(), List.of());
          }

          @Override
          public void run(Invocation call) {
            sent.clear();
            sent.putAll(
                NeededFiles.of(
                        call, spec, FolderFiles.asSource(call.path("src"), TreeLimits.DEFAULTS))
                    .files());
          }
        };
    return dhallctl.run(List.of(search), "search");
  }
}
