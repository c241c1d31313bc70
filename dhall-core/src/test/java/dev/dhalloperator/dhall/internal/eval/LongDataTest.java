package dev.dhalloperator.dhall.internal.eval;

import static org.assertj.core.api.Assertions.assertThat;

import dev.dhalloperator.dhall.Dhall;
import dev.dhalloperator.dhall.ImportCache;
import dev.dhalloperator.dhall.Limits;
import dev.dhalloperator.dhall.internal.limits.Budget;
import dev.dhalloperator.dhall.internal.parser.Parser;
import dev.dhalloperator.dhall.internal.printer.Printer;
import dev.dhalloperator.dhall.internal.syntax.DhallSource;
import dev.dhalloperator.dhall.internal.typecheck.TypeChecker;
import dev.dhalloperator.testing.SharedData;
import dev.dhalloperator.testing.Slow;
import java.util.List;
import java.util.concurrent.FutureTask;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The length of data is never depth, and a fold ends once its value has settled. */
@Timeout(120)
@Slow
class LongDataTest {
  private static final int LENGTH = 20_000;

  /** A few thousand frames fit in this, so any recursion that grows with the data overflows it. */
  private static final long SMALL_STACK = 256 * 1024;

  private static String onASmallStack(String expression) throws Exception {
    Checked checked =
        Budget.run(
            Limits.defaults(),
            () -> TypeChecker.check(Parser.parse(new DhallSource("a", expression)), false));
    var result = new FutureTask<>(() -> Printer.oneLine(checked.expand()));
    Thread.ofPlatform().stackSize(SMALL_STACK).start(result);
    return result.get();
  }

  private static String normalForm(String expression) {
    return Dhall.builder()
        .cache(ImportCache.none())
        .build()
        .evaluate(expression)
        .normalForm()
        .strip();
  }

