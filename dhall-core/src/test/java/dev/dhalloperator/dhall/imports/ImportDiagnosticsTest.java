package dev.dhalloperator.dhall.imports;

import static dev.dhalloperator.dhall.imports.Fixtures.WRONG_PIN;
import static dev.dhalloperator.dhall.imports.Fixtures.fault;
import static dev.dhalloperator.dhall.imports.Fixtures.pin;
import static dev.dhalloperator.dhall.imports.Fixtures.sealed;
import static dev.dhalloperator.dhall.imports.Fixtures.tree;
import static dev.dhalloperator.dhall.imports.Fixtures.value;
import static org.assertj.core.api.Assertions.assertThat;

import dev.dhalloperator.dhall.DhallException;
import dev.dhalloperator.dhall.Diagnostic;
import dev.dhalloperator.dhall.ImportPolicy;
import dev.dhalloperator.dhall.Reason;
import dev.dhalloperator.testing.Slow;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@Slow
class ImportDiagnosticsTest {
  private final Site site = new Site();

  @AfterEach
  void stop() {
    site.close();
  }

  @Test
  void anAbsentFileIsNamedWithItsPlaceAndChain() {
    var dhall =
        sealed()
            .workspace(
                tree(Map.of("app.dhall", "\n./lib/a.dhall", "lib/a.dhall", "{ x = ./b.dhall }")));
    DhallException fault = fault(dhall, "./app.dhall");
    assertThat(fault.getMessage())
        .isEqualTo(
            """
            lib/a.dhall:1:7: ImportError: cannot import ./lib/b.dhall: there is no such file
              1 | { x = ./b.dhall }
                |       ^^^^^^^^^
              imported from app.dhall:2:1
              imported from (expression):1:1\
            """);
    assertThat(fault.retryable()).isFalse();
  }

  @Test
  void aTypeErrorInAnImportHasTheChainToo() {
    Diagnostic fault =
        fault(sealed().workspace(tree(Map.of("a", "./b", "b", "1 + True"))), " ./a")
            .diagnostics()
            .getFirst();
    assertThat(fault.place().orElseThrow().file()).isEqualTo("b");
    assertThat(fault.importChain())
        .map(Object::toString)
        .containsExactly("a:1:1", "(expression):1:2");
  }

  @Test
  void aHashMismatchGivesBothHashesAndTheCommandThatPinsAgain() {
    String url = site.file("n.dhall", "1");
    DhallException fault =
        fault(
            site.untrusted().workspace(tree(Map.of("my app.dhall", url + WRONG_PIN))),
            "./\"my app.dhall\"");
    Diagnostic diagnostic = fault.diagnostics().getFirst();
    assertThat(diagnostic.reason()).isEqualTo(Reason.HASH_MISMATCH);
    assertThat(diagnostic.message()).contains(url);
    assertThat(diagnostic.expected()).contains(WRONG_PIN.strip());
    assertThat(diagnostic.found()).contains(pin("1").strip());
    assertThat(diagnostic.hint().orElseThrow()).endsWith("dhallctl freeze './my app.dhall'");
    assertThat(fault.retryable()).isFalse();
  }

  @Test
  void aCycleIsReportedWhereItCloses() {
    DhallException fault =
        fault(sealed().workspace(tree(Map.of("a", "./b", "b", "./a ? 1"))), "./a");
    assertThat(fault)
        .hasMessageStartingWith("b:1:1: ImportError: cannot import ./a")
        .hasMessageContaining("cycle");
  }

  @Test
  void whenEverySideOfAFallbackFailsEachCauseIsGiven() {
    assertThat(fault(sealed(), "env:A ? ./b"))
        .hasMessageContaining("cannot import env:A: the variable is not set")
        .hasMessageContaining("and cannot import ./b: there is no such file");
  }

  @Test
  void aWebPageIsCalledOneAndTheRawLinkIsOffered() {
    site.otherwise(
        exchange -> Site.send(exchange, "\n\n<!DOCTYPE html>\n<html lang=\"en\"></html>"));
    ImportPolicy mirrored =
        ImportPolicy.standard()
            .withOnlyAllowedOrigins()
            .withMirrors(Map.of("https://github.com", site.url("")));
    assertThat(
            fault(
                sealed().importPolicy(mirrored),
                "https://github.com/team/repo/blob/main/package.dhall ? 1"))
        .hasMessageContaining("it is an HTML page, not Dhall")
        .hasMessageContaining(
            "Import https://raw.githubusercontent.com/team/repo/main/package.dhall");
  }

  @ParameterizedTest
  @ValueSource(ints = {401, 404, 429, 503})
  void aServersAnswerIsGivenAndMayBeRetried(int status) {
    String url = site.status("a", status);
    DhallException fault = fault(site.untrusted(), url + pin("1"));
    assertThat(fault)
        .hasMessageContaining("cannot import " + url + ": the server answered " + status);
    assertThat(fault.reason()).isEqualTo(Reason.IMPORT_ERROR);
    assertThat(fault.retryable()).isTrue();
  }

  @Test
  void aPasswordInAUrlIsSentAsAHeaderAndLeftOutOfMessages() {
    String user = "http://me:p%40ss@";
    assertThat(value(site.trusted(), site.echo("who").replace("http://", user) + " as Text"))
        .isEqualTo("\"Basic bWU6cEBzcw==\"");
    assertThat(
            fault(site.trusted(), site.url("absent").replace("http://", user))
                .diagnostics()
                .getFirst()
                .message())
        .contains(site.url("absent"))
        .doesNotContain("p%40ss");
  }

  @Test
  void aVeryLongUrlStillFitsInStatus() {
    assertThat(fault(site.untrusted(), site.url("x".repeat(5000))).getMessage())
        .hasSizeLessThan(2000);
  }
}
