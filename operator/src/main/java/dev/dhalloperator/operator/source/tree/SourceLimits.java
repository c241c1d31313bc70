package dev.dhalloperator.operator.source.tree;

import dev.dhalloperator.manifests.TreeLimits;
import java.time.Duration;

/**
 * Bounds on what one render fetches of its source, submodules included.
 *
 * @param time how long its downloads may take together
 */
public record SourceLimits(TreeLimits tree, Duration time) {
  private static final long MIB = 1 << 20;
  private static final int PACKING_PER_FILE = 256;

  /**
   * The most that a tree within the limits needs in a pack or an archive, with names and hashes.
   */
  public long packedBytes() {
    return tree.bytes() + (long) tree.files() * PACKING_PER_FILE + MIB;
  }

  /** The fault of a download that is seen to be too large before it is a tree. */
  public SourceException tooLarge() {
    return SourceException.limitExceeded(
        "The source tree is larger than " + tree.bytes() + " bytes (limit: source tree size).");
  }

  /** The fault of a download that is seen to have too many entries before it is a tree. */
  public SourceException tooManyFiles() {
    return SourceException.limitExceeded(
        "The source tree has more than %d files or folders (limit: source tree files)."
            .formatted(tree.files()));
  }
}
