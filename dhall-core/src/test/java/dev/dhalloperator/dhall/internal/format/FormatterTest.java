package dev.dhalloperator.dhall.internal.format;

import static org.assertj.core.api.Assertions.assertThat;

import dev.dhalloperator.dhall.internal.parser.Parser;
import dev.dhalloperator.dhall.internal.syntax.DhallSource;
import org.junit.jupiter.api.Test;

/** Comments in the places where the Haskell formatter drops them. */
class FormatterTest {
  @Test
  void keepsACommentAtTheEndOfItsItemsLine() {
    assertThat(
            format(
                """
                {
                  name = "web", -- shown in dashboards
                  ports = [
                    80, -- plain
                    443, -- TLS
                  ],
                }
                """))
        .isEqualTo(
            """
            { name = "web" -- shown in dashboards
            , ports =
              [ 80 -- plain
              , 443 -- TLS
              ]
            }
            """);
  }

  @Test
  void leavesCommentsOnLinesOfTheirOwnThere() {
    String source =
        """
        let a = 1 -- one

        -- The next section

        let f =
              \\(x : Bool) -> -- a flag
                -- the choice
                if    x -- mostly
                then  g {- first -} a b
                else    a -- left
                      + b

        -- The result
        in  { a
              -- , b
            , f
            }

        -- The end
        """;

    assertThat(format(source)).isEqualTo(source);
  }

  @Test
  void aLongCommentDoesNotBreakTheCodeBeforeIt() {
    String source = "[ f a b -- " + "long ".repeat(20) + "comment\n, c\n]\n";

    assertThat(format(source)).isEqualTo(source);
  }

  @Test
  void movesACommentThatHasNoPlaceToTheNextOne() {
    assertThat(format("[ a {- here -} . b, c ]")).isEqualTo("[ a.b {- here -}, c ]\n");
  }

  @Test
  void choosesUnicodeOnlyIfASymbolAlreadyIs() {
    assertThat(format("\\(a : T) -> \"λ\" -- →")).isEqualTo("\\(a : T) -> \"λ\" -- →\n");
    assertThat(format("\\(a : T) → a // b")).isEqualTo("λ(a : T) → a ⫽ b\n");
  }

  @Test
  void givesWindowsFilesTheSameText() {
    String source = "{- a\n   b\n-}\n{ a = 1 -- c\n, b = ''\n  x\n  ''\n}\n";

    assertThat(format("\uFEFF" + source.replace("\n", "\r\n"))).isEqualTo(format(source));
  }

  @Test
  void keepsTheSpellingOfAUrlWhereThatIsItsValue() {
    assertThat(format("http://a/%7e as Location")).isEqualTo("http://a/%7e as Location\n");
    assertThat(format("http://a/%7e/%2e%2e")).isEqualTo("http://a/~/%2E%2E\n");
  }

  @Test
  void itsOwnCheckNoticesAChangedMeaningOrALostComment() {
    FormatInvariant original = content("\"a${\" \"}b\" -- c");

    assertThat(content("-- c\n\"a b\"")).isEqualTo(original);
    assertThat(content("-- c\n\"ab\"")).isNotEqualTo(original);
    assertThat(content("\"a b\"")).isNotEqualTo(original);
  }

  private static FormatInvariant content(String text) {
    return FormatInvariant.of(Parser.parseWithComments(new DhallSource("test", text)));
  }

  private static String format(String text) {
    return Formatter.format(new DhallSource("test", text), null);
  }
}
