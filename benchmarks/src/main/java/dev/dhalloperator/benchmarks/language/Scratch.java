package dev.dhalloperator.benchmarks.language;

import dev.dhalloperator.testing.SharedData;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.stream.Stream;

/** A temporary folder that serves as {@code XDG_CACHE_HOME}, starting as a copy of the pins. */
record Scratch(Path folder) implements AutoCloseable {
  static Scratch withPins() throws IOException {
    Scratch scratch = new Scratch(Files.createTempDirectory("dhall-benchmark"));
    Files.createDirectory(scratch.cache());
    try (Stream<Path> pins = Files.list(SharedData.root().resolve("data/pinned/dhall"))) {
      for (Path pin : pins.toList()) {
        Files.write(scratch.cache().resolve(pin.getFileName()), Files.readAllBytes(pin));
      }
    }
    return scratch;
  }

  Path cache() {
    return folder.resolve("dhall");
  }

  @Override
  public void close() throws IOException {
    try (Stream<Path> files = Files.walk(folder)) {
      for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
        Files.delete(file);
      }
    }
  }
}
