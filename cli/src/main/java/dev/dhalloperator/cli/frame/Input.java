package dev.dhalloperator.cli.frame;

import java.nio.file.Path;
import java.util.Optional;

/**
 * A file or standard input, read whole.
 *
 * @param name what messages call it: the path as the user typed it, or {@code (input)}
 * @param regularFile its path, if it can be read again and imports can start from its directory.
 *     Neither holds for a pipe, as in {@code --file <(...)}
 */
@SuppressWarnings("ArrayRecordComponent") // Inputs are never compared.
public record Input(String name, byte[] bytes, Optional<Path> regularFile) {
  static final String STANDARD_NAME = "(input)";
}
