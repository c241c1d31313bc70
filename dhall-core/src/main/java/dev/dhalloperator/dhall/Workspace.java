package dev.dhalloperator.dhall;

import dev.dhalloperator.dhall.internal.imports.workspace.FileSource;
import dev.dhalloperator.dhall.internal.imports.workspace.InMemoryFiles;
import dev.dhalloperator.dhall.internal.imports.workspace.SystemFiles;
import dev.dhalloperator.dhall.internal.imports.workspace.VariableSource;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;

/**
 * The files and environment variables that an evaluation can see. Nothing else of this machine is
 * read on an expression's behalf. Implementations must be safe to share between threads.
 */
public interface Workspace {
  /**
   * Opens a file, or returns nothing if there is none, which lets {@code ?} fall back.
   *
   * @param path starts with {@code ./}, {@code ../}, {@code /} or {@code ~/}; its components are
   *     not quoted, and only the leading ones can be {@code ..}
   * @throws AccessDeniedException to refuse the import; its reason is shown to the user
   * @throws IOException if the file cannot be read
   */
  Optional<InputStream> open(String path) throws IOException;

  /** Why a file that {@link #open} did not find may be missing, to be shown with the error. */
  default Optional<String> hintForMissing(String path) {
    return Optional.empty();
  }

  /**
   * Names the files that are seen from a folder, if they will never change. Wherever two names are
   * equal, every relative path from the two folders must lead to the same file.
   *
   * <p>Evaluations that share a {@linkplain ImportCache.Builder#memoryBytes cache in memory} then
   * read a library once for each name, and not once each. They also fetch a URL that has no pin and
   * no headers only once. Give a name only to evaluations that have the same policy and limits.
   *
   * @param folder {@code .}, or one or more {@code ..} with slashes between them
   */
  default Optional<String> snapshotAt(String folder) {
    return Optional.empty();
  }

  /** Returns an environment variable, or nothing if it is not set. */
  Optional<EnvironmentValue> variable(String name);

  /** This machine's files, with relative paths starting from {@code directory}, and variables. */
  static Workspace system(Path directory) {
    return onThisMachine(directory, VariableSource.ofProcess());
  }

  /** This machine's files, and only the given variables. {@code HOME} says where {@code ~} is. */
  static Workspace system(Path directory, Map<String, EnvironmentValue> environment) {
    return onThisMachine(directory, VariableSource.of(environment));
  }

  /**
   * A tree of files in memory. Absolute paths, {@code ~} and paths above its root are refused.
   *
   * @param files contents by path from the root, such as {@code lib/labels.dhall}; the arrays are
   *     not copied and must not change
   * @param directory where relative paths start, such as {@code deploy/prod}; empty for the root
   * @param environment all that {@code env:} imports can see
   */
  static Workspace inMemory(
      Map<String, byte[]> files, String directory, Map<String, EnvironmentValue> environment) {
    return of(new InMemoryFiles(Map.copyOf(files), directory), VariableSource.of(environment));
  }

  private static Workspace onThisMachine(Path directory, VariableSource variables) {
    return of(new SystemFiles(directory, variables), variables);
  }

  private static Workspace of(FileSource files, VariableSource variables) {
    return new Workspace() {
      @Override
      public Optional<InputStream> open(String path) throws IOException {
        return files.open(path);
      }

      @Override
      public Optional<EnvironmentValue> variable(String name) {
        return variables.variable(name);
      }
    };
  }
}
