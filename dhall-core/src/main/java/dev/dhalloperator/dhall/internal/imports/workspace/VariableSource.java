package dev.dhalloperator.dhall.internal.imports.workspace;

import dev.dhalloperator.dhall.EnvironmentValue;
import java.nio.charset.StandardCharsets;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The environment variables of a workspace. */
@FunctionalInterface
public interface VariableSource {
  /** Returns a variable, or nothing if it is not set. */
  Optional<EnvironmentValue> variable(String name);

  /** This process's own variables. */
  static VariableSource ofProcess() {
    return name -> Optional.ofNullable(System.getenv(name)).map(EnvironmentValue::plain);
  }

  /** Only the given variables, as they are now. */
  static VariableSource of(Map<String, EnvironmentValue> variables) {
    Map<String, EnvironmentValue> copy = Map.copyOf(variables);
    return name -> Optional.ofNullable(copy.get(name));
  }

  /**
   * Reads a variable that names a directory, such as {@code HOME}. Returns null if it is unset,
   * empty, secret or unknown.
   */
  default @Nullable String directory(String name) {
    Optional<EnvironmentValue> value = variable(name);
    if (value.isEmpty() || value.get().isSecret()) {
      return null;
    }
    byte[] content = value.get().content().orElse(new byte[0]);
    return content.length == 0 ? null : new String(content, StandardCharsets.UTF_8);
  }
}
