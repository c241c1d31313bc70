package dev.dhalloperator.manifests.cel;

import com.google.re2j.PatternSyntaxException;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Judges a regular expression before RE2/J compiles it. Matching is linear, but compiling is not
 * bounded, and nothing can stop it once it has begun.
 */
final class Patterns {
  private static final int LARGEST = 5_000;

  private static final Pattern REPETITION =
      Pattern.compile("(\\)|\\\\E|\\}|[*+?])?\\{(\\d{1,9})(?:,(\\d{0,9}))?(?=\\})");
  private static final Pattern IGNORES_CASE = Pattern.compile("\\(\\?[a-zA-Z]{0,9999}i");
  private static final Pattern BEYOND_ASCII = Pattern.compile("[^\\x00-\\x7F]|\\\\x\\{");

  private Patterns() {}

  /** Why a pattern must not be compiled, if it must not. The words do not quote it. */
  static Optional<String> hazardOf(String pattern) {
    if (sizeOf(pattern) > LARGEST) {
      return Optional.of("a pattern is too large, with its repetitions written out");
    }
    // RE2/J 1.8 looks for the other cases of U+1C80 and its neighbours for ever.
    if (IGNORES_CASE.matcher(pattern).find() && BEYOND_ASCII.matcher(pattern).find()) {
      return Optional.of("a pattern that ignores case may hold only ASCII");
    }
    return Optional.empty();
  }

  /** What is wrong with a pattern that is part of an expression, and so may be quoted. */
  static Optional<String> faultOf(String pattern) {
    return hazardOf(pattern).or(() -> syntaxErrorOf(pattern));
  }

  private static Optional<String> syntaxErrorOf(String pattern) {
    try {
      var _ = com.google.re2j.Pattern.compile(pattern);
      return Optional.empty();
    } catch (PatternSyntaxException e) {
      return Optional.of("this is not a regular expression of RE2: " + e.getDescription());
    } catch (StackOverflowError _) {
      return Optional.of("a pattern is nested too deeply");
    }
  }

  /**
   * A bound on its length with every {@code {n}} written out. One that may repeat more than a
   * character is taken to repeat the whole pattern.
   */
  static double sizeOf(String pattern) {
    double length = pattern.length();
    double copies = 1;
    for (Matcher each = REPETITION.matcher(pattern); length <= LARGEST && each.find(); ) {
      String upper = each.group(3);
      int count = Integer.parseInt(upper == null || upper.isEmpty() ? each.group(2) : upper);
      if (each.group(1) == null) {
        length += count;
      } else {
        copies *= Math.max(1, count);
      }
    }
    return length * copies;
  }
}
