package dev.dhalloperator.dhall.internal.imports.workspace;

import dev.dhalloperator.dhall.internal.imports.location.ImportLocations;
import java.io.ByteArrayInputStream;
import java.io.InputStream;
import java.nio.file.AccessDeniedException;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** A tree of files in memory. It touches no file system, so no path or link can leave it. */
public final class InMemoryFiles implements FileSource {
  private final Map<String, byte[]> files;
  private final String directory;

  public InMemoryFiles(Map<String, byte[]> files, String directory) {
    this.files = files;
    this.directory = directory;
  }

  @Override
  public Optional<InputStream> open(String path) throws AccessDeniedException {
    if (!path.startsWith(".")) {
      throw new AccessDeniedException(
          path, null, "only files of the source tree can be imported, by relative paths");
    }
    List<String> components =
        ImportLocations.canonical(ImportLocations.split(directory + "/" + path));
    if (components.contains("..")) {
      throw new AccessDeniedException(path, null, "the path leads out of the source tree");
    }
    byte[] content = files.get(String.join("/", components));
    return content == null ? Optional.empty() : Optional.of(new ByteArrayInputStream(content));
  }
}
