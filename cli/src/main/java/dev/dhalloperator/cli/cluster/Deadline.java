package dev.dhalloperator.cli.cluster;

import dev.dhalloperator.manifests.config.Durations;
import java.time.Duration;

/**
 * When a command gives up.
 *
 * @param allowed the whole time, as the user wrote it
 * @param nanoTime the end, on the clock of {@link System#nanoTime()}
 */
record Deadline(String allowed, long nanoTime) {
  static Deadline in(String time) {
    return new Deadline(time, System.nanoTime() + Durations.parse(time).toNanos());
  }

  /** This, or so long from now if that is sooner. */
  Deadline atMost(String time) {
    Deadline other = in(time);
    return other.nanoTime - nanoTime < 0 ? other : this;
  }

  Duration left() {
    return Duration.ofNanos(Math.max(0, nanoTime - System.nanoTime()));
  }

  boolean hasPassed() {
    return left().isZero();
  }
}
