package dev.dhalloperator.dhall.internal.syntax;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.security.MessageDigest;
import java.util.HexFormat;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The expected texts are what {@code Double/show} gives in Haskell dhall-to-json 1.7.6. */
class DoubleTextTest {
  @ParameterizedTest
  @CsvSource({
    "1e23, 9.999999999999999e22",
    "4.9e-324, 5.0e-324",
    "1e-323, 1.0e-323",
    "0.1, 0.1",
    "0.09, 9.0e-2",
    "-100, -100.0",
    "9999999.5, 9999999.5",
    "1e7, 1.0e7",
    "-0.0, -0.0",
    "1.7976931348623157e308, 1.7976931348623157e308",
    "-Infinity, -Infinity",
    "NaN, NaN"
  })
  void writesWhatTheReferenceWrites(double value, String text) {
    assertThat(DoubleText.of(value)).isEqualTo(text);
  }

  /** Any bits, short decimals, powers of two and their neighbours, and the smallest doubles. */
  static DoubleStream sample() {
    var random = new Random(1);
    return Stream.of(
            random.longs(10_000).mapToDouble(Double::longBitsToDouble),
            IntStream.range(0, 20_000)
                .mapToDouble(
                    _ ->
                        Double.parseDouble(random.nextInt(10_000) + "e" + random.nextInt(-12, 28))),
            IntStream.rangeClosed(-1074, 1023)
                .mapToDouble(power -> Math.scalb(1.0, power))
                .flatMap(power -> DoubleStream.of(Math.nextDown(power), power, Math.nextUp(power))),
            IntStream.range(1, 300).mapToDouble(Double::longBitsToDouble))
        .flatMapToDouble(part -> part)
        .filter(Double::isFinite);
  }

  @Test
  void agreesWithTheReferenceOnASeededSample() throws Exception {
    String lines =
        sample().mapToObj(value -> DoubleText.of(value) + "\n").collect(Collectors.joining());

    assertThat(
            HexFormat.of()
                .formatHex(MessageDigest.getInstance("SHA-256").digest(lines.getBytes(UTF_8))))
        .isEqualTo("ad12309bed32c7d8df659fe5ec1d1939b681ae6c1ee92c0516e649938ab14146");
  }
}
