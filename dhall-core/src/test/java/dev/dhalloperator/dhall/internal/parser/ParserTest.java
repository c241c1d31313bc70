package dev.dhalloperator.dhall.internal.parser;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.dhalloperator.dhall.DhallException;
import dev.dhalloperator.dhall.Limits;
import dev.dhalloperator.dhall.internal.limits.Budget;
import dev.dhalloperator.dhall.internal.printer.CharacterSet;
import dev.dhalloperator.dhall.internal.printer.Printer;
import dev.dhalloperator.dhall.internal.syntax.DhallSource;
import dev.dhalloperator.dhall.internal.syntax.Expr;
import dev.dhalloperator.dhall.internal.syntax.Span;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What the acceptance suite leaves open: spans, limits and the corners of the grammar. */
class ParserTest {
  @ParameterizedTest
  @CsvSource(
      delimiterString = " => ",
      quoteCharacter = '§',
      textBlock =
          """
          a+ b*c+ d => a + b * c + d
          x+++1 => x ++ +1
          if (a)then (b)else c => if a then b else c
          x @ 0x10 => x@16
          1E3 => 1000.0
          00:00:00z => 00:00:00+00:00
          ENV:a => env:a
          env: T => env : T
          ./a sha256: T => ./a sha256 : T
          ./a//b => ./a // b
          ./a as Text//b => ./a as Text // b
          f ./a ../b ~/c /d => f ./a ../b ~/c /d
          missing//a => missing//a
          http://a--b.c => http://a--b.c/
          http://[::1.2.3.4]:80?q => http://[::1.2.3.4]:80/?q
          (merge a b) : T => (merge a b) : T
          merge a b c : T => merge a b c : T
          [ {- none -} , ] : T => [] : T
          "${-1}" => "${-1}"
          { Some, Bool } => { Bool, Some }
          1 -- no final line break => 1
          """)
  void readsTheCornersOfTheGrammar(String source, String plain) {
    assertThat(Printer.oneLine(parse(source), CharacterSet.ASCII)).isEqualTo(plain);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "a::b::c",
        "T.Some",
        "0b2",
        "0X1",
        "http://a-",
        "http://[1::2::3]",
        "http://[::256.0.0.1]",
        "http://[1:2:3:4:5:6:7::8]",
        "env:\"\"",
        "env:\"a=b\"",
        "\"\\u{110000}\"",
        "\"\uD800\"",
        "{- \uFFFF -} 1",
        "1 #!x\n",
        "+24:00"
      })
  void refusesWhatTheGrammarDoes(String source) {
    assertThatThrownBy(() -> parse(source)).hasMessageContaining("ParseError");
  }

  @Test
  void spansCoverEachExpressionAndNoBlanksOrComments() {
    Expr.Binary sum = (Expr.Binary) parse(" ( f  x ) {- a -} + r . field -- b\n");

    assertThat(sum.span().text()).isEqualTo("( f  x ) {- a -} + r . field");
    assertThat(sum.left().span().text()).isEqualTo("f  x");
    assertThat(((Expr.Field) sum.right()).labelSpan().text()).isEqualTo("field");
  }

  @Test
  void keepsEntriesAsTheyWereWritten() {
    Expr.RecordLiteral record = (Expr.RecordLiteral) parse("{ z.`y` = 1, a }");

    assertThat(record.fields().labels()).containsExactly("a", "z");
    assertThat(record.written()).extracting(e -> e.span().text()).containsExactly("z.`y`", "a");
  }

  @Test
  void resolvesVariablesPastTheBinderOfAnArrow() {
    Expr.Lambda lambda = (Expr.Lambda) parse("\\(a : Type) -> a -> a");
    Expr.Pi arrow = (Expr.Pi) lambda.body();

    assertThat(((Expr.Var) arrow.domain()).slot()).isZero();
    assertThat(((Expr.Var) arrow.codomain()).slot()).isOne();
    assertThat(((Expr.Var) arrow.domain()).name()).isSameAs("a");
  }

  @Test
  void findsEachCommentOnceAndNoneInsideText() {
    DhallSource source = new DhallSource("test", "#!run\n[ {- a {- b -} -} \"-- c\" ] -- d");

    assertThat(Parser.parseWithComments(source).comments())
        .extracting(Span::text)
        .containsExactly("#!run", "{- a {- b -} -}", "-- d");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {"(|)", "[|]", "{ a = | }", "\"${|}\"", "Some (|)", "\\(x : T) -> |''"})
  void allowsNestingUpToTheLimitAndNoFurther(String open, String close) {
    assertThat(parse(open.repeat(1000) + "1" + close.repeat(1000))).isNotNull();
    assertThatThrownBy(() -> parse(open.repeat(1001) + "1" + close.repeat(1001)))
        .isInstanceOf(DhallException.class)
        .hasMessageContaining("LimitExceeded")
        .hasMessageContaining("limit: nesting");
  }

  @Test
  void countsEveryOtherWayToNest() {
    for (String source :
        new String[] {
          "{ a" + ".a".repeat(2000) + " = 1 }",
          "r with a" + ".a".repeat(2000) + " = 1",
          "http://a using ".repeat(2000) + "x",
          "(".repeat(1_000_000)
        }) {
      assertThatThrownBy(() -> parse(source)).hasMessageContaining("limit: nesting");
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      ignoreLeadingAndTrailingWhitespace = false,
      value = {
        "''|let a = 1 |in a",
        "''|let a = 1 in |a",
        "''|1 + |1",
        "[|1, |]",
        "{|a = 1, |}",
        "r| with a = 1|''"
      })
  void doesNotCountChainsAsNesting(String start, String link, String end) {
    String source = start + link.repeat(20_000) + end;

    assertThat(parse(source).span().end()).isEqualTo(source.length());
  }

  @Test
  void refusesANumberTooLongToReadQuickly() {
    assertThat(parse("9".repeat(1000))).isInstanceOf(Expr.Literal.class);
    assertThatThrownBy(() -> parse("9".repeat(100_001))).hasMessageContaining("limit: digits");
  }

  private static Expr parse(String text) {
    return Budget.run(Limits.defaults(), () -> Parser.parse(new DhallSource("test", text)));
  }
}
