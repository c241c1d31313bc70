package dev.dhalloperator.dhall.internal.syntax;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;

/**
 * Writes a {@code Double} as Haskell's {@code show} does. The standard asks only for a text that
 * reads back, but {@code Double/show} can reach a hash, so every digit must be the reference's.
 */
final class DoubleText {
  private static final BigDecimal HALF = new BigDecimal("0.5");
  private static final double LEAST_PLAIN = 0.1;
  private static final double LEAST_WITH_EXPONENT = 1e7;

  private DoubleText() {}

  static String of(double value) {
    if (value == 0 || !Double.isFinite(value)) {
      return Double.toString(value);
    }
    double size = Math.abs(value);
    BigDecimal decimal = shortest(size).stripTrailingZeros();
    String sign = value < 0 ? "-" : "";
    if (size >= LEAST_PLAIN && size < LEAST_WITH_EXPONENT) {
      return sign + decimal.toPlainString() + (decimal.scale() > 0 ? "" : ".0");
    }
    String digits = decimal.unscaledValue().toString();
    String fraction = digits.length() == 1 ? "0" : digits.substring(1);
    return sign + digits.charAt(0) + "." + fraction + "e" + (digits.length() - 1 - decimal.scale());
  }

  /**
   * The fewest digits that are nearer to this double than to any other. Java also takes a decimal
   * that lies halfway to the next, such as 1e23, and never takes fewer than two digits.
   */
  private static BigDecimal shortest(double size) {
    var exact = new BigDecimal(size);
    BigDecimal low = exact.add(new BigDecimal(Math.nextDown(size))).multiply(HALF);
    BigDecimal high = exact.add(new BigDecimal(Math.ulp(size)).multiply(HALF));
    int inJava = BigDecimal.valueOf(size).stripTrailingZeros().precision();
    for (int digits = inJava > 2 ? inJava : 1; ; digits++) {
      BigDecimal below = exact.round(new MathContext(digits, RoundingMode.DOWN));
      BigDecimal above = exact.round(new MathContext(digits, RoundingMode.UP));
      boolean belowFits = below.compareTo(low) > 0;
      boolean aboveFits = above.compareTo(high) < 0;
      if (belowFits && aboveFits) {
        return exact.round(new MathContext(digits, RoundingMode.HALF_UP));
      }
      if (belowFits || aboveFits) {
        return belowFits ? below : above;
      }
    }
  }
}
