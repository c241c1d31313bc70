package dev.dhalloperator.testing;

import java.time.Duration;
import java.util.function.BooleanSupplier;

/** Polls for what happens in another process. */
public final class Eventually {
  /**
   * Long enough for a loaded two-core machine. A passing test never waits it out, and with {@code
   * -Dpatience=SECONDS} a failing one ends sooner.
   */
  public static final Duration PATIENCE = Duration.ofSeconds(Long.getLong("patience", 90));

  private static final Duration SHORTEST_PAUSE = Duration.ofMillis(50);
  private static final Duration LONGEST_PAUSE = Duration.ofMillis(250);

  private Eventually() {}

  /** Waits until the condition is true, or fails with a message that names what was awaited. */
  public static void until(String awaited, BooleanSupplier condition) {
    holds(
        () -> {
          if (!condition.getAsBoolean()) {
            throw new AssertionError("timed out waiting for " + awaited);
          }
        });
  }

  /** Runs the assertions until they pass, or throws their last failure. */
  public static void holds(Runnable assertions) {
    holds(PATIENCE, assertions);
  }

  /** Runs the assertions until they pass or the time is up. Only an AssertionError is retried. */
  public static void holds(Duration patience, Runnable assertions) {
    long deadline = System.nanoTime() + patience.toNanos();
    while (true) {
      long started = System.nanoTime();
      try {
        assertions.run();
        return;
      } catch (AssertionError failure) {
        if (System.nanoTime() - deadline > 0) {
          throw failure;
        }
      }
      pauseAfter(System.nanoTime() - started);
    }
  }

  /** A costly check, such as a run of kubectl, must leave the processor to what it waits for. */
  private static void pauseAfter(long checkNanos) {
    Duration pause =
        Duration.ofNanos(
            Math.clamp(2 * checkNanos, SHORTEST_PAUSE.toNanos(), LONGEST_PAUSE.toNanos()));
    Unchecked.run(
        () -> {
          Thread.sleep(pause);
          return pause;
        });
  }
}
