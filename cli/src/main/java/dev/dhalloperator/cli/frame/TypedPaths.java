package dev.dhalloperator.cli.frame;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Reads the paths that a user types as every other program does. */
final class TypedPaths {
  private static final Pattern MANIFEST = Pattern.compile("(?i).*\\.(ya?ml|json)");

  private TypedPaths() {}

  /**
   * A path to the same file in which {@code ..} stands only at the start. Dhall takes {@code
   * link/..} for the folder of the link, and the system for the folder above its target.
   */
  static Path withoutDetours(Path directory, Path typed) {
    int climbed = typed.getNameCount();
    while (climbed > 0 && !typed.getName(climbed - 1).toString().equals("..")) {
      climbed--;
    }
    if (climbed == 0) {
      return typed;
    }
    Path start = typed.subpath(0, climbed);
    Path detour = typed.isAbsolute() ? directory.resolve("/").resolve(start) : start;
    try {
      Path real = directory.resolve(detour).toRealPath();
      if (isSame(real, directory.resolve(detour.normalize()))) {
        return typed.normalize();
      }
      Path folder = typed.isAbsolute() ? real : directory.toRealPath().relativize(real);
      return climbed == typed.getNameCount()
          ? folder
          : folder.resolve(typed.subpath(climbed, typed.getNameCount()));
    } catch (IOException absent) {
      return typed;
    }
  }

  private static boolean isSame(Path real, Path other) throws IOException {
    return Files.exists(other) && Files.isSameFile(real, other);
  }

  /** The YAML and JSON files in a folder and below it, in order. Hidden ones are passed over. */
  static List<Path> manifestsIn(Path folder) throws IOException {
    Path real = folder.toRealPath();
    try (Stream<Path> paths = Files.walk(real)) {
      return paths
          .filter(Files::isRegularFile)
          .map(real::relativize)
          .filter(path -> MANIFEST.matcher(path.toString()).matches())
          .filter(path -> !("/" + path).contains("/."))
          .sorted()
          .toList();
    } catch (UncheckedIOException unreadable) {
      throw unreadable.getCause();
    }
  }
}
