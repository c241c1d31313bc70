package dev.dhalloperator.manifests.yaml;

import dev.dhalloperator.dhall.Diagnostic;
import dev.dhalloperator.dhall.Meter;
import dev.dhalloperator.dhall.Reason;
import org.jspecify.annotations.Nullable;

/**
 * What reading a text may take.
 *
 * @param meter that of the evaluation whose value holds the text; null for a file of its own
 */
record ReadingLimits(@Nullable Meter meter) {
  static final ReadingLimits OWN = new ReadingLimits(null);

  private static final int DEEPEST = 1000;

  int deepest() {
    return meter == null ? DEEPEST : meter.limits().nesting();
  }

  Diagnostic tooDeep() {
    return Diagnostic.of(
        Reason.LIMIT_EXCEEDED, "this is more than " + deepest() + " levels deep (limit: nesting)");
  }

  void step() {
    if (meter != null) {
      meter.step();
    }
  }

  /** Counts data that has been read, by about the bytes that it takes as JSON. */
  void count(long bytes) {
    if (meter != null) {
      meter.countRendered(bytes);
    }
  }
}
