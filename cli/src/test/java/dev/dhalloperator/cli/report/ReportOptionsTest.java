package dev.dhalloperator.cli.report;

import static dev.dhalloperator.cli.report.Reports.config;
import static dev.dhalloperator.cli.report.Reports.report;
import static dev.dhalloperator.cli.report.Reports.reported;
import static dev.dhalloperator.cli.report.Reports.update;
import static dev.dhalloperator.manifests.schema.text.JsonPaths.items;
import static dev.dhalloperator.manifests.schema.text.JsonPaths.text;
import static org.assertj.core.api.Assertions.assertThat;

import dev.dhalloperator.cli.Dhallctl;
import dev.dhalloperator.cli.frame.Command;
import dev.dhalloperator.cli.frame.Faults;
import dev.dhalloperator.cli.frame.Invocation;
import dev.dhalloperator.cli.frame.Usage;
import dev.dhalloperator.cli.report.ConfigReport.State;
import dev.dhalloperator.dhall.Diagnostic;
import dev.dhalloperator.dhall.Diagnostic.Place;
import dev.dhalloperator.dhall.Json;
import dev.dhalloperator.dhall.Reason;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ReportOptionsTest {
  private static final Report SCALED =
      report(
          config("shop", update("web", "{ replicas: 1 }", "{ replicas: 2 }")),
          config("blog", update("site", "{ replicas: 1 }", "{ replicas: 2 }")),
          config("idle"));

  private Dhallctl dhallctl;

  @BeforeEach
  void start(@TempDir Path folder) {
    dhallctl = new Dhallctl(folder);
  }

  @Test
  void textShowsALikeChangeOnceAndEndsWithTheCount() {
    assertThat(deliver(SCALED).success())
        .isEqualTo(
            """
            Update 2 objects alike; the diff is of the first
              Deployment.apps shop/web (shop)
              Deployment.apps shop/site (blog)
            @@ -2,4 +2,4 @@
             metadata:
               name: web
             spec:
            -  replicas: 1
            +  replicas: 2

            Changes in 2 of 3 configs: 2 to update.
            """);
    assertThat(deliver(report(config("idle"))).success()).isEqualTo("No changes in 1 config.\n");
  }

  @Test
  void aNoteOnManyConfigsComesBeforeTheirNames() {
    List<ConfigReport> configs =
        Stream.of("a", "b", "c", "d", "e", "f").map(name -> config(name).withNote("odd")).toList();

    assertThat(deliver(new Report("main", configs)).success())
        .startsWith("6 configs: odd\n  a\n  b");
  }

  @Test
  void aNewConfigWithAFaultChangesNothing() {
    ConfigReport added =
        ConfigReport.of("shop", "", State.ADDED, List.of())
            .withFaults(List.of(Faults.of("SourceError", "no such branch")));

    assertThat(deliver(report(added)).out()).endsWith("\nFaults in 1 config.\n");
  }

  @Test
  void colourFollowsStandardOutput() {
    assertThat(dhallctl.onTerminal().run(command(SCALED), "report").success())
        .doesNotContain("\033");
    dhallctl.printingToTerminal();
    assertThat(deliver(SCALED).success()).contains("\033[32m+  replicas: 2\033[0m");
    assertThat(deliver(SCALED, "--plain").success()).doesNotContain("\033");
    assertThat(deliver(SCALED, "-o", "markdown").success()).doesNotContain("\033");
    dhallctl.env("TERM", "dumb");
    assertThat(deliver(SCALED).success()).doesNotContain("\033");
    dhallctl.env("FORCE_COLOR", "1");
    assertThat(deliver(SCALED).success()).contains("\033");
    dhallctl.env("NO_COLOR", "1");
    assertThat(deliver(SCALED).success()).doesNotContain("\033");
  }

  @ParameterizedTest
  @ValueSource(strings = {"text", "markdown", "json"})
  void usersTextSteersNeitherATerminalNorAPipeline(String format) {
    String text = "\033[2J\u009b\r::error::x\n  ::add-mask::x\n ##[group]x";
    ConfigReport config =
        config(text, reported(Action.PRUNE, text, text))
            .withNote(text)
            .withFaults(List.of(Faults.of("TypeError", text)));

    Dhallctl.Result result = deliver(report(config), "-o", format);

    assertThat(result.out() + result.err())
        .contains("add-mask")
        .doesNotContain("\033", "\u009b", "\r", "##[")
        .doesNotContainPattern("(?m)^\\s*::");
  }

  @Test
  void jsonKeepsEveryTextAsItIs() {
    String diff = "+\033\u009b\177 ##[group] \\##[a]\n";

    Json printed =
        deliver(report(config("a", reported(Action.CREATE, "b", diff))), "-o", "json")
            .documents()
            .getFirst();

    assertThat(text(items(items(printed, "configs").getFirst(), "changes").getFirst(), "diff"))
        .isEqualTo(diff);
  }

  @Test
  void jsonHasTheDocumentedKeys() {
    ConfigReport config =
        config("shop", reported(Action.CREATE, "a", "+a\n"))
            .withNote("suspended")
            .withFaults(List.of(Faults.of("Forbidden", "no right")));

    assertThat(Dhallctl.parse(deliver(report(config), "-o", "json").out()))
        .isEqualTo(
            Dhallctl.parse(
                """
                base: main
                summary: { configs: 1, changedConfigs: 1, faultyConfigs: 1, uncomparedConfigs: 0,
                  create: 1, update: 0, adopt: 0, recreate: 0, prune: 0, release: 0, untried: 0, omitted: 0 }
                configs:
                - name: shop
                  file: shop.yaml
                  state: existing
                  sourceRevision: ""
                  changes:
                  - { action: Create, group: "", kind: ConfigMap, namespace: shop, name: a, fields: [], diff: "+a\\n" }
                  omittedChanges: 0
                  diagnostics: [ { severity: error, reason: Forbidden, message: no right } ]
                  notes: [ suspended ]
                """));
  }

  @Test
  void aFaultOfASharedLibraryIsReportedOnce() {
    Diagnostic fault =
        Diagnostic.of(Reason.TYPE_ERROR, "wrong").withPlace(new Place("lib.dhall", 3, 1), null);
    List<ConfigReport> configs =
        Stream.of("a", "b")
            .map(
                a ->
                    config(a)
                        .withFaults(List.of(Faults.of(fault.importedFrom(new Place(a, 1, 1))))))
            .toList();

    Dhallctl.Result result = deliver(new Report("main", configs), "--error-format=github");

    assertThat(result.failure(1)).hasLineCount(1).startsWith("::error file=lib.dhall,line=3");
    assertThat(result.out())
        .isEqualTo("a, b: TypeError at lib.dhall:3:1\n\nFaults in 2 configs.\n");
  }

  @ParameterizedTest
  @CsvSource({"CREATE,0", "UPDATE,0", "ADOPT,0", "RELEASE,0", "RECREATE,1", "PRUNE,1"})
  void failOnPruneMeansAnyDeletion(Action action, int status) {
    Report report = report(config("shop", reported(action, "a", "")));

    assertThat(deliver(report).status()).isZero();
    assertThat(deliver(report, "--fail-on=prune").status()).isEqualTo(status);
    assertThat(deliver(report, "--fail-on=change").failure(1)).contains("1 config would change");
  }

  @ParameterizedTest
  @CsvSource({"EXISTING,0", "ADDED,1", "REMOVED,1", "UNCOMPARED,1"})
  void failOnChangePassesOnlyWhatIsKnownToStay(State state, int status) {
    Report report = report(ConfigReport.of("shop", "", state, List.of()));

    assertThat(deliver(report, "--fail-on=change").status()).isEqualTo(status);
  }

  private Dhallctl.Result deliver(Report report, String... options) {
    return dhallctl.run(
        command(report),
        Stream.concat(Stream.of("report"), Stream.of(options)).toArray(String[]::new));
  }

  private static List<Command> command(Report report) {
    return List.of(
        new Command() {
          @Override
          public Usage usage() {
            return new Usage("report", "Report", "", ReportOptions.ALL, List.of());
          }

          @Override
          public void run(Invocation call) throws IOException {
            ReportOptions.deliver(call, report);
          }
        });
  }
}
