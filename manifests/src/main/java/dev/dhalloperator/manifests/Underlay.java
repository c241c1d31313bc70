package dev.dhalloperator.manifests;

import java.util.List;
import java.util.Optional;

/**
 * Files beneath a {@link SourceTree} that are fetched only when a path reaches them. Each path runs
 * from the root, and has no link, {@code .} or {@code ..} on the way.
 *
 * <p>A file that cannot be had just now is an exception and never an absence, so that no import
 * falls back because of it.
 */
public interface Underlay {
  /** The target of the symbolic link at this path, if there is one. */
  Optional<String> linkAt(List<String> path);

  /** The content of the file at this path, if there is one. The caller must not change it. */
  Optional<byte[]> fileAt(List<String> path);

  boolean hasDirectory(List<String> path);

  /**
   * A name that no other files have, if renderings may share what they have resolved of these; see
   * {@link dev.dhalloperator.dhall.Workspace#snapshotAt}.
   */
  default Optional<String> snapshot() {
    return Optional.empty();
  }
}
