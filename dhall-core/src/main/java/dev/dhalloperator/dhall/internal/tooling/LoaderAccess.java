package dev.dhalloperator.dhall.internal.tooling;

import dev.dhalloperator.dhall.Dhall;
import dev.dhalloperator.dhall.internal.imports.ExpressionLoader;
import dev.dhalloperator.dhall.internal.imports.LoaderSettings;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.function.Function;

/**
 * Lets tooling work under the settings of a caller's {@link Dhall}. Java has no access between that
 * of one package and that of everyone, and an accessor would become public API, so the settings are
 * read from their private field.
 */
public final class LoaderAccess {
  private static final VarHandle SETTINGS = findSettings();

  private LoaderAccess() {}

  /** Runs work with a loader that has this evaluator's settings, and within its limits. */
  public static <T> T run(Dhall dhall, Function<ExpressionLoader, T> work) {
    return ExpressionLoader.run((LoaderSettings) SETTINGS.get(dhall), work);
  }

  private static VarHandle findSettings() {
    try {
      return MethodHandles.privateLookupIn(Dhall.class, MethodHandles.lookup())
          .findVarHandle(Dhall.class, "settings", LoaderSettings.class);
    } catch (ReflectiveOperationException missing) {
      throw new LinkageError("Dhall has no field for its settings.", missing);
    }
  }
}
