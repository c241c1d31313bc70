package dev.dhalloperator.manifests.sops;

import dev.dhalloperator.dhall.Json;
import java.math.BigDecimal;
import java.math.MathContext;

/** A scalar as Go writes it, and so as sops and the API server do. */
final class GoText {
  private GoText() {}

  static String of(Json scalar) {
    return switch (scalar) {
      case Json.Text(String text) -> text;
      case Json.Int(var number) -> number.toString();
      case Json.Bool(boolean truth) -> Boolean.toString(truth);
      case Json.Real(double number) -> decimal(number);
      case Json.Null _, Json.Array _, Json.Obj _ -> "";
    };
  }

  /** The fewest digits that give the number back, and no exponent. */
  private static String decimal(double number) {
    if (!Double.isFinite(number)) {
      return Double.isNaN(number) ? "NaN" : number > 0 ? "+Inf" : "-Inf";
    }
    BigDecimal digits = BigDecimal.valueOf(Math.abs(number));
    // Java writes at least two digits.
    BigDecimal oneDigit = digits.round(new MathContext(1));
    BigDecimal fewest = oneDigit.doubleValue() == Math.abs(number) ? oneDigit : digits;
    return (Math.copySign(1, number) < 0 ? "-" : "") + fewest.stripTrailingZeros().toPlainString();
  }
}
