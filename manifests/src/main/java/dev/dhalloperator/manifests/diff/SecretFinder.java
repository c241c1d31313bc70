package dev.dhalloperator.manifests.diff;

import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;

/**
 * Tells whether a text holds any of many secrets. A tenant chooses both, so the time depends on the
 * length of the text alone.
 */
public final class SecretFinder {
  /** A shorter text turns up by chance, and hiding it there would show what it is. */
  public static final int DISTINCTIVE_LENGTH = 6;

  /** So much of the start of a secret counts as the secret. */
  private static final int LONGEST_COMPARED = 64;

  private final Set<String> secrets = new HashSet<>();
  private final Map<String, Set<Integer>> lengthsByStart = new HashMap<>();

  /** Leaves out the secrets that are too short to be told from chance. */
  public SecretFinder(Collection<String> all) {
    for (String secret : all) {
      if (secret.length() >= DISTINCTIVE_LENGTH) {
        int length = Math.min(secret.length(), LONGEST_COMPARED);
        secrets.add(secret.substring(0, length));
        lengthsByStart
            .computeIfAbsent(secret.substring(0, DISTINCTIVE_LENGTH), _ -> new HashSet<>())
            .add(length);
      }
    }
  }

  boolean findsIn(String text) {
    if (secrets.isEmpty()) {
      return false;
    }
    for (int at = 0; at + DISTINCTIVE_LENGTH <= text.length(); at++) {
      String start = text.substring(at, at + DISTINCTIVE_LENGTH);
      for (int length : lengthsByStart.getOrDefault(start, Set.of())) {
        if (at + length <= text.length() && secrets.contains(text.substring(at, at + length))) {
          return true;
        }
      }
    }
    return false;
  }
}
