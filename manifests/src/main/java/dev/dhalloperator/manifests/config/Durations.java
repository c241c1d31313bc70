package dev.dhalloperator.manifests.config;

import java.math.BigDecimal;
import java.time.Duration;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/** The spec's durations, such as {@code 90s} or {@code 1h30m}. */
public final class Durations {
  /** Few enough digits and parts that no accepted value overflows a count of nanoseconds. */
  public static final String PATTERN = "^([0-9]{1,5}(\\.[0-9]{1,3})?(ms|s|m|h)){1,4}$";

  private static final Pattern WHOLE = Pattern.compile(PATTERN);
  private static final Pattern PART = Pattern.compile("([0-9.]+)(ms|s|m|h)");

  private Durations() {}

  public static boolean isValid(String text) {
    return WHOLE.matcher(text).matches();
  }

  /** Reads a {@linkplain #isValid valid} text. */
  public static Duration parse(String text) {
    return PART.matcher(text).results().map(Durations::part).reduce(Duration.ZERO, Duration::plus);
  }

  private static Duration part(MatchResult part) {
    Duration unit =
        switch (part.group(2)) {
          case "h" -> Duration.ofHours(1);
          case "m" -> Duration.ofMinutes(1);
          case "s" -> Duration.ofSeconds(1);
          default -> Duration.ofMillis(1);
        };
    long thousandths = new BigDecimal(part.group(1)).movePointRight(3).longValueExact();
    return unit.multipliedBy(thousandths).dividedBy(1_000);
  }
}
