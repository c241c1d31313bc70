package dev.dhalloperator.manifests.sops;

import com.google.re2j.Pattern;
import com.google.re2j.PatternSyntaxException;
import java.util.List;
import java.util.function.Predicate;

/**
 * Where a file says that its values are encrypted. The MAC does not cover this rule, and ciphertext
 * is known by its form, so the rule serves only to find a value that was typed in by hand.
 */
interface EncryptionRule {
  /** For a rule that is not followed here. The MAC then finds such a value. */
  EncryptionRule UNKNOWN = _ -> false;

  /** Of a regex, and of the keys above a value. A match takes the product of the two. */
  int LONGEST_TEXT = 1000;

  /** Whether the value under these keys must be encrypted. */
  boolean covers(List<String> keys);

  static EncryptionRule of(SopsBlock block) {
    // These turn on comments, which the YAML reader drops.
    if (!block.text("encrypted_comment_regex").isEmpty()
        || !block.text("unencrypted_comment_regex").isEmpty()) {
      return UNKNOWN;
    }
    if (!block.text("encrypted_regex").isEmpty()) {
      return byRegex(block.text("encrypted_regex"), true);
    }
    if (!block.text("unencrypted_regex").isEmpty()) {
      return byRegex(block.text("unencrypted_regex"), false);
    }
    String encrypted = block.text("encrypted_suffix");
    if (!encrypted.isEmpty()) {
      return byKey(key -> key.endsWith(encrypted), true);
    }
    String unencrypted = block.text("unencrypted_suffix");
    return byKey(key -> key.endsWith(unencrypted.isEmpty() ? "_unencrypted" : unencrypted), false);
  }

  /**
   * RE2 is Go's syntax, and takes linear time. Counted repeats could take any memory to compile.
   */
  private static EncryptionRule byRegex(String regex, boolean encrypts) {
    if (regex.length() > LONGEST_TEXT || regex.contains("{")) {
      return UNKNOWN;
    }
    try {
      Pattern pattern = Pattern.compile(regex);
      return byKey(key -> pattern.matcher(key).find(), encrypts);
    } catch (PatternSyntaxException _) {
      return UNKNOWN;
    }
  }

  private static EncryptionRule byKey(Predicate<String> selects, boolean encrypts) {
    return keys ->
        keys.stream().mapToLong(String::length).sum() <= LONGEST_TEXT
            && keys.stream().anyMatch(selects) == encrypts;
  }
}
