package dev.dhalloperator.dhall.internal.binding;

import dev.dhalloperator.dhall.internal.syntax.Builtin;
import dev.dhalloperator.dhall.internal.syntax.Scalar;
import java.math.BigDecimal;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.OffsetTime;
import java.time.ZoneOffset;
import java.util.Optional;
import java.util.function.Function;

/** The codecs of {@code java.time}. */
final class TemporalCodecs {
  private static final int LAST_YEAR = 9999;
  private static final int NANO_DIGITS = 9;

  /** The records that Dhall's compound literals stand for. */
  private record DateAndTime(LocalDate date, LocalTime time) {}

  private record TimeAndZone(LocalTime time, ZoneOffset timeZone) {}

  private record Moment(LocalDate date, LocalTime time, ZoneOffset timeZone) {
    static Moment of(OffsetDateTime moment) {
      return new Moment(moment.toLocalDate(), moment.toLocalTime(), moment.getOffset());
    }

    OffsetDateTime joined() {
      return OffsetDateTime.of(date, time, timeZone);
    }
  }

  private TemporalCodecs() {}

  static Optional<Codec> of(Class<?> type) {
    if (type == LocalDate.class) {
      return Optional.of(
          ScalarCodecs.literal(
              Builtin.DATE, Scalar.Date.class, (it, _) -> it.value(), TemporalCodecs::writeDate));
    }
    if (type == LocalTime.class) {
      return Optional.of(
          ScalarCodecs.literal(
              Builtin.TIME,
              Scalar.Time.class,
              TemporalCodecs::readTime,
              (it, _) -> writeTime((LocalTime) it)));
    }
    if (type == ZoneOffset.class) {
      return Optional.of(
          ScalarCodecs.literal(
              Builtin.TIME_ZONE,
              Scalar.TimeZone.class,
              TemporalCodecs::readZone,
              TemporalCodecs::writeZone));
    }
    if (type == LocalDateTime.class) {
      return through(
          DateAndTime.class,
          LocalDateTime.class,
          it -> LocalDateTime.of(it.date(), it.time()),
          it -> new DateAndTime(it.toLocalDate(), it.toLocalTime()));
    }
    if (type == OffsetTime.class) {
      return through(
          TimeAndZone.class,
          OffsetTime.class,
          it -> OffsetTime.of(it.time(), it.timeZone()),
          it -> new TimeAndZone(it.toLocalTime(), it.getOffset()));
    }
    if (type == OffsetDateTime.class) {
      return through(Moment.class, OffsetDateTime.class, Moment::joined, Moment::of);
    }
    if (type == Instant.class) {
      return through(
          Moment.class,
          Instant.class,
          it -> it.joined().toInstant(),
          it -> Moment.of(it.atOffset(ZoneOffset.UTC)));
    }
    return Optional.empty();
  }

  private static <P, T> Optional<Codec> through(
      Class<P> parts, Class<T> whole, Function<P, T> join, Function<T, P> split) {
    return Optional.of(
        new ConvertingCodec(
            new CodecDerivation().derive(ResolvedJavaType.of(parts)),
            (value, _) -> join.apply(parts.cast(value)),
            (value, _) -> split.apply(whole.cast(value))));
  }

  private static Scalar writeDate(Object value, BindingCursor cursor) {
    var date = (LocalDate) value;
    if (date.getYear() < 0 || date.getYear() > LAST_YEAR) {
      throw cursor.unwritable("has a year outside 0000 to 9999");
    }
    return new Scalar.Date(date);
  }

  private static Object readTime(Scalar.Time time, BindingCursor cursor) {
    try {
      long nanos = time.seconds().movePointRight(NANO_DIGITS).longValueExact();
      return LocalTime.of(time.hour(), time.minute()).plusNanos(nanos);
    } catch (ArithmeticException tooFine) {
      throw cursor.unreadable("the time is finer than a nanosecond");
    }
  }

  private static Scalar writeTime(LocalTime time) {
    BigDecimal fraction = BigDecimal.valueOf(time.getNano(), NANO_DIGITS).stripTrailingZeros();
    return new Scalar.Time(
        time.getHour(), time.getMinute(), fraction.add(BigDecimal.valueOf(time.getSecond())));
  }

  private static Object readZone(Scalar.TimeZone zone, BindingCursor cursor) {
    int sign = zone.positive() ? 1 : -1;
    try {
      return ZoneOffset.ofHoursMinutes(sign * zone.hours(), sign * zone.minutes());
    } catch (DateTimeException tooFar) {
      throw cursor.unreadable("the offset is more than the 18 hours that Java allows");
    }
  }

  private static Scalar writeZone(Object value, BindingCursor cursor) {
    int seconds = ((ZoneOffset) value).getTotalSeconds();
    if (seconds % 60 != 0) {
      throw cursor.unwritable("is an offset that is not in whole minutes");
    }
    int minutes = Math.abs(seconds) / 60;
    return new Scalar.TimeZone(seconds >= 0, minutes / 60, minutes % 60);
  }
}
