package dev.dhalloperator.cli.changes;

import java.util.Collection;
import java.util.function.Supplier;

/**
 * What is at a path. Whatever cannot be read is a {@link dev.dhalloperator.dhall.DhallException}
 * and never an absence, so that no import falls back, and no config counts as removed, because of
 * it.
 */
sealed interface Entry {
  /** More than the default limit on an import, so that a larger file meets that limit. */
  int MOST_BYTES = 256 * 1024 * 1024 + 1;

  Entry ABSENT = new Absent();

  record Absent() implements Entry {}

  record File(Supplier<byte[]> content) implements Entry {}

  record Link(String target) implements Entry {}

  /**
   * A folder.
   *
   * @param isRepository whether it is the top of a repository, such as a submodule
   */
  record Folder(Supplier<Collection<String>> names, boolean isRepository) implements Entry {}
}
