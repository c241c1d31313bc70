package dev.dhalloperator.dhall.internal.syntax;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.time.LocalDate;
import java.util.HexFormat;

/**
 * A literal with no expression inside, which is the same thing as syntax and as a value. Equality
 * is the standard's: that of the binary encoding, so NaN equals NaN and 0.0 is not -0.0.
 */
public sealed interface Scalar {
  /** The type of this literal. */
  Builtin type();

  /** The literal as Dhall writes it, which is also what its {@code show} function gives. */
  String show();

  record Bool(boolean value) implements Scalar {
    @Override
    public Builtin type() {
      return Builtin.BOOL;
    }

    @Override
    public String show() {
      return value ? "True" : "False";
    }
  }

  record Natural(BigInteger value) implements Scalar {
    @Override
    public Builtin type() {
      return Builtin.NATURAL;
    }

    @Override
    public String show() {
      return value.toString();
    }
  }

  record Int(BigInteger value) implements Scalar {
    @Override
    public Builtin type() {
      return Builtin.INTEGER;
    }

    @Override
    public String show() {
      return (value.signum() < 0 ? "" : "+") + value;
    }
  }

  /** A {@code Double}. */
  record Real(double value) implements Scalar {
    @Override
    public Builtin type() {
      return Builtin.DOUBLE;
    }

    @Override
    public String show() {
      return DoubleText.of(value);
    }
  }

  /** Bytes, held as upper-case hexadecimal so that they are immutable and compare by content. */
  record Bytes(String hex) implements Scalar {
    public static Bytes of(byte[] bytes) {
      return new Bytes(HexFormat.of().withUpperCase().formatHex(bytes));
    }

    public byte[] toArray() {
      return HexFormat.of().parseHex(hex);
    }

    @Override
    public Builtin type() {
      return Builtin.BYTES;
    }

    @Override
    public String show() {
      return "0x\"" + hex + "\"";
    }
  }

  record Date(LocalDate value) implements Scalar {
    @Override
    public Builtin type() {
      return Builtin.DATE;
    }

    @Override
    public String show() {
      return value.toString();
    }
  }

  /** A time of day. The scale of {@code seconds} is the precision that it was written with. */
  record Time(int hour, int minute, BigDecimal seconds) implements Scalar {
    @Override
    public Builtin type() {
      return Builtin.TIME;
    }

    @Override
    public String show() {
      String padding = seconds.compareTo(BigDecimal.TEN) < 0 ? "0" : "";
      return twoDigits(hour) + ":" + twoDigits(minute) + ":" + padding + seconds.toPlainString();
    }
  }

  record TimeZone(boolean positive, int hours, int minutes) implements Scalar {
    @Override
    public Builtin type() {
      return Builtin.TIME_ZONE;
    }

    @Override
    public String show() {
      return (positive ? "+" : "-") + twoDigits(hours) + ":" + twoDigits(minutes);
    }
  }

  private static String twoDigits(int number) {
    return (number < 10 ? "0" : "") + number;
  }
}
