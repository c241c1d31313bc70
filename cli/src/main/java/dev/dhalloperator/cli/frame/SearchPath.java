package dev.dhalloperator.cli.frame;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;

/** Finds the user's programs. */
public final class SearchPath {
  private SearchPath() {}

  /**
   * The first program of this name in the folders of a {@code PATH}.
   *
   * @param folderOf gives the folder that an entry names, since one may be relative
   */
  public static Optional<Path> find(String program, String path, Function<String, Path> folderOf) {
    return Stream.of(path.split(File.pathSeparator, -1))
        .filter(entry -> !entry.isEmpty())
        .map(entry -> folderOf.apply(entry).resolve(program))
        .filter(file -> Files.isRegularFile(file) && Files.isExecutable(file))
        .findFirst();
  }
}
