package dev.dhalloperator.dhall.internal.typecheck;

import java.util.Collection;
import java.util.Locale;
import java.util.Optional;

/** Guesses which name was meant. */
final class NameGuesser {
  private static final int LONGEST = 100;

  private NameGuesser() {}

  /** The candidate that is the fewest slips away, if it is near enough to be believed. */
  static Optional<String> nearest(String written, Collection<String> candidates) {
    String best = null;
    int fewest = Math.max(1, written.length() / 3) + 1;
    for (String candidate : candidates) {
      int slips = distance(written, candidate);
      if (slips < fewest && slips < written.length() && !candidate.equals(written)) {
        best = candidate;
        fewest = slips;
      }
    }
    return Optional.ofNullable(best);
  }

  /** How many insertions, deletions, changes and swaps of neighbours lie between, ignoring case. */
  static int distance(String first, String second) {
    if (first.length() > LONGEST || second.length() > LONGEST) {
      return Integer.MAX_VALUE;
    }
    String a = first.toLowerCase(Locale.ROOT);
    String b = second.toLowerCase(Locale.ROOT);
    int[][] slips = new int[a.length() + 1][b.length() + 1];
    for (int i = 0; i <= a.length(); i++) {
      for (int j = 0; j <= b.length(); j++) {
        if (i == 0 || j == 0) {
          slips[i][j] = i + j;
          continue;
        }
        int change = slips[i - 1][j - 1] + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
        slips[i][j] = Math.min(change, Math.min(slips[i - 1][j], slips[i][j - 1]) + 1);
        if (i > 1
            && j > 1
            && a.charAt(i - 1) == b.charAt(j - 2)
            && a.charAt(i - 2) == b.charAt(j - 1)) {
          slips[i][j] = Math.min(slips[i][j], slips[i - 2][j - 2] + 1);
        }
      }
    }
    return slips[a.length()][b.length()];
  }
}
