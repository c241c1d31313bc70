package dev.dhalloperator.operator.source.tree;

import dev.dhalloperator.dhall.DhallException;
import dev.dhalloperator.dhall.Reason;
import dev.dhalloperator.manifests.SourceTree;

/** Collects a {@link Snapshot}, and fails at the first entry that is unsafe or past a limit. */
public final class SnapshotBuilder {
  private static final int LONGEST_PATH = 1024;

  private static final int HEAP_PER_ENTRY = 128;

  private final SourceLimits limits;
  private final SourceTree.Builder tree;
  private long overhead;
  private int entries;

  /** Starts an empty tree. */
  public SnapshotBuilder(SourceLimits limits) {
    this.limits = limits;
    this.tree = SourceTree.builder(limits.tree());
  }

  /** Fails unless a file of this size would still fit, so that it need not be read to find out. */
  public void requireRoom(long size) {
    change(() -> tree.requireRoom(size));
  }

  /** Adds a file, whose bytes must not change afterwards. */
  public void file(String path, byte[] content) {
    count(path);
    change(() -> tree.file(path, content));
  }

  /** Adds a symbolic link. It is only ever followed inside the tree. */
  public void link(String path, String target) {
    count(path);
    change(() -> tree.link(path, requireShort(target)));
  }

  /** Counts a folder. A small archive can hold millions of them, with no file in any. */
  public void folder(String path) {
    count(path);
  }

  /** The entries so far. */
  public Snapshot build() {
    var built = tree.build();
    return new Snapshot(built, built.bytes() + overhead);
  }

  private void count(String path) {
    overhead += requireShort(path).length() + HEAP_PER_ENTRY;
    // The tree counts distinct files. This leaves as much again for folders and repeated names.
    if (++entries > 2L * limits.tree().files()) {
      throw limits.tooManyFiles();
    }
  }

  private static String requireShort(String path) {
    if (path.length() > LONGEST_PATH) {
      throw new SourceException(
          "The source has a path of over %d characters: %s."
              .formatted(LONGEST_PATH, ForeignText.quote(path)));
    }
    return path;
  }

  private static void change(Runnable change) {
    try {
      change.run();
    } catch (DhallException fault) {
      var problem = ForeignText.printable(fault.diagnostics().getFirst().message());
      var sentence = Character.toUpperCase(problem.charAt(0)) + problem.substring(1) + ".";
      throw fault.reason() == Reason.LIMIT_EXCEEDED
          ? SourceException.limitExceeded(sentence)
          : new SourceException(sentence);
    }
  }
}
