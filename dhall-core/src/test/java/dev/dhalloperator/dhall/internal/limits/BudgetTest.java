package dev.dhalloperator.dhall.internal.limits;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.dhalloperator.dhall.Dhall;
import dev.dhalloperator.dhall.DhallException;
import dev.dhalloperator.dhall.ImportCache;
import dev.dhalloperator.dhall.JsonOptions;
import dev.dhalloperator.dhall.Limits;
import dev.dhalloperator.dhall.Reason;
import dev.dhalloperator.dhall.internal.eval.Checked;
import dev.dhalloperator.dhall.internal.eval.Quoter;
import dev.dhalloperator.dhall.internal.parser.Parser;
import dev.dhalloperator.dhall.internal.printer.Printer;
import dev.dhalloperator.dhall.internal.syntax.DhallSource;
import dev.dhalloperator.dhall.internal.typecheck.TypeChecker;
import dev.dhalloperator.testing.Slow;
import java.time.Duration;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@Timeout(120)
@Slow
class BudgetTest {
  private static final Limits BRIEF = Limits.defaults().withTime(Duration.ofMillis(200));
  private static final Limits SMALL = Limits.defaults().withMemory(16 << 20);

  private static void assertExceeds(String limit, Limits limits, String expression) {
    Dhall dhall = Dhall.builder().cache(ImportCache.none()).limits(limits).build();
    assertThatThrownBy(() -> dhall.evaluate(expression).toJson(JsonOptions.defaults()))
        .isInstanceOfSatisfying(
            DhallException.class, e -> assertThat(e.reason()).isEqualTo(Reason.LIMIT_EXCEEDED))
        .hasMessageContaining("(limit: " + limit + ")");
  }

  private static String fold(String times, String type, String step, String start) {
    return "Natural/fold %s (%s) (\\(x : %s) -> %s) %s".formatted(times, type, type, step, start);
  }

  @Test
  void aTrillionStepsRunOutOfTime() {
    String endless = fold("1000000000000", "Natural", "x + 1", "0");
    assertExceeds("evaluation time", BRIEF, endless);
    assertExceeds("evaluation time", BRIEF, "assert : 0 === " + endless);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          memory      | Text         | x ++ x                          | "a"
          memory      | Text         | Text/show x                     | "a"
          memory      | Text         | Text/replace "a" "aa" x         | "a"
          memory      | List Natural | x # x                           | [ 1 ]
          number size | Natural      | x * x                           | 2
          """)
  void whatDoublesAHundredTimesIsStopped(String limit, String type, String step, String start) {
    assertExceeds(limit, SMALL, fold("100", type, step, start));
  }

  @Test
  void aLimitPointsAtTheFoldThatPassedIt() {
    Dhall dhall = Dhall.builder().cache(ImportCache.none()).build();
    String source =
        "let big =\n  %s\nin List/fold Bool [ True ] Text (\\(_ : Bool) -> \\(t : Text) -> t ++ big) \"\""
            .formatted(fold("100", "Text", "x ++ x", "\"a\""));

    assertThatThrownBy(() -> dhall.evaluate(source).toJson(JsonOptions.defaults()))
        .hasMessageContaining(":2:3: LimitExceeded");
  }

  @Test
  void manySmallValuesRunOutOfMemory() {
    String step = "\\(n : Natural) -> x (n + 1)";
    assertExceeds(
        "memory",
        SMALL,
        "(" + fold("1000000000", "Natural -> Natural", step, "(Natural/subtract 1)") + ") 0");
  }

  @Test
  void garbageIsNotHeldAgainstAnEvaluation() {
    Dhall dhall = Dhall.builder().cache(ImportCache.none()).limits(SMALL).build();

    assertThat(dhall.evaluate(fold("2000000", "Natural", "x + 1", "0")).normalForm())
        .isEqualTo("2000000");
  }

  @Test
  void recursionPastTheStackIsALimitAndNoCrash() {
    String nested = fold("1500000", "Natural", "f x", "0");
    assertExceeds(
        "evaluation depth",
        Limits.defaults(),
        "\\(f : Natural -> Natural) -> assert : %s === %1$s".formatted(nested));
  }

  @Test
  void aValueThatRanOutOfTimeIsWholeOnTheNextTry() {
    DhallSource source =
        new DhallSource("a", "{ a = " + fold("300000", "Natural", "x + 1", "0") + " }");
    Checked checked = TypeChecker.check(Parser.parse(source), false);
    Limits instant = Limits.defaults().withTime(Duration.ofNanos(1));

    assertThatThrownBy(() -> Budget.run(instant, checked::expand)).hasMessageContaining("time");
    assertThat(Budget.run(Limits.defaults(), () -> Printer.oneLine(Quoter.quote(checked.value()))))
        .isEqualTo("{ a = 300000 }");
  }

  @Test
  void interruptingTheCallerStopsTheWork() throws Exception {
    CountDownLatch started = new CountDownLatch(1);
    CompletableFuture<RuntimeException> workEnded = new CompletableFuture<>();
    CompletableFuture<RuntimeException> callEnded = new CompletableFuture<>();
    Runnable spin =
        () -> {
          started.countDown();
          while (true) {
            Budget.current().step();
          }
        };
    Runnable call = () -> Budget.run(Limits.defaults(), () -> workEnded.complete(thrownBy(spin)));
    Thread caller = Thread.ofPlatform().start(() -> callEnded.complete(thrownBy(call)));

    started.await();
    caller.interrupt();

    assertThat(callEnded.get()).isInstanceOf(CancellationException.class);
    assertThat(workEnded.get()).isInstanceOf(CancellationException.class);
  }

  private static RuntimeException thrownBy(Runnable work) {
    try {
      work.run();
      return null;
    } catch (RuntimeException e) {
      return e;
    }
  }
}
