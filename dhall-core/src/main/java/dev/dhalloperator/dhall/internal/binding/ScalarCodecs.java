package dev.dhalloperator.dhall.internal.binding;

import dev.dhalloperator.dhall.internal.eval.Conversion;
import dev.dhalloperator.dhall.internal.eval.Types;
import dev.dhalloperator.dhall.internal.eval.Value;
import dev.dhalloperator.dhall.internal.syntax.Builtin;
import dev.dhalloperator.dhall.internal.syntax.Scalar;
import java.math.BigInteger;
import java.nio.charset.StandardCharsets;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;

/** The codecs of booleans, numbers, texts and bytes. */
final class ScalarCodecs {
  private ScalarCodecs() {}

  static Optional<Codec> of(Class<?> type, boolean signed) {
    if (type == boolean.class || type == Boolean.class) {
      return Optional.of(
          literal(
              Builtin.BOOL,
              Scalar.Bool.class,
              (it, _) -> it.value(),
              (it, _) -> new Scalar.Bool((Boolean) it)));
    }
    if (type == double.class || type == Double.class) {
      return Optional.of(
          literal(
              Builtin.DOUBLE,
              Scalar.Real.class,
              (it, _) -> it.value(),
              (it, _) -> new Scalar.Real((Double) it)));
    }
    if (type == byte[].class) {
      return Optional.of(
          literal(
              Builtin.BYTES,
              Scalar.Bytes.class,
              (it, _) -> it.toArray(),
              (it, _) -> Scalar.Bytes.of((byte[]) it)));
    }
    if (type == int.class || type == Integer.class) {
      return Optional.of(narrow(signed, "an int", Integer.SIZE, BigInteger::intValue));
    }
    if (type == long.class || type == Long.class) {
      return Optional.of(narrow(signed, "a long", Long.SIZE, BigInteger::longValue));
    }
    if (type == BigInteger.class) {
      return Optional.of(new WholeNumber(signed));
    }
    return type == String.class ? Optional.of(new Text()) : Optional.empty();
  }

  static <S extends Scalar> Codec literal(
      Builtin type,
      Class<S> form,
      BiFunction<S, BindingCursor, Object> reader,
      BiFunction<Object, BindingCursor, Scalar> writer) {
    return new Codec() {
      @Override
      public Value type() {
        return Types.of(type);
      }

      @Override
      public Object read(Value value, BindingCursor cursor) {
        return reader.apply(form.cast(cursor.expect(Value.Literal.class, value).scalar()), cursor);
      }

      @Override
      public Value write(Object value, BindingCursor cursor) {
        return new Value.Literal(writer.apply(value, cursor));
      }
    };
  }

  private static Codec narrow(
      boolean signed, String name, int bits, Function<BigInteger, Object> narrowed) {
    return new ConvertingCodec(
        new WholeNumber(signed),
        (number, cursor) -> {
          if (((BigInteger) number).bitLength() >= bits) {
            throw cursor.unreadable("the number does not fit in " + name);
          }
          return narrowed.apply((BigInteger) number);
        },
        (number, _) -> BigInteger.valueOf(((Number) number).longValue()));
  }

  private record WholeNumber(boolean signed) implements Codec {
    @Override
    public Value type() {
      return signed ? Types.INTEGER : Types.NATURAL;
    }

    @Override
    public Value typeToRead(Value found) {
      boolean whole =
          Conversion.equivalent(found, Types.INTEGER)
              || Conversion.equivalent(found, Types.NATURAL);
      return whole ? found : type();
    }

    @Override
    public Object read(Value value, BindingCursor cursor) {
      Scalar scalar = cursor.expect(Value.Literal.class, value).scalar();
      return scalar instanceof Scalar.Int(BigInteger number)
          ? number
          : ((Scalar.Natural) scalar).value();
    }

    @Override
    public Value write(Object value, BindingCursor cursor) {
      var number = (BigInteger) value;
      if (!signed && number.signum() < 0) {
        throw cursor.unwritable("is negative, so it is no Natural; mark its type @Signed");
      }
      return signed ? Value.integer(number) : Value.natural(number);
    }
  }

  private record Text() implements Codec {
    @Override
    public Value type() {
      return Types.TEXT;
    }

    @Override
    public Object read(Value value, BindingCursor cursor) {
      return cursor.expect(Value.Text.class, value).string();
    }

    @Override
    public Value write(Object value, BindingCursor cursor) {
      if (!StandardCharsets.UTF_8.newEncoder().canEncode((String) value)) {
        throw cursor.unwritable("has half of a surrogate pair, so it is not Unicode text");
      }
      return Value.text((String) value);
    }
  }
}
