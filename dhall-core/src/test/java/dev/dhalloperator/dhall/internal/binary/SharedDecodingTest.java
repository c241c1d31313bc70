package dev.dhalloperator.dhall.internal.binary;

import static org.assertj.core.api.Assertions.assertThat;

import dev.dhalloperator.dhall.Limits;
import dev.dhalloperator.dhall.internal.eval.Checked;
import dev.dhalloperator.dhall.internal.eval.Evaluator;
import dev.dhalloperator.dhall.internal.eval.Value;
import dev.dhalloperator.dhall.internal.limits.Budget;
import dev.dhalloperator.dhall.internal.parser.Parser;
import dev.dhalloperator.dhall.internal.syntax.DhallSource;
import dev.dhalloperator.dhall.internal.typecheck.TypeChecker;
import dev.dhalloperator.testing.SharedData;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class SharedDecodingTest {
  private static byte[] encode(String source) {
    return Encoder.encode(Parser.parse(new DhallSource("test", source)));
  }

  @Test
  void equalClosedPartsBecomeOneValue() {
    byte[] bytes =
        encode("{ a = { x : List Text }, b = { x : List Bool }, c = { x : List Text } }");
    Value record = Evaluator.evaluate(Decoder.decodeShared(bytes, "test"));

    assertThat(Evaluator.select(record, "a"))
        .isSameAs(Evaluator.select(record, "c"))
        .isNotSameAs(Evaluator.select(record, "b"));
  }

  @Test
  void equalOpenPartsKeepTheirOwnMeanings() {
    byte[] bytes = encode("{ a = (\\(x : Bool) -> [ x ]) True, b = (\\(x : Natural) -> [ x ]) 1 }");
    Checked checked = TypeChecker.check(Decoder.decodeShared(bytes, "test"), false);

    assertThat(Encoder.encode(checked.expand())).isEqualTo(encode("{ a = [ True ], b = [ 1 ] }"));
  }

  @Test
  void entriesThatTheReferenceWroteHashToTheirNames() throws IOException {
    try (Stream<Path> files = Files.list(SharedData.root().resolve("data/pinned/dhall"))) {
      assertThat(files)
          .isNotEmpty()
          .allSatisfy(
              file -> {
                byte[] bytes = Files.readAllBytes(file);
                String hash =
                    Budget.run(
                        Limits.defaults(),
                        () ->
                            SemanticHash.of(
                                TypeChecker.check(Decoder.decodeShared(bytes, ""), false)));
                assertThat(file).hasFileName("1220" + hash);
              });
    }
  }

  @Test
  void aLongTextHasOneDefiniteLength() {
    assertThat(HexFormat.of().formatHex(encode("\"" + "é".repeat(40_000) + "\"")))
        .isEqualTo("82127a00013880" + "c3a9".repeat(40_000));
  }

  @Test
  void aDoubleTakesItsShortestExactForm() {
    assertThat(
            Stream.of("5.960464477539063e-8", "65504.0", "65505.0", "1.401298464324817e-45", "0.1"))
        .map(number -> HexFormat.of().formatHex(encode(number)))
        .containsExactly("f90001", "f97bff", "fa477fe100", "fa00000001", "fb3fb999999999999a");
  }
}
