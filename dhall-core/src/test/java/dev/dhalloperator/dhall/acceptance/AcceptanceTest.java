package dev.dhalloperator.dhall.acceptance;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import dev.dhalloperator.dhall.Dhall;
import dev.dhalloperator.dhall.DhallException;
import dev.dhalloperator.dhall.EnvironmentValue;
import dev.dhalloperator.dhall.ImportCache;
import dev.dhalloperator.dhall.JavaType;
import dev.dhalloperator.dhall.Limits;
import dev.dhalloperator.dhall.Reason;
import dev.dhalloperator.dhall.Workspace;
import dev.dhalloperator.dhall.internal.binary.Decoder;
import dev.dhalloperator.dhall.internal.binary.Encoder;
import dev.dhalloperator.dhall.internal.eval.Evaluator;
import dev.dhalloperator.dhall.internal.eval.Quoter;
import dev.dhalloperator.dhall.internal.limits.Budget;
import dev.dhalloperator.dhall.internal.parser.Parser;
import dev.dhalloperator.dhall.internal.parser.SourceDecoder;
import dev.dhalloperator.dhall.internal.printer.Printer;
import dev.dhalloperator.dhall.internal.syntax.Expr;
import dev.dhalloperator.dhall.internal.tooling.LoaderAccess;
import dev.dhalloperator.dhall.internal.typecheck.TypeChecker;
import dev.dhalloperator.testing.SharedData;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.function.ThrowingConsumer;
import org.junit.jupiter.api.io.TempDir;

/**
 * The standard's acceptance suite, run as its README says. Cases are found by walking its folders.
 */
class AcceptanceTest {
  private static final int CASES = 1512;
  private static final Map<String, String> SUFFIXES = new TreeMap<>();

  static {
    for (String kind :
        List.of(
            "alpha-normalization",
            "import",
            "normalization",
            "parser",
            "semantic-hash",
            "type-inference")) {
      SUFFIXES.put(kind + "/success", "A.dhall");
    }
    for (String kind : List.of("import", "parser", "type-inference")) {
      SUFFIXES.put(kind + "/failure", ".dhall");
    }
    SUFFIXES.put("binary-decode/success", "A.dhallb");
    SUFFIXES.put("binary-decode/failure", ".dhallb");
  }

  @TempDir static Path scratch;

  private static PlayedHosts hosts;

  @AfterAll
  static void stopHosts() {
    if (hosts != null) {
      hosts.close();
    }
  }

  @Test
  void everyCaseOfTheSuiteIsFound() {
    assertThat(SUFFIXES.keySet().stream().mapToInt(folder -> files(folder).size()).sum())
        .isEqualTo(CASES);
  }

  @TestFactory
  Stream<DynamicTest> parserAccepts() {
    return cases(
        "parser/success",
        file ->
            assertThat(encode(() -> parse(file)))
                .isEqualTo(Files.readAllBytes(partner(file, "B.dhallb"))));
  }

  @TestFactory
  Stream<DynamicTest> parserRejects() {
    return cases(
        "parser/failure",
        file -> assertThat(fault(() -> parse(file)).reason()).isEqualTo(Reason.PARSE_ERROR));
  }

  @TestFactory
  Stream<DynamicTest> decoderAccepts() {
    return cases(
        "binary-decode/success",
        file -> assertSame(() -> decode(file), () -> parse(partner(file, "B.dhall"))));
  }

  @TestFactory
  Stream<DynamicTest> decoderRejects() {
    return cases(
        "binary-decode/failure",
        file -> assertThat(fault(() -> decode(file)).reason()).isEqualTo(Reason.PARSE_ERROR));
  }

  @TestFactory
  Stream<DynamicTest> alphaNormalization() {
    return cases(
        "alpha-normalization/success",
        file ->
            assertSame(
                () -> alphaNormalize(parse(file)),
                () -> alphaNormalize(parse(partner(file, "B.dhall")))));
  }

  @TestFactory
  Stream<DynamicTest> normalization() {
    return cases(
        "normalization/success",
        file ->
            assertSame(
                () -> Quoter.quote(Evaluator.evaluate(resolve(uncached(), file))),
                () -> resolve(uncached(), partner(file, "B.dhall"))));
  }

  @TestFactory
  Stream<DynamicTest> semanticHash() {
    return cases(
        "semantic-hash/success",
        file ->
            assertThat(uncached().evaluateFile(relative(file)).semanticHash())
                .isEqualTo(Files.readString(partner(file, "B.hash")).strip()));
  }

  @TestFactory
  Stream<DynamicTest> typeInferenceAccepts() {
    return cases(
        "type-inference/success",
        file ->
            assertSame(
                () -> Quoter.quote(TypeChecker.check(resolve(uncached(), file), false).type()),
                () -> parse(partner(file, "B.dhall"))));
  }

  @TestFactory
  Stream<DynamicTest> typeInferenceRejects() {
    return cases(
        "type-inference/failure",
        file ->
            assertThat(fault(() -> uncached().evaluateFile(relative(file))).reason())
                .isEqualTo(Reason.TYPE_ERROR));
  }

