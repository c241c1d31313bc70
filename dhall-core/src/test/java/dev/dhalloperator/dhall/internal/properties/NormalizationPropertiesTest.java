package dev.dhalloperator.dhall.internal.properties;

import static org.assertj.core.api.Assertions.assertThat;

import dev.dhalloperator.dhall.Limits;
import dev.dhalloperator.dhall.internal.binary.Encoder;
import dev.dhalloperator.dhall.internal.eval.Checked;
import dev.dhalloperator.dhall.internal.eval.Quoter;
import dev.dhalloperator.dhall.internal.limits.Budget;
import dev.dhalloperator.dhall.internal.parser.Parser;
import dev.dhalloperator.dhall.internal.printer.Printer;
import dev.dhalloperator.dhall.internal.properties.TermGenerator.Term;
import dev.dhalloperator.dhall.internal.syntax.DhallSource;
import dev.dhalloperator.dhall.internal.syntax.Expr;
import dev.dhalloperator.dhall.internal.typecheck.TypeChecker;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;

class NormalizationPropertiesTest {
  @Provide
  Arbitrary<Term> terms() {
    return Arbitraries.randomValue(random -> new TermGenerator(random).term());
  }

  @Property(seed = "4", tries = 1000)
  void normalizingTwiceIsNormalizingOnce(@ForAll("terms") Term term) {
    String once = normalForm(term.source());

    assertThat(normalForm(once)).isEqualTo(once);
  }

  @Property(seed = "5", tries = 1000)
  void normalizingKeepsTheType(@ForAll("terms") Term term) {
    byte[] intended = Encoder.encodeAlphaNormalized(parse(term.type()));

    assertThat(type(term.source())).isEqualTo(intended);
    assertThat(type(normalForm(term.source()))).isEqualTo(intended);
  }

  /** Through text, so that each variable is resolved anew from its name and index. */
  private static String normalForm(String source) {
    return Budget.run(
        Limits.defaults(), () -> Printer.oneLine(Quoter.quote(check(source).value())));
  }

  private static byte[] type(String source) {
    return Budget.run(
        Limits.defaults(), () -> Encoder.encodeAlphaNormalized(Quoter.quote(check(source).type())));
  }

  private static Checked check(String source) {
    return TypeChecker.check(parse(source), false);
  }

  private static Expr parse(String source) {
    return Parser.parse(new DhallSource("generated", source));
  }
}
