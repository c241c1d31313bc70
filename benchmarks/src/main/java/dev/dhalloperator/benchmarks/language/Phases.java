package dev.dhalloperator.benchmarks.language;

import dev.dhalloperator.dhall.Json;
import dev.dhalloperator.dhall.JsonOptions;
import dev.dhalloperator.dhall.Limits;
import dev.dhalloperator.dhall.internal.binary.Decoder;
import dev.dhalloperator.dhall.internal.binary.SemanticHash;
import dev.dhalloperator.dhall.internal.eval.Checked;
import dev.dhalloperator.dhall.internal.eval.Evaluator;
import dev.dhalloperator.dhall.internal.eval.Quoter;
import dev.dhalloperator.dhall.internal.export.JsonExport;
import dev.dhalloperator.dhall.internal.limits.Budget;
import dev.dhalloperator.dhall.internal.parser.Parser;
import dev.dhalloperator.dhall.internal.syntax.Children;
import dev.dhalloperator.dhall.internal.syntax.DhallSource;
import dev.dhalloperator.dhall.internal.syntax.Expr;
import dev.dhalloperator.dhall.internal.typecheck.TypeChecker;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** Each phase by itself, on dhall-kubernetes and on the fleet of 300 objects. */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Fork(1)
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 5, time = 1)
public class Phases {
  private final byte[] entry;
  private final DhallSource fleetSource;
  private final Checked bindings;
  private final Expr fleet;
  private final Checked evaluatedFleet;

  public Phases() {
    try (Scratch scratch = Scratch.withPins()) {
      entry = Files.readAllBytes(Bindings.seed(scratch));
      fleetSource = new DhallSource("fleet.dhall", "(" + Bindings.fleet(Bindings.PINNED) + ") 100");
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    bindings = run(() -> TypeChecker.check(Decoder.decodeShared(entry, "k8s"), false));
    fleet = linked(Parser.parse(fleetSource), bindings);
    evaluatedFleet = TypeChecker.check(fleet, false);
  }

  private static Expr linked(Expr expr, Checked bindings) {
    return expr instanceof Expr.Import
        ? new Expr.Embedded(expr.span(), bindings)
        : Children.map(expr, child -> linked(child, bindings));
  }

  private static <T> T run(Supplier<T> phase) {
    return Budget.run(Limits.defaults(), phase);
  }

  @Benchmark
  public Expr parseFleet() {
    return run(() -> Parser.parse(fleetSource));
  }

  @Benchmark
  public Expr decodeBindings() {
    return run(() -> Decoder.decodeShared(entry, "k8s"));
  }

  /** Decoded nodes remember their types, so checking them afresh means decoding them afresh. */
  @Benchmark
  public Checked decodeAndCheckBindings() {
    return run(() -> TypeChecker.check(Decoder.decodeShared(entry, "k8s"), false));
  }

  @Benchmark
  public Checked checkFleet() {
    return run(() -> TypeChecker.check(fleet, false));
  }

  /** Evaluation is lazy, so it is the normal form that makes all of it happen. */
  @Benchmark
  public Expr evaluateFleet() {
    return run(() -> Quoter.quote(Evaluator.evaluate(fleet)));
  }

  @Benchmark
  public String hashBindings() {
    return run(() -> SemanticHash.of(bindings));
  }

  @Benchmark
  public Json exportFleet() {
    return run(() -> JsonExport.export(evaluatedFleet, JsonOptions.defaults(), false));
  }
}