  @TestFactory
  Stream<DynamicTest> importsResolve() {
    return cases(
        "import/success",
        file -> {
          Dhall dhall = forImports(partner(file, "ENV.dhall"));
          assertSame(() -> resolve(dhall, file), () -> resolve(dhall, partner(file, "B.dhall")));
        });
  }

  @TestFactory
  Stream<DynamicTest> importsFail() {
    return cases(
        "import/failure",
        file -> {
          Dhall dhall = forImports(Path.of(file.toString().replace(".dhall", "ENV.dhall")));
          DhallException fault = fault(() -> resolve(dhall, file));
          // Neither a host that is not played nor a server that broke down counts as a pass.
          assertThat(fault.reason()).isNotIn(Reason.IMPORT_REFUSED, Reason.LIMIT_EXCEEDED);
          assertThat(fault.getMessage()).doesNotContain("broke off", "could not connect");
          if (file.getParent().endsWith("cors")) {
            assertThat(fault).hasMessageContaining("CORS");
          }
        });
  }

  private static Stream<DynamicTest> cases(String folder, ThrowingConsumer<Path> check) {
    return DynamicTest.stream(
        files(folder).stream(), file -> suite().relativize(file).toString(), check);
  }

  private static List<Path> files(String folder) {
    try (Stream<Path> files = Files.walk(suite().resolve(folder))) {
      return files
          .filter(
              file ->
                  file.toString().endsWith(SUFFIXES.get(folder))
                      && !file.toString().endsWith("ENV.dhall"))
          .sorted()
          .toList();
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
  }

  private static Path data() {
    return SharedData.root().resolve("data");
  }

  private static Path suite() {
    return data().resolve("dhall-lang/tests");
  }

  private static Path relative(Path file) {
    return data().relativize(file);
  }

  private static Path partner(Path file, String suffix) {
    String name = file.getFileName().toString();
    return file.resolveSibling(name.substring(0, name.lastIndexOf("A.")) + suffix);
  }

  private static synchronized Dhall uncached() {
    if (hosts == null) {
      hosts = new PlayedHosts(suite().getParent());
    }
    return Dhall.builder()
        .workspace(
            Workspace.system(data(), Map.of("HOME", EnvironmentValue.plain(scratch.toString()))))
        .importPolicy(hosts.policy())
        .cache(ImportCache.none())
        .build();
  }

  private static Dhall forImports(Path environmentFile) throws IOException {
    Map<String, EnvironmentValue> environment = new HashMap<>();
    environment.put("HOME", EnvironmentValue.plain(suite().resolve("import/home").toString()));
    environment.put("DHALL_TEST_VAR", EnvironmentValue.plain("6 * 7"));
    if (Files.exists(environmentFile)) {
      uncached()
          .evaluateFile(environmentFile)
          .as(new JavaType<Map<String, String>>() {})
          .forEach((name, value) -> environment.put(name, EnvironmentValue.plain(value)));
    }
    Path cache = Files.createTempDirectory(scratch, "cache");
    try (Stream<Path> entries = Files.list(suite().resolve("import/cache/dhall"))) {
      for (Path entry : entries.toList()) {
        Files.copy(entry, cache.resolve(entry.getFileName()));
      }
    }
    return uncached().toBuilder()
        .workspace(Workspace.system(data(), environment))
        .cache(ImportCache.builder().directory(cache).build())
        .build();
  }

  private static Expr resolve(Dhall dhall, Path file) {
    return LoaderAccess.run(
        dhall, loader -> loader.resolveImports(parse(file), relative(file)).expr());
  }

  private static Expr parse(Path file) {
    return Parser.parse(SourceDecoder.decode(relative(file).toString(), bytes(file)));
  }

  private static Expr decode(Path file) {
    return Decoder.decode(bytes(file));
  }

  private static Expr alphaNormalize(Expr expr) {
    return Decoder.decode(Encoder.encodeAlphaNormalized(expr));
  }

  private static byte[] bytes(Path file) {
    try {
      return Files.readAllBytes(file);
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
  }

  private static <T> T run(Supplier<T> work) {
    return Budget.run(Limits.defaults().withTime(Duration.ofMinutes(1)), work);
  }

  private static byte[] encode(Supplier<Expr> expr) {
    return run(() -> Encoder.encode(expr.get()));
  }

  private static void assertSame(Supplier<Expr> actual, Supplier<Expr> expected) {
    assertThat(encode(actual))
        .withFailMessage(
            () ->
                run(
                    () ->
                        "Expected\n"
                            + Printer.print(expected.get())
                            + "\nbut found\n"
                            + Printer.print(actual.get())))
        .isEqualTo(encode(expected));
  }

  private static DhallException fault(Supplier<?> work) {
    DhallException fault = catchThrowableOfType(DhallException.class, () -> run(work));
    assertThat(fault).as("the fault").isNotNull();
    return fault;
  }
}
