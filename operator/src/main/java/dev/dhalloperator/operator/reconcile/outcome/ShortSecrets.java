package dev.dhalloperator.operator.reconcile.outcome;

import static java.util.stream.Collectors.toUnmodifiableSet;

import dev.dhalloperator.manifests.diff.SecretFinder;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Decrypted values that are too short to be replaced wherever they stand, such as a PIN or a port.
 * Unlike a variable, such a value is in its object as it is, so a message has it as a whole word.
 */
record ShortSecrets(Set<String> values) {
  static final ShortSecrets NONE = new ShortSecrets(Set.of());

  private static final Pattern SELECTOR = Pattern.compile("([\\[,]\\w*+=)\"?([^,\"\\]]++)\"?");

  static ShortSecrets among(Stream<String> secrets) {
    return new ShortSecrets(
        secrets
            .map(String::strip)
            .filter(value -> !value.isEmpty() && value.length() < SecretFinder.DISTINCTIVE_LENGTH)
            .collect(toUnmodifiableSet()));
  }

  /** For the path of a field, such as {@code ports[port=80]}, whose other words are no values. */
  String replacedInSelectors(String path, String replacement) {
    if (values.isEmpty()) {
      return path;
    }
    String hidden = "$1" + Matcher.quoteReplacement(replacement);
    return SELECTOR.matcher(path).replaceAll(it -> values.contains(it.group(2)) ? hidden : "$0");
  }

  /** For the free words of a policy or a webhook. */
  String replacedAsWords(String text, String replacement) {
    if (values.isEmpty()) {
      return text;
    }
    var result = new StringBuilder();
    int at = 0;
    while (at < text.length()) {
      int end = endOfSecret(text, at);
      if (end > at) {
        result.append(replacement);
        at = end;
      } else {
        result.append(text.charAt(at++));
      }
    }
    return result.toString();
  }

  /** Where the longest secret that starts here ends, which is the start if none does. */
  private int endOfSecret(String text, int start) {
    int end = Math.min(text.length(), start + SecretFinder.DISTINCTIVE_LENGTH - 1);
    while (end > start
        && !(values.contains(text.substring(start, end)) && isWord(text, start, end))) {
      end--;
    }
    return end;
  }

  /** The index in {@code ports[0]} is none: hiding it would say what the secret is. */
  private static boolean isWord(String text, int start, int end) {
    boolean isIndex =
        text.startsWith("[", start - 1)
            && text.startsWith("]", end)
            && isLetterOrDigit(text, start - 2)
            && end - start == 1;
    return !isLetterOrDigit(text, start - 1) && !isLetterOrDigit(text, end) && !isIndex;
  }

  private static boolean isLetterOrDigit(String text, int at) {
    return at >= 0 && at < text.length() && Character.isLetterOrDigit(text.charAt(at));
  }

  @Override
  public String toString() {
    return values.size() + " short secrets";
  }
}
