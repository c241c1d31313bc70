package dev.dhalloperator.manifests.schema.generate;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Objects;

/** The text files that ship beside these classes. */
public final class BundledFiles {
  private BundledFiles() {}

  /** The text of a file, by its path from this package. */
  public static String read(String name) {
    try (var stream = Objects.requireNonNull(BundledFiles.class.getResourceAsStream(name), name)) {
      return new String(stream.readAllBytes(), UTF_8);
    } catch (IOException broken) {
      throw new UncheckedIOException(broken);
    }
  }
}
