package dev.dhalloperator.dhall.internal.binary;

import dev.dhalloperator.dhall.DhallException;
import dev.dhalloperator.dhall.internal.parser.Parser;
import dev.dhalloperator.dhall.internal.printer.Tokens;
import dev.dhalloperator.dhall.internal.syntax.DhallSource;
import dev.dhalloperator.dhall.internal.syntax.Expr;
import dev.dhalloperator.dhall.internal.syntax.ImportTarget;
import dev.dhalloperator.dhall.internal.syntax.Scalar;
import dev.dhalloperator.dhall.internal.syntax.Span;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Reads literals and imports, and refuses the values that their syntax could not express. */
record LeafDecoder(CborReader in) {
  private static final int DECIMAL_FRACTION_TAG = 4;
  private static final int LONGEST_FRACTION = 100_000;
  private static final int HASH_DIGITS = 64;

  Scalar scalar(int code) {
    return switch (code) {
      case BinaryCodes.NATURAL -> new Scalar.Natural(natural());
      case BinaryCodes.INTEGER -> new Scalar.Int(in.integer());
      case BinaryCodes.BYTES -> Scalar.Bytes.of(in.bytes());
      case BinaryCodes.DATE -> date();
      case BinaryCodes.TIME -> new Scalar.Time(in.upTo(23), in.upTo(59), seconds());
      case BinaryCodes.TIME_ZONE -> new Scalar.TimeZone(in.bool(), in.upTo(23), in.upTo(59));
      default -> throw new IllegalArgumentException("Not the code of a literal: " + code);
    };
  }

  private BigInteger natural() {
    BigInteger number = in.integer();
    in.require(number.signum() >= 0, "a Natural is negative");
    return number;
  }

  private Scalar date() {
    try {
      return new Scalar.Date(LocalDate.of(in.upTo(9999), in.upTo(12), in.upTo(31)));
    } catch (DateTimeException e) {
      throw in.malformed("a date is not in the calendar");
    }
  }

  private BigDecimal seconds() {
    in.require(in.tag() == DECIMAL_FRACTION_TAG && in.array() == 2, "expected a decimal fraction");
    BigInteger exponent = in.integer();
    in.require(
        exponent.abs().compareTo(BigInteger.valueOf(LONGEST_FRACTION)) <= 0,
        "an exponent is out of range");
    BigDecimal seconds = new BigDecimal(natural(), -exponent.intValue());
    in.require(seconds.compareTo(BigDecimal.valueOf(60)) < 0, "the seconds are out of range");
    return seconds.setScale(Math.max(0, seconds.scale()));
  }

  Expr importOf(Span span, int parts, Supplier<@Nullable Expr> headers) {
    String hash = in.takeNull() ? null : hash();
    Expr.Mode mode = BinaryCodes.MODES.get(in.upTo(BinaryCodes.MODES.size() - 1));
    ImportTarget target = target(in.upTo(BinaryCodes.MISSING), parts - 3, headers);
    in.require(canBeWritten(target), "an import has no form as source");
    return new Expr.Import(span, target, hash, mode);
  }

  /** Otherwise a crafted name would be printed as code. */
  private static boolean canBeWritten(ImportTarget target) {
    ImportTarget plain =
        target instanceof ImportTarget.Remote url
            ? new ImportTarget.Remote(url.https(), url.authority(), url.path(), url.query(), null)
            : target;
    try {
      return Parser.parse(new DhallSource("", Tokens.target(plain))) instanceof Expr.Import parsed
          && parsed.target().equals(plain);
    } catch (DhallException malformed) {
      return false;
    }
  }

  private String hash() {
    String multihash = HexFormat.of().formatHex(in.bytes());
    in.require(
        multihash.startsWith(BinaryCodes.SHA_256)
            && multihash.length() == BinaryCodes.SHA_256.length() + HASH_DIGITS,
        "a hash is not SHA-256");
    return multihash.substring(BinaryCodes.SHA_256.length());
  }

  private ImportTarget target(int scheme, int parts, Supplier<@Nullable Expr> headers) {
    String problem = "an import has the wrong number of items";
    return switch (scheme) {
      case BinaryCodes.HTTP, BinaryCodes.HTTPS -> {
        in.require(parts >= 4, problem);
        Expr using = headers.get();
        String authority = in.text();
        List<String> path = texts(parts - 3);
        String query = in.takeNull() ? null : in.text();
        yield new ImportTarget.Remote(scheme == BinaryCodes.HTTPS, authority, path, query, using);
      }
      case BinaryCodes.ENVIRONMENT -> {
        in.require(parts == 1, problem);
        yield new ImportTarget.Environment(in.text());
      }
      case BinaryCodes.MISSING -> {
        in.require(parts == 0, problem);
        yield new ImportTarget.Missing();
      }
      default -> {
        in.require(parts >= 1, problem);
        yield new ImportTarget.Local(
            BinaryCodes.ANCHORS.get(scheme - BinaryCodes.FIRST_ANCHOR), texts(parts));
      }
    };
  }

  private List<String> texts(int count) {
    List<String> texts = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      texts.add(in.text());
    }
    return texts;
  }
}
