package dev.dhalloperator.dhall;

import static org.assertj.core.api.Assertions.assertThat;

import dev.dhalloperator.dhall.Diagnostic.Place;
import dev.dhalloperator.dhall.Diagnostic.Style;
import dev.dhalloperator.dhall.internal.syntax.DhallSource;
import dev.dhalloperator.dhall.internal.syntax.Span;
import org.junit.jupiter.api.Test;

class DiagnosticTest {
  private static Diagnostic at(String text, String word) {
    int start = text.indexOf(word);
    return new Span(new DhallSource("a.dhall", text), start, start + word.length())
        .diagnostic(Reason.TYPE_ERROR, "wrong");
  }

  @Test
  void underlinesPastTabsAndWideCharacters() {
    assertThat(at("1\r\n\t\"日本😀\" oops\r\n", "oops").render())
        .isEqualTo(
            """
            a.dhall:2:8: TypeError: wrong
              2 |  "日本😀" oops
                |           ^^^^\
            """);
  }

  @Test
  void showsAWindowOnALongLine() {
    String rendered = at("x".repeat(5000) + " oops " + "y".repeat(5000), "oops").render();

    assertThat(rendered)
        .startsWith("a.dhall:1:5002:")
        .contains("| …xxx", "yyy…\n")
        .hasSizeLessThan(300);
    assertThat(rendered.lines().toList().get(1).indexOf("oops"))
        .isEqualTo(rendered.lines().toList().get(2).indexOf("^^^^"));
  }

  @Test
  void aLongImportChainKeepsItsEndsUnlessExplained() {
    Diagnostic diagnostic = Diagnostic.of(Reason.IMPORT_ERROR, "wrong");
    for (int i = 1; i <= 30; i++) {
      diagnostic = diagnostic.importedFrom(new Place(i + ".dhall", 1, 1));
    }

    assertThat(diagnostic.render().lines())
        .containsExactly(
            "ImportError: wrong",
            "  imported from 1.dhall:1:1",
            "  imported from 2.dhall:1:1",
            "  through 27 more imports",
            "  imported from 30.dhall:1:1");
    assertThat(diagnostic.render(Style.EXPLAIN)).hasLineCount(31);
  }

  @Test
  void aUsersEscapesNeverReachTheTerminal() {
    Diagnostic diagnostic = at("\033[2J oops", "oops").withHint("\033]0;title\007");

    assertThat(diagnostic.render()).doesNotContain("\033", "\007");
    assertThat(diagnostic.render(Style.COLOR).replaceAll("\033\\[[0-9;]+m", ""))
        .isNotEqualTo(diagnostic.render(Style.COLOR))
        .isEqualTo(diagnostic.render());
  }
}
