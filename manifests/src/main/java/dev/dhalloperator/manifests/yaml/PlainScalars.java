package dev.dhalloperator.manifests.yaml;

import dev.dhalloperator.dhall.Json;
import java.math.BigInteger;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;

/** What a scalar without quotes stands for, which is where the dialects of YAML differ most. */
final class PlainScalars {
  /** Longer numbers stay text: reading one takes time that grows with its length squared. */
  private static final int LONGEST_NUMBER = 10_000;

  private static final Pattern DECIMAL = Pattern.compile("[-+]?[0-9]+");
  private static final Pattern PREFIXED = Pattern.compile("0x[0-9a-fA-F]+|0o[0-7]+");
  private static final Pattern OLD_PREFIXED =
      Pattern.compile("[-+]?0(x[0-9a-f]+|o?[0-7]+|b[01]+)", Pattern.CASE_INSENSITIVE);
  private static final Pattern REAL =
      Pattern.compile("[-+]?(\\.[0-9]+|[0-9]+(\\.[0-9]*)?)([eE][-+]?[0-9]+)?");
  private static final Pattern BASE_SIXTY =
      Pattern.compile("[-+]?[1-9][0-9_]{0,20}(:[0-5]?[0-9]){1,20}(\\.[0-9_]*)?");

  private PlainScalars() {}

  static Json read(String text, YamlReader dialect) {
    boolean old = dialect == YamlReader.KUBECTL;
    return switch (text) {
      case "", "~", "null", "Null", "NULL" -> Json.NULL;
      case "true", "True", "TRUE" -> new Json.Bool(true);
      case "false", "False", "FALSE" -> new Json.Bool(false);
      case "y", "Y", "yes", "Yes", "YES", "on", "On", "ON" ->
          old ? new Json.Bool(true) : new Json.Text(text);
      case "n", "N", "no", "No", "NO", "off", "Off", "OFF" ->
          old ? new Json.Bool(false) : new Json.Text(text);
      case ".nan", ".NaN", ".NAN" -> new Json.Real(Double.NaN);
      case ".inf", ".Inf", ".INF", "+.inf", "+.Inf", "+.INF" ->
          new Json.Real(Double.POSITIVE_INFINITY);
      case "-.inf", "-.Inf", "-.INF" -> new Json.Real(Double.NEGATIVE_INFINITY);
      default -> {
        boolean numeric =
            "0123456789+-.".indexOf(text.charAt(0)) >= 0 && text.length() <= LONGEST_NUMBER;
        Optional<Json> number = !numeric ? Optional.empty() : old ? asKubectl(text) : as12(text);
        yield number.orElseGet(() -> new Json.Text(text));
      }
    };
  }

  /** What YAML 1.1 takes a scalar for, in words, if that is not what 1.2 takes it for. */
  static Optional<String> otherMeaning(String text) {
    if (BASE_SIXTY.matcher(text).matches()) {
      return Optional.of("a number in base 60");
    }
    Json meaning = read(text, YamlReader.YAML_1_2);
    return switch (read(text, YamlReader.KUBECTL)) {
      case Json.Bool old when !old.equals(meaning) -> Optional.of(Boolean.toString(old.value()));
      case Json.Int old when !old.equals(meaning) -> Optional.of(old.value().toString());
      case Json.Real old when meaning instanceof Json.Text ->
          Optional.of(Double.toString(old.value()));
      default -> Optional.empty();
    };
  }

  private static Optional<Json> as12(String text) {
    return whole(text, PREFIXED).<Json>map(Json.Int::new).or(() -> real(text));
  }

  /** Go reads a whole number of up to 64 bits, and its JSON keeps only a signed one whole. */
  private static Optional<Json> asKubectl(String text) {
    if (text.startsWith(".")) {
      return real(text.replaceAll("(?<=[0-9])_(?=[0-9])", ""));
    }
    String number = text.replace("_", "");
    int bits = number.matches("[-+].*") ? Long.SIZE - 1 : Long.SIZE;
    return whole(number, OLD_PREFIXED)
        .filter(whole -> whole.bitLength() <= bits)
        .<Json>map(
            whole ->
                whole.bitLength() < Long.SIZE
                    ? new Json.Int(whole)
                    : new Json.Real(whole.doubleValue()))
        .or(() -> real(number));
  }

  private static Optional<BigInteger> whole(String number, Pattern prefixed) {
    if (prefixed.matcher(number).matches()) {
      return Optional.of(prefixed(number.toLowerCase(Locale.ROOT)));
    }
    return DECIMAL.matcher(number).matches()
        ? Optional.of(new BigInteger(number))
        : Optional.empty();
  }

  /** A commit hash such as 12345e678 overflows a double, and kubectl then keeps it as text. */
  private static Optional<Json> real(String number) {
    return Optional.of(number)
        .filter(REAL.asMatchPredicate())
        .map(Double::parseDouble)
        .filter(Double::isFinite)
        .map(Json.Real::new);
  }

  private static BigInteger prefixed(String number) {
    String digits = number.substring(number.indexOf('0') + 1);
    BigInteger size =
        switch (digits.charAt(0)) {
          case 'x' -> new BigInteger(digits.substring(1), 16);
          case 'o' -> new BigInteger(digits.substring(1), 8);
          case 'b' -> new BigInteger(digits.substring(1), 2);
          default -> new BigInteger(digits, 8);
        };
    return number.startsWith("-") ? size.negate() : size;
  }
}
