package dev.dhalloperator.manifests.config;

import dev.dhalloperator.dhall.EnvironmentValue;

/** One entry of {@code spec.env}. */
public sealed interface Variable {
  /** The name, as in {@code env:NAME}. */
  String name();

  /** A variable whose value the spec itself has. */
  record Literal(String name, String value) implements Variable {}

  /**
   * A variable whose value is under a key of an object in the config's namespace.
   *
   * @param secret whether the object is a Secret, rather than a ConfigMap
   * @param optional whether the variable is left unset if the object or the key is absent
   */
  record Referenced(String name, boolean secret, String object, String key, boolean optional)
      implements Variable {

    /** The variable's value, given what the key holds. */
    public EnvironmentValue holding(byte[] content) {
      return secret ? EnvironmentValue.secret(content) : EnvironmentValue.plain(content);
    }

    /** The variable's value for a caller that cannot read the object. */
    public EnvironmentValue unknown() {
      return optional ? EnvironmentValue.unknownOrUnset() : EnvironmentValue.unknown();
    }
  }
}
