package dev.dhalloperator.dhall.internal.properties;

import static org.assertj.core.api.Assertions.assertThat;

import dev.dhalloperator.dhall.DhallException;
import dev.dhalloperator.dhall.internal.binary.Decoder;
import dev.dhalloperator.dhall.internal.binary.Encoder;
import dev.dhalloperator.dhall.internal.format.Formatter;
import dev.dhalloperator.dhall.internal.parser.Parser;
import dev.dhalloperator.dhall.internal.printer.CharacterSet;
import dev.dhalloperator.dhall.internal.printer.Printer;
import dev.dhalloperator.dhall.internal.syntax.DhallSource;
import dev.dhalloperator.dhall.internal.syntax.Expr;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;

class SyntaxPropertiesTest {
  @Provide
  Arbitrary<Expr> syntax() {
    return Arbitraries.randomValue(random -> new SyntaxGenerator(random).expr());
  }

  @Property(seed = "1", tries = 2000)
  void printedSyntaxParsesBack(@ForAll("syntax") Expr expr, @ForAll CharacterSet characters) {
    String line = Printer.oneLine(expr, characters);

    assertThat(line).doesNotContain("\n");
    for (String text : List.of(line, Printer.print(expr, characters))) {
      assertThat(Encoder.encode(parse(text))).as(text).isEqualTo(Encoder.encode(expr));
    }
  }

  @Property(seed = "2", tries = 2000)
  void encodedSyntaxDecodesBack(@ForAll("syntax") Expr expr) {
    byte[] encoded = Encoder.encode(expr);
    Expr decoded = Decoder.decode(encoded);

    assertThat(Printer.oneLine(decoded)).isEqualTo(Printer.oneLine(expr));
    assertThat(Encoder.encodeAlphaNormalized(decoded))
        .isEqualTo(Encoder.encodeAlphaNormalized(expr));
  }

  @Property(seed = "3", tries = 1000)
  void formattingKeepsACommentWhereverItIs(@ForAll("syntax") Expr expr, @ForAll Random random) {
    List<String> markers = new ArrayList<>();
    String source = withComments(expr, new Choices(random), markers);

    String formatted = Formatter.format(new DhallSource(source, source), null);

    assertThat(markers).allSatisfy(marker -> assertThat(formatted).containsOnlyOnce(marker));
    assertThat(Formatter.format(new DhallSource(source, formatted), null)).isEqualTo(formatted);
  }

  /** Tries comments at random places, and keeps those that leave the syntax as it was. */
  private static String withComments(Expr expr, Choices choices, List<String> markers) {
    String source = choices.oneOf(Printer.print(expr), Printer.oneLine(expr));
    for (int attempt = 0; attempt < 20; attempt++) {
      String marker = "<" + attempt + ">";
      String comment =
          choices.oneOf(" -- %\n", "\n-- %\n", "\n\n  -- %\n\n", "{- % -}", " {- %\n   more\n -} ");
      int at = choices.random.nextInt(source.length() + 1);
      String changed =
          source.substring(0, at) + comment.replace("%", marker) + source.substring(at);
      if (isSyntaxOf(changed, expr) && markers.stream().allMatch(changed::contains)) {
        source = changed;
        markers.add(marker);
      }
    }
    return source;
  }

  private static boolean isSyntaxOf(String text, Expr expr) {
    try {
      return Arrays.equals(Encoder.encode(parse(text)), Encoder.encode(expr));
    } catch (DhallException _) {
      return false;
    }
  }

  private static Expr parse(String text) {
    return Parser.parse(new DhallSource("generated", text));
  }
}
