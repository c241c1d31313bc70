package dev.dhalloperator.cli.changes;

import dev.dhalloperator.dhall.EnvironmentValue;
import dev.dhalloperator.manifests.config.Variable;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * What is taken for the variables that a cluster holds. The two sides are compared under each of
 * these in turn, since each shows edits that those before it cannot.
 */
enum Assumption {
  /**
   * Each is a text that says where its value is kept. So a diff shows an edit of the text around
   * it, and a move to another key. A secret gets such a text even if the user has given its value.
   */
  STAND_INS,

  /** The same, but optional ones are unset, which brings their fallbacks into view. */
  OPTIONAL_UNSET,

  /**
   * Secrets that the user has given have those values. Other texts hold every ASCII character, so
   * that a new way of escaping one makes a difference. What comes from either is masked.
   */
  PRIVATE;

  private static final String ASCII =
      IntStream.range(1, 128).mapToObj(Character::toString).collect(Collectors.joining());

  /** The value of a variable, or nothing if it is unset. */
  Optional<EnvironmentValue> valueOf(Variable.Referenced variable) {
    if (variable.optional() && this != STAND_INS) {
      return Optional.empty();
    }
    // Neither text is Dhall, so a variable that is imported as code never gets a made-up value.
    String standIn = "<" + describe(variable) + ">";
    return Optional.of(EnvironmentValue.plain(this == PRIVATE ? standIn + ASCII : standIn));
  }

  static String describe(Variable.Referenced variable) {
    return "key %s of %s %s"
        .formatted(variable.key(), variable.secret() ? "Secret" : "ConfigMap", variable.object());
  }
}
