package dev.dhalloperator.dhall.internal.parser;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import dev.dhalloperator.dhall.DhallException;
import dev.dhalloperator.dhall.Diagnostic;
import dev.dhalloperator.dhall.internal.syntax.DhallSource;
import dev.dhalloperator.testing.Checkout;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Each {@code NAME.dhall} in {@code parse-errors} must give the text of {@code NAME.txt}. */
class ParseErrorTest {
  private static final Path FOLDER = Checkout.resolve("dhall-core/src/test/resources/parse-errors");

  static List<String> names() throws IOException {
    try (Stream<Path> files = Files.list(FOLDER)) {
      return files
          .map(file -> file.getFileName().toString())
          .filter(name -> name.endsWith(".dhall"))
          .sorted()
          .toList();
    }
  }

  @ParameterizedTest
  @MethodSource("names")
  void saysWhatIsWrongAndWhere(String name) throws IOException {
    String expected = Files.readString(FOLDER.resolve(name.replace(".dhall", ".txt")));

    assertThat(fault(new DhallSource(name, text(name))).render() + "\n").isEqualTo(expected);
  }

  @ParameterizedTest
  @MethodSource("names")
  void saysTheSameOfWindowsLineEndings(String name) throws IOException {
    DhallSource windows = new DhallSource(name, text(name).replace("\n", "\r\n"));

    assertThat(fault(windows).render())
        .isEqualTo(fault(new DhallSource(name, text(name))).render());
  }

  @ParameterizedTest
  @MethodSource("names")
  void saysOnlyThePlaceOfAFaultInASecret(String name) throws IOException {
    Diagnostic fault = fault(new DhallSource("env:TOKEN", text(name), true));

    assertThat(fault.render(Diagnostic.Style.EXPLAIN))
        .isEqualTo(
            fault.place().orElseThrow()
                + ": ParseError: this secret is not valid Dhall; its text is not shown\n"
                + "  hint:     If it is plain text, import it `as Text`.");
  }

  @Test
  void staysShortOnAVeryLongLine() {
    String word = "x".repeat(100_000);

    assertThat(fault(new DhallSource("long", "{ a = 1 " + word + " = 2 }")).render())
        .hasSizeLessThan(600);
    assertThat(fault(new DhallSource("long", "let f " + word)).render()).hasSizeLessThan(600);
  }

  @Test
  void namesALoneCarriageReturn() {
    assertThat(fault(new DhallSource("old-mac", "-- one\r1\r")).render())
        .contains("old-mac:1:7", "U+000D (carriage return)", "LF or CRLF");
  }

  private static String text(String name) throws IOException {
    return Files.readString(FOLDER.resolve(name));
  }

  private static Diagnostic fault(DhallSource source) {
    return catchThrowableOfType(DhallException.class, () -> Parser.parse(source))
        .diagnostics()
        .getFirst();
  }
}
