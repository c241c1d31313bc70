package dev.dhalloperator.manifests.config;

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
    double total = PART.matcher(text).results().mapToDouble(Durations::milliseconds).sum();
    return Duration.ofMillis(Math.round(total));
  }

  private static double milliseconds(MatchResult part) {
    int unit =
        switch (part.group(2)) {
          case "h" -> 3_600_000;
          case "m" -> 60_000;
          case "s" -> 1_000;
          default -> 1;
        };
    return Double.parseDouble(part.group(1)) * unit;
  }
}
