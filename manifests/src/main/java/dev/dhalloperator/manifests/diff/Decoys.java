package dev.dhalloperator.manifests.diff;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.dhalloperator.dhall.EnvironmentValue;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ThreadLocalRandom;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Other values for the variables that are secret. Whatever a config renders alike with both owes
 * nothing to a secret, however Dhall has transformed it; see {@link Provenance}.
 */
public final class Decoys {
  /**
   * The tokens of plain data in Dhall. A secret with anything else in it, such as a comment or an
   * interpolation, is not taken apart: a literal that was overlooked would pass for harmless.
   */
  private static final Pattern TOKEN =
      Pattern.compile(
          """
          (?x)
            (?<text>  " (?: [^"\\\\$]++ | \\\\. | \\$(?!\\{) )*+ " )
          | (?<truth> True | False ) (?![\\w/-])
          | (?<sign>  [-+]? ) (?<whole> \\d++ ) (?<fraction> \\.\\d++ )? (?![\\w.:-])
          | (?: [A-Za-z_][\\w/-]*+ | `[^`]*+` ) (?= \\s*+ [=:.] )
          | (?: Some | None | Optional | List | Text | Natural | Integer | Double | Bool | toMap )
            (?![\\w/-])
          | [\\s{}\\[\\](),=:.]
          """);

  /**
   * A record, a list or one literal. A password such as {@code abc.1} must not pass for a label.
   */
  private static final Pattern PLAINLY_DATA =
      Pattern.compile("(?s)\\{.*}|\\[.*]|\"[^\"]*+\"|True|False|[-+]?\\d++(\\.\\d++)?");

  private static final String CONSTANT_WORD = "decoy";

  private Decoys() {}

  /** The same variables, with a decoy for each secret. */
  public static Map<String, EnvironmentValue> in(Map<String, EnvironmentValue> environment) {
    return replacing(environment, Decoys::of);
  }

  /**
   * The same variables, with a decoy for each secret that depends on nothing but its type. What
   * they render is the same each time, and tells nothing of the secrets.
   */
  public static Map<String, EnvironmentValue> constantIn(
      Map<String, EnvironmentValue> environment) {
    return replacing(environment, Decoys::constantFor);
  }

  private static String constantFor(String secret) {
    return Optional.of(secret.strip())
        .filter(PLAINLY_DATA.asMatchPredicate())
        .flatMap(data -> withLiterals(data, Decoys::constant))
        .orElse(CONSTANT_WORD);
  }

  private static Map<String, EnvironmentValue> replacing(
      Map<String, EnvironmentValue> environment, UnaryOperator<String> decoy) {
    var replaced = new HashMap<>(environment);
    replaced.replaceAll(
        (_, value) ->
            value
                .content()
                .filter(_ -> value.isSecret())
                .map(secret -> EnvironmentValue.secret(decoy.apply(new String(secret, UTF_8))))
                .orElse(value));
    return replaced;
  }

  /** A secret may be imported as Dhall, so one that reads as data keeps its type. */
  static String of(String secret) {
    return withLiterals(secret, Decoys::replacement)
        .filter(decoy -> !decoy.equals(secret))
        .orElseGet(Decoys::word);
  }

  private static Optional<String> withLiterals(String data, Function<Matcher, String> replacement) {
    var decoy = new StringBuilder();
    Matcher token = TOKEN.matcher(data);
    for (int at = 0; at < data.length(); at = token.end()) {
      if (!token.region(at, data.length()).lookingAt()) {
        return Optional.empty();
      }
      decoy.append(replacement.apply(token));
    }
    return Optional.of(decoy.toString());
  }

  private static String replacement(Matcher token) {
    if (token.group("text") != null) {
      return '"' + word() + '"';
    }
    if (token.group("truth") != null) {
      return token.group().equals("True") ? "False" : "True";
    }
    if (token.group("whole") != null) {
      return token.group("sign")
          + (token.group("whole").equals("1") ? "2" : "1")
          + (token.group("fraction") == null ? "" : ".0");
    }
    return token.group();
  }

  private static String constant(Matcher token) {
    if (token.group("text") != null) {
      return '"' + CONSTANT_WORD + '"';
    }
    if (token.group("truth") != null) {
      return "True";
    }
    if (token.group("whole") != null) {
      return (token.group("sign").isEmpty() ? "1" : "+1")
          + (token.group("fraction") == null ? "" : ".0");
    }
    return token.group();
  }

  /** Fit to be part of an object's name, and unlike every other. */
  private static String word() {
    return "decoy" + HexFormat.of().toHexDigits(ThreadLocalRandom.current().nextInt());
  }
}
