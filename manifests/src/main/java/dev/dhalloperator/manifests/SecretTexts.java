package dev.dhalloperator.manifests;

import static java.util.stream.Collectors.toCollection;

import dev.dhalloperator.dhall.Json;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/**
 * The secrets that a rendering could see, and the ways of keeping them out of what it reports.
 *
 * @param derivedKeys the keys that are known to be made of a secret
 * @param hasDecrypted whether the objects hold decrypted values. No key or name is one of those.
 */
record SecretTexts(List<String> texts, Set<String> derivedKeys, boolean hasDecrypted) {
  static final SecretTexts NONE = new SecretTexts(List.of(), Set.of(), false);

  /** A shorter secret turns up by chance inside unrelated texts. */
  private static final int DISTINCTIVE_LENGTH = 8;

  private static final String HIDDEN = "<secret>";

  SecretTexts {
    texts = texts.stream().map(String::strip).filter(text -> !text.isEmpty()).toList();
  }

  /** These, and the keys of a value that it does not have when rendered with decoys. */
  SecretTexts withKeysOf(Json real, Json decoy) {
    Set<String> keys = keysOf(real).collect(toCollection(HashSet::new));
    keysOf(decoy).forEach(keys::remove);
    return new SecretTexts(texts, keys, hasDecrypted);
  }

  SecretTexts withDecrypted() {
    return new SecretTexts(texts, derivedKeys, true);
  }

  private static Stream<String> keysOf(Json value) {
    return switch (value) {
      case Json.Obj(var members) ->
          Stream.concat(
              members.keySet().stream(), members.values().stream().flatMap(SecretTexts::keysOf));
      case Json.Array(var items) -> items.stream().flatMap(SecretTexts::keysOf);
      default -> Stream.empty();
    };
  }

  /** Whether a message may quote a value of an object. */
  boolean mayQuote() {
    return texts.isEmpty() && !hasDecrypted;
  }

  /** A key or a name as a message may show it. */
  String shown(String text) {
    if (derivedKeys.contains(text)) {
      return HIDDEN;
    }
    for (String secret : texts) {
      // A secret that is imported as Dhall holds texts that are only a part of it.
      if (text.contains(secret) || secret.contains('"' + text + '"')) {
        return HIDDEN;
      }
    }
    return text;
  }

  /** The text with the secrets in it blanked. */
  String blanked(String text) {
    String result = text;
    for (String secret : texts) {
      if (secret.length() >= DISTINCTIVE_LENGTH || secret.equals(result.strip())) {
        result = result.replace(secret, HIDDEN);
      }
    }
    return result;
  }

  @Override
  public String toString() {
    return HIDDEN;
  }
}
