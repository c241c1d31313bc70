package dev.dhalloperator.dhall.internal.imports.loaded;

import dev.dhalloperator.dhall.internal.eval.Checked;
import java.util.concurrent.atomic.AtomicLong;

/**
 * A checked import with a number of its own. A file's key names its imports by these numbers, so
 * that the key does not keep them alive.
 */
public record NumberedImport(Checked checked, long number) {
  private static final AtomicLong LAST = new AtomicLong();

  public static NumberedImport of(Checked checked) {
    return new NumberedImport(checked, LAST.incrementAndGet());
  }
}
