package dev.dhalloperator.dhall.internal.imports.workspace;

import dev.dhalloperator.dhall.internal.imports.location.PercentEncoding;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Optional;

/** This machine's files. {@code HOME} among the variables says where {@code ~} is. */
public final class SystemFiles implements FileSource {
  private final Path directory;
  private final VariableSource variables;

  public SystemFiles(Path directory, VariableSource variables) {
    this.directory = directory;
    this.variables = variables;
  }

  @Override
  public Optional<InputStream> open(String path) throws IOException {
    Path file =
        path.startsWith("~/") ? resolve(home(), "." + path.substring(1)) : resolve(directory, path);
    try {
      return Optional.of(Files.newInputStream(file));
    } catch (AccessDeniedException denied) {
      throw new AccessDeniedException(path, null, "permission denied");
    } catch (FileSystemException failure) {
      // "Not a directory" is absence too, and has no exception of its own.
      if (Files.exists(file)) {
        throw failure;
      }
      return Optional.empty();
    }
  }

  private Path home() {
    String home = variables.directory("HOME");
    return resolve(Path.of(""), home == null ? System.getProperty("user.home") : home);
  }

  /** Under the C locale Java cannot spell a name outside ASCII, except as a URI's bytes. */
  public static Path resolve(Path base, String path) {
    try {
      return base.resolve(path);
    } catch (InvalidPathException unspellable) {
      String start = path.startsWith("/") ? "file://" : base.toAbsolutePath().toUri() + "/";
      return Path.of(URI.create(start + PercentEncoding.encode(path, "/")));
    }
  }
}
