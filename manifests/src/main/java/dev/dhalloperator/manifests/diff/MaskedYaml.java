package dev.dhalloperator.manifests.diff;

import dev.dhalloperator.dhall.Json;
import dev.dhalloperator.dhall.YamlWriter;
import dev.dhalloperator.manifests.Restarts;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.ThreadLocalRandom;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Writes the versions of one object as lines of YAML, with a token for each hidden part. Equal
 * parts get equal tokens, so the lines differ exactly where the real ones would. The tokens are
 * made alike only after the comparison.
 */
final class MaskedYaml {
  /** Random, so that no text of the object is taken for a token. */
  private final String prefix = "hidden" + Long.toHexString(ThreadLocalRandom.current().nextLong());

  private final Map<Json, String> tokens = new HashMap<>();
  private final Masking masking;

  MaskedYaml(Masking masking) {
    this.masking = masking;
  }

  /** No lines for an object that is absent. */
  List<String> lines(Json.@Nullable Obj object) {
    return object == null
        ? List.of()
        : YamlWriter.PLAIN.toText(masked(Place.ROOT, object)).lines().toList();
  }

  /** The lines of a diff, with a word in place of each token. */
  List<String> withoutTokens(List<String> diff) {
    if (tokens.isEmpty()) {
      return diff;
    }
    Pattern token = Pattern.compile(prefix + "n\\d+");
    return diff.stream().map(line -> token.matcher(line).replaceAll(wordFor(line))).toList();
  }

  private static String wordFor(String line) {
    return switch (line.charAt(0)) {
      case '-' -> "<hidden, old>";
      case '+' -> "<hidden, new>";
      default -> ObjectDiff.HIDDEN;
    };
  }

  private Json masked(Place place, Json value) {
    return switch (value) {
      case Json.Obj(Map<String, Json> members) -> masked(place, members);
      case Json.Array(List<Json> items) ->
          new Json.Array(items.stream().map(item -> masked(place.item(item), item)).toList());
      case Json.Null _ -> value;
      case Json.Text _, Json.Int _, Json.Real _, Json.Bool _ ->
          Masks.isMask(value) || isOfRestarts(place) || masking.hidesValue(place, value)
              ? new Json.Text(tokenFor(value))
              : value;
    };
  }

  /** With a stamp and its salt, a reader could test guesses at a Secret. */
  private static boolean isOfRestarts(Place place) {
    return place.step().equals(Restarts.STAMP) || place.step().equals(Restarts.SALT);
  }

  private Json masked(Place place, Map<String, Json> members) {
    var sorted = new TreeMap<String, Json>();
    new TreeMap<>(members)
        .forEach(
            (key, member) -> {
              Place inner = place.field(key);
              if (masking.hidesKey(inner)) {
                sorted.put(tokenFor(new Json.Text(key)), new Json.Text(tokenFor(member)));
              } else {
                sorted.put(key, masked(inner, member));
              }
            });
    return new Json.Obj(sorted);
  }

  private String tokenFor(Json part) {
    return tokens.computeIfAbsent(part, _ -> prefix + "n" + tokens.size());
  }
}
