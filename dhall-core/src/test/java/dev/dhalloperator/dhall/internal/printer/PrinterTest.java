package dev.dhalloperator.dhall.internal.printer;

import static org.assertj.core.api.Assertions.assertThat;

import dev.dhalloperator.dhall.internal.parser.Parser;
import dev.dhalloperator.dhall.internal.syntax.DhallSource;
import dev.dhalloperator.dhall.internal.syntax.Expr;
import dev.dhalloperator.dhall.internal.syntax.Span;
import java.util.List;
import org.junit.jupiter.api.Test;

class PrinterTest {
  @Test
  void breaksOnlyWhatPassesEightyColumns() {
    String item = "x".repeat(73);

    assertThat(print("[a," + item + "]")).isEqualTo("[ a, " + item + " ]").hasSize(80);
    assertThat(print("[ab," + item + "]")).isEqualTo("[ ab\n, " + item + "\n]");
  }

  @Test
  void sortsFieldsAndUsesTheShortForms() {
    assertThat(print("{ z = { y = 0x10 }, a = a }")).isEqualTo("{ a, z.y = 16 }");
  }

  @Test
  void spellsSymbolsInEitherCharacterSet() {
    Expr expr = parse("\\(a : Type) -> forall (b : a) -> a /\\ b // c //\\\\ d === e");

    assertThat(Printer.print(expr)).isEqualTo("λ(a : Type) → ∀(b : a) → a ∧ b ⫽ c ⩓ d ≡ e");
    assertThat(Printer.print(expr, CharacterSet.ASCII)).isEqualTo(expr.span().text());
  }

  @Test
  void usesTheMultilineFormOnlyWhereItIsExact() {
    assertThat(print("\"a\\n  b  \\n\"")).isEqualTo("''\na\n  b  \n''");
    assertThat(print("\" a\\n b\"")).isEqualTo("\" a\\n b\"");
    assertThat(print("\"a\\r\\n\"")).isEqualTo("\"a\\r\\n\"");
  }

  @Test
  void oneLineNeverBreaks() {
    String source = "let a : Text = \"x\\ny\" in [ " + "a, ".repeat(50) + "a ]";

    assertThat(Printer.oneLine(parse(source))).isEqualTo(source);
  }

  @Test
  void printsWhatAnEmbeddedNodeStandsFor() {
    Expr embedded = new Expr.Embedded(Span.NONE, () -> parse("f x"));

    assertThat(Printer.print(new Expr.Some(Span.NONE, embedded))).isEqualTo("Some (f x)");
    assertThat(Printer.print(new Expr.ListLiteral(Span.NONE, List.of(embedded))))
        .isEqualTo("[ f x ]");
  }

  private static String print(String source) {
    return Printer.print(parse(source));
  }

  private static Expr parse(String source) {
    return Parser.parse(new DhallSource("test", source));
  }
}