  /** Each step wraps the function so far, {@code f}, in one more of a kind of expression. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "f (n + 1)",
        "1 + f n",
        "f n + 1",
        "let m = f n in m + 1",
        "if Natural/isZero (f n * 0) then n else 0 * n",
        "{ a = f n + 1 }.a",
        "({ a.b = f n } with a.c = 1).a.b + 1",
        "(({ a.b = f n } /\\ { a.c = 1 }) // { d = 1 }).{ a }.a.b + 1",
        "merge { Some = \\(m : Natural) -> m + 1, None = 0 } (List/head Natural [ f n ])",
        "Natural/subtract 1 (f n + 2)",
        "Natural/fold 1 Natural f n + 1",
        "Natural/build (\\(t : Type) -> \\(s : t -> t) -> \\(z : t) -> s z) + f n",
        "List/fold Bool [ True ] Natural (\\(_ : Bool) -> f) (n + 1)",
        "(Natural/fold 1 { a : Natural } (\\(r : { a : Natural }) -> { a = f r.a + 1 }) { a = n }).a"
      })
  void aLongChainOfFunctionsTakesNoStack(String body) throws Exception {
    String chain =
        "Natural/fold %d (Natural -> Natural) (\\(f : Natural -> Natural) -> \\(n : Natural) -> %s)"
                .formatted(LENGTH, body)
            + " (\\(n : Natural) -> n) 0";

    assertThat(onASmallStack(chain)).isEqualTo(body.startsWith("if") ? "0" : "" + LENGTH);
  }

  /** Each step is a thunk that needs the one before, {@code x}, as in the Prelude's foldLeft. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          Text                  | "${x}"                           | "a"
          Text                  | Text/replace "a" x "a"           | "a"
          Text                  | Text/replace "b" "c" x           | "a"
          List Natural          | List/reverse Natural x           | [ 1 ]
          { a : { b : Bool } }  | x with a.b = True                | { a.b = True }
          { a : { b : Bool } }  | x /\\ { a = {=} }                 | { a.b = True }
          { a : Bool }          | { Type = { a : Bool }, default = x }::{=} | { a = True }
          Optional Bool         | x with ? = True                  | Some True
          """)
  void aLongChainOfThunksTakesNoStack(String type, String step, String value) throws Exception {
    String chain =
        "let T = %s in Natural/fold %d (T -> T) (\\(f : T -> T) -> \\(x : T) -> f (%s)) (\\(x : T) -> x) (%s)"
            .formatted(type, LENGTH, step, value);

    assertThat(onASmallStack(chain)).isEqualTo(value);
  }

  @Test
  void aLongChainOfStuckOperatorsIsReadBackWithoutTheStack() throws Exception {
    String chain =
        "\\(n : Natural) -> Natural/fold %d Natural (\\(x : Natural) -> x + 1) n".formatted(LENGTH);

    assertThat(onASmallStack(chain)).endsWith("→ n" + " + 1".repeat(LENGTH));
  }

  @Test
  void anItemStillSeesTheListThatItIsAddedTo() {
    String counted =
        "Natural/fold 40 (List Natural) (\\(x : List Natural) -> [ List/length Natural x ] # x # [ 1 + 1 ]) [ 0 ]";
    String expected =
        IntStream.range(0, 40).mapToObj(i -> 79 - 2 * i + ", ").collect(Collectors.joining());

    assertThat(normalForm(counted))
        .isEqualToIgnoringWhitespace("[" + expected + "0" + ", 2".repeat(40) + "]");
  }

  @Test
  void thePreludeFoldsALongListFromTheLeft() {
    String list = SharedData.root().resolve("data/dhall-lang/Prelude/List").toString();

    assertThat(
            normalForm(
                ("%s/foldLeft.dhall Natural (%1$s/generate.dhall 200000 Natural (\\(n : Natural) -> n))"
                        + " Natural (\\(sum : Natural) -> \\(n : Natural) -> sum + n) 0")
                    .formatted(list)))
        .isEqualTo("19999900000");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          Natural | Natural/subtract 1 x | 5 | 0
          Text | Text/replace "aa" "a" x | "aaaaaaaa" | "a"
          Optional Bool | None Bool | Some True | None Bool
          List Natural | List/reverse Natural x | [ 1, 2, 1 ] | [ 1, 2, 1 ]
          { l : List Natural, n : Natural } | { l = [ x.n + 0 ], n = Natural/subtract 1 x.n } | { l = [ 1 ], n = 3 } | { l = [ 0 ], n = 0 }
          { rest : Natural, times : Natural } \
            | if Natural/isZero (Natural/subtract 6 x.rest) then x // {=} \
              else { rest = Natural/subtract 7 x.rest, times = x.times + 1 } \
            | { rest = 1000, times = 0 } | { rest = 6, times = 142 }
          """)
  void aFoldEndsOnceItsValueHasSettled(String type, String step, String start, String end) {
    for (String times : List.of("1000000000", "1000000000000000000", "1" + "0".repeat(40))) {
      assertThat(
              normalForm(
                  "Natural/fold %s (%s) (\\(x : %2$s) -> %s) (%s)"
                      .formatted(times, type, step, start)))
          .isEqualTo(end);
    }
  }

  @Test
  void anEndlessFoldAlsoSettlesOnFunctionsAndUnderABinder() {
    assertThat(
            normalForm(
                "\\(n : Natural) -> Natural/fold 1000000000000 (Bool -> Natural)"
                    + " (\\(_ : Bool -> Natural) -> \\(b : Bool) -> n + 1) (\\(b : Bool) -> 0) True"))
        .isEqualTo("λ(n : Natural) → n + 1");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          Bool      | x == False | True | False
          List Bool | List/reverse Bool x | [ True, False ] | [ False, True ]
          Optional Natural | Some (merge { None = 0, Some = \\(n : Natural) -> n + 1 } x) | Some 0 | Some 1001
          """)
  void aValueThatOnlyKeepsItsShapeHasNotSettled(
      String type, String step, String start, String end) {
    assertThat(
            normalForm(
                "Natural/fold 1001 (%s) (\\(x : %1$s) -> %s) (%s)".formatted(type, step, start)))
        .isEqualTo(end);
  }
}
