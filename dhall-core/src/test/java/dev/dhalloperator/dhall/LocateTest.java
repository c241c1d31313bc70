package dev.dhalloperator.dhall;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A fault in a value's data is placed in the source that wrote it. */
class LocateTest {
  private static final Dhall DHALL =
      Dhall.builder()
          .cache(ImportCache.none())
          .workspace(
              Workspace.inMemory(
                  Map.of(
                      "app.dhall",
                      "\\(x : Double) ->\n  { size = x, ratio = NaN }".getBytes(UTF_8)),
                  "",
                  Map.of("SECRET", EnvironmentValue.secret("{ hidden = NaN }"))))
          .build();

  private static Diagnostic exportFault(String expression) {
    DhallValue value = DHALL.evaluate("main", expression);
    return catchThrowableOfType(DhallException.class, () -> value.toJson(JsonOptions.defaults()))
        .diagnostics()
        .getFirst();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          { a = 1, b.c = Some [ 1.0, NaN ] } | NaN
          let r = { x = NaN } in { a = r } | NaN
          let f = \\(n : Bool) -> { n, x = NaN } in [ f True ] | NaN
          let all = { r = { x = NaN } } in all.r | NaN
          { labels = toMap { `a.b/c` = NaN } } | NaN
          { a = 1 } // { b = NaN } | NaN
          { a = 1 } with b.c = NaN | NaN
          { a = if True then { x = NaN } else { x = 1.0 } } | if
          let f = \\(n : Bool) -> n in { a = 1, b = f } | f }
          """)
  void pointsAtThePartOrAtWhatComputesIt(String expression, String start) {
    assertThat(exportFault(expression).place())
        .contains(new Diagnostic.Place("main", 1, expression.lastIndexOf(start) + 1));
  }

  @Test
  void followsALocalImportAndNamesTheImporter() {
    Diagnostic fault = exportFault("{ web = ./app.dhall 1.0 }");

    assertThat(fault.place()).contains(new Diagnostic.Place("app.dhall", 2, 23));
    assertThat(fault.importChain()).containsExactly(new Diagnostic.Place("main", 1, 9));
  }

  @Test
  void staysOutOfASecret() {
    assertThat(exportFault("{ a = env:SECRET }").place())
        .contains(new Diagnostic.Place("main", 1, 7));
  }

  @Test
  void followsAPathWhoseTextIsShortened() {
    String expression = "{ a = { `" + "k".repeat(101) + "` = NaN } }";
    Diagnostic fault = exportFault(expression);

    assertThat(fault.path()).hasValue("a[\"%1$s…%1$s\"]".formatted("k".repeat(24)));
    assertThat(fault.place())
        .contains(new Diagnostic.Place("main", 1, expression.indexOf("NaN") + 1));
  }

  @Test
  void placesTheCallersOwnFaultsByTheirSteps() {
    DhallValue value = DHALL.evaluate("main", "{ `a\"b` = [ 80, 70000 ] }");
    Diagnostic own =
        Diagnostic.of(Reason.RENDER_ERROR, "not a port")
            .withPath(ValuePath.ROOT.field("a\"b").item(1));

    assertThat(value.locate(own).place()).contains(new Diagnostic.Place("main", 1, 17));
  }

  @Test
  void placesTheCallersOwnFaults() {
    DhallValue value = DHALL.evaluate("main", "{ ports = [ 80, 70000 ] }");
    Diagnostic own = Diagnostic.of(Reason.RENDER_ERROR, "not a port").withPath("ports[1]");

    assertThat(value.locate(own).place()).contains(new Diagnostic.Place("main", 1, 17));
  }
}
