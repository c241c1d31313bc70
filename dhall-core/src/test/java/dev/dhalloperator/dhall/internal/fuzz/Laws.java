package dev.dhalloperator.dhall.internal.fuzz;

import static org.assertj.core.api.Assertions.assertThat;

import dev.dhalloperator.dhall.DhallException;
import dev.dhalloperator.dhall.Limits;
import dev.dhalloperator.dhall.Reason;
import dev.dhalloperator.dhall.internal.binary.Decoder;
import dev.dhalloperator.dhall.internal.binary.Encoder;
import dev.dhalloperator.dhall.internal.limits.Budget;
import dev.dhalloperator.dhall.internal.parser.Parser;
import dev.dhalloperator.dhall.internal.printer.Printer;
import dev.dhalloperator.dhall.internal.syntax.DhallSource;
import dev.dhalloperator.dhall.internal.syntax.Expr;
import java.util.function.Consumer;
import java.util.function.Supplier;

/** What must hold of every reader of syntax, whatever its input. */
final class Laws {
  private Laws() {}

  static void check(Supplier<Expr> reader, Consumer<Expr> further) {
    try {
      Budget.run(Limits.defaults(), () -> read(reader, further));
    } catch (DhallException fault) {
      // Long forms can nest deeper than short ones, so a limit may strike on the way back.
      assertThat(fault.reason()).as(fault.getMessage()).isEqualTo(Reason.LIMIT_EXCEEDED);
    }
  }

  private static Void read(Supplier<Expr> reader, Consumer<Expr> further) {
    Expr expr;
    try {
      expr = reader.get();
    } catch (DhallException fault) {
      assertThat(fault.reason()).isIn(Reason.PARSE_ERROR, Reason.LIMIT_EXCEEDED);
      assertThat(fault.getMessage()).hasSizeLessThanOrEqualTo(2000);
      assertThat(fault.getMessage().lines().count()).isLessThanOrEqualTo(20);
      return null;
    }
    byte[] encoded = Encoder.encode(expr);
    String printed = Printer.print(expr);
    assertThat(Encoder.encode(Decoder.decode(encoded))).as("decoded").isEqualTo(encoded);
    assertThat(Encoder.encode(Parser.parse(new DhallSource("printed", printed))))
        .as("parsed from %s", printed)
        .isEqualTo(encoded);
    further.accept(expr);
    return null;
  }
}
