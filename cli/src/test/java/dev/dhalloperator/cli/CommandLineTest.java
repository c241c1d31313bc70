package dev.dhalloperator.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.dhalloperator.cli.frame.Usage;
import dev.dhalloperator.testing.FolderServer;
import dev.dhalloperator.testing.TinyProxy;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class CommandLineTest {
  @TempDir Path folder;
  private Dhallctl dhallctl;

  @BeforeEach
  void start() {
    dhallctl = new Dhallctl(folder);
  }

  static Stream<Usage> usages() {
    return Commands.ALL.stream().map(command -> command.usage());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          --offline                           | name a command
          jsno                                | did you mean json?
          json --compcat                      | did you mean --compact?
          json app.dhall                      | put --file before it
          json --file                         | --file needs a value
          json --file a --file b              | given twice
          json --compact=yes                  | takes no value
          json --omit-empty --preserve-null   | exclude each other
          render -o xml                       | yaml or json
          json --limit speed=1                | there is no limit speed
          json --limit time=0s                | such as 500ms or 30s
          json --limit imports=99999999999    | a number above zero
          json --mirror a                     | FROM=TO
          json --mirror a=b                   | --mirror
          completion csh                      | bash, zsh, fish
          """)
  void wrongUsageEndsWithTwo(String line, String words) {
    assertThat(dhallctl.input("1").run(line.split(" ", -1)).failure(2)).contains(words, "--help");
  }

  @Test
  void aFileThatCannotBeReadEndsWithOne() {
    assertThat(dhallctl.run("json", "--file", "gone.dhall").failure(1))
        .isEqualTo("dhallctl: cannot read gone.dhall: no such file or directory\n");
    assertThat(dhallctl.run("json", "--file", ".").failure(1)).contains("is a directory");
  }

  @Test
  void aCaFileMustHoldCertificates() {
    dhallctl.file("ca.pem", "a key store");
    assertThat(dhallctl.input("1").run("json", "--ca-file", "ca.pem").failure(1))
        .isEqualTo("dhallctl: cannot use ca.pem: it holds no certificate in PEM form\n");
  }

  @Test
  void importsGoThroughTheProxyOfTheEnvironment() throws Exception {
    try (var web = new FolderServer()) {
      dhallctl.file("site/a.dhall", "1");
      String url = web.serve(folder.resolve("site")) + "/a.dhall";
      // Only the proxy knows where this name leads.
      String hidden =
          "Upstream http %s \"hidden.invalid\"".formatted(URI.create(url).getAuthority());
      try (var proxy = new TinyProxy(folder, "BasicAuth me secret", hidden)) {
        dhallctl.env("http_proxy", "").env("HTTP_PROXY", proxy.url("me:secret"));
        dhallctl.input(url.replace(web.origin(), "http://hidden.invalid"));
        assertThat(dhallctl.run("json").success()).isEqualTo("1\n");
      }
    }
  }

  @Test
  void optionsTakeEveryUsualForm() {
    dhallctl.file("a.dhall", "[ 1 ]");
    assertThat(
            dhallctl.run("--error-format", "json", "--compact", "json", "--file=a.dhall").success())
        .isEqualTo(dhallctl.run("json", "-fa.dhall", "--compact").success())
        .isEqualTo("[1]\n");
  }

  @ParameterizedTest
  @MethodSource("usages")
  void everyCommandHasHelpWhoseExamplesUseItsOwnOptions(Usage usage) {
    String help = dhallctl.run((usage.name() + " --help").split(" ", -1)).success();
    assertThat(dhallctl.run(("help " + usage.name()).split(" ", -1)).success()).isEqualTo(help);
    assertThat(dhallctl.run("--help").success()).contains(usage.summary());
    String reference = help.substring(0, help.indexOf("Examples:"));
    List<String> own =
        usage.examples().stream()
            .flatMap(example -> Stream.of(example.split("\\|", -1)))
            .filter(part -> part.contains("dhallctl " + usage.name()))
            .toList();
    assertThat(own).isNotEmpty();
    assertThat(own.stream().flatMap(part -> Stream.of(part.split(" ", -1))))
        .filteredOn(word -> word.startsWith("--"))
        .allMatch(reference::contains);
  }

  @Test
  void versionNamesTheStandard() {
    assertThat(dhallctl.run("--version").success()).contains("Dhall standard 23.1.0");
  }

  @Test
  void bashCompletesCommandsOptionsAndChoices() throws Exception {
    Files.writeString(folder.resolve("script"), dhallctl.run("completion", "bash").success());
    assertThat(complete("dhallctl ren")).isEqualTo("render");
    assertThat(complete("dhallctl yaml --doc")).isEqualTo("--documents");
    assertThat(complete("dhallctl render -o j")).isEqualTo("json");
  }

  private String complete(String line) throws Exception {
    String script =
        "source ./script; COMP_WORDS=($1); COMP_CWORD=$((${#COMP_WORDS[@]} - 1)); _dhallctl;"
            + " echo -n \"${COMPREPLY[@]}\"";
    Process bash =
        new ProcessBuilder("bash", "-c", script, "bash", line).directory(folder.toFile()).start();
    return new String(bash.getInputStream().readAllBytes(), UTF_8);
  }

  @Test
  void coloursErrorsOnlyOnATerminalThatAllowsIt() {
    assertThat(dhallctl.input("x").run("json").failure(1)).doesNotContain("\033");
    assertThat(dhallctl.onTerminal().input("x").run("json").failure(1)).contains("\033[");
    assertThat(dhallctl.input("x").run("json", "--plain").failure(1)).doesNotContain("\033");
    assertThat(dhallctl.env("NO_COLOR", "1").input("x").run("json").failure(1))
        .doesNotContain("\033");
  }

  @Test
  void writesErrorsAsJsonLines() {
    dhallctl.file("a.dhall", "./b.dhall").file("b.dhall", "\n1 + True");
    String errors = dhallctl.run("json", "-f", "a.dhall", "--error-format", "json").failure(1);
    assertThat(Dhallctl.parse(errors)).hasSize(1);
    assertThat(errors)
        .hasLineCount(1)
        .contains(
            "\"reason\":\"TypeError\"", "b.dhall\",\"line\":2,\"column\":5", "\"importChain\"");
    assertThat(dhallctl.run("json", "-f", "gone", "--error-format", "json").failure(1))
        .startsWith("{\"severity\":\"error\",\"message\":\"cannot read gone");
  }

  @Test
  void writesErrorsAsGithubAnnotationsThatNoTextCanBreakOutOf() {
    dhallctl.file("a,b.dhall", "\"100%\" + 1");
    assertThat(dhallctl.run("json", "-f", "a,b.dhall", "--error-format", "github").failure(1))
        .hasLineCount(1)
        .startsWith("::error file=a%2Cb.dhall,line=1,col=1,title=TypeError::")
        .contains("100%25", "%0A");
  }

  @Test
  void limitsCanBeSet() {
    String slow = "Natural/fold 1000000000000 Bool (\\(b : Bool) -> b == False) True";
    assertThat(dhallctl.input(slow).run("json", "--limit", "time=50ms").failure(1))
        .contains("limit: evaluation time");
    assertThat(dhallctl.input("[[[1]]]").run("json", "--limit", "nesting=2").failure(1))
        .contains("limit: nesting");
  }

  @Test
  void fetchesFromAMirrorWithProgressOnATerminalAndNotWhenOffline() {
    dhallctl.file("site/one.dhall", "1");
    try (var server = new FolderServer()) {
      String site = server.serve(folder.resolve("site"));
      String url = server.origin() + "/elsewhere/one.dhall";
      String mirror = "--mirror=" + server.origin() + "/elsewhere=" + site.replaceFirst("/$", "");
      assertThat(dhallctl.input(url).run("json", mirror, "--offline").failure(1))
          .contains("offline");
      assertThat(server.requestsUnder(site)).isEmpty();
      assertThat(dhallctl.input(url).run("json", mirror).err()).isEmpty();
      Dhallctl.Result shown = dhallctl.onTerminal().input(url).run("json", mirror);
      assertThat(shown.success()).isEqualTo("1\n");
      assertThat(shown.err()).contains("Fetching imports: 1 of 1").endsWith("\r\033[K");
    }
  }

  @Test
  void outputReplacesAFileThroughItsLinkAndKeepsItsPermissions() throws IOException {
    Path file = Files.writeString(folder.resolve("real.json"), "old");
    Files.setPosixFilePermissions(file, PosixFilePermissions.fromString("rw-------"));
    Files.createSymbolicLink(folder.resolve("link.json"), file);
    dhallctl.input("x").run("json", "--output", "link.json").failure(1);
    dhallctl.run("json", "--output", "link.json", "--help").success();
    assertThat(file).hasContent("old");
    assertThat(dhallctl.input("1").run("json", "--output", "link.json").success()).isEmpty();
    assertThat(file).hasContent("1\n");
    assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(file)))
        .isEqualTo("rw-------");
    assertThat(dhallctl.input("1").run("json", "--output", "no/such.json").failure(1))
        .contains("cannot write no/such.json: no such file or directory");
  }
}
