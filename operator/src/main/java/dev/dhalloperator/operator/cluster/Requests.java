package dev.dhalloperator.operator.cluster;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import java.util.stream.Gatherers;

/** Ways of sending several requests. */
public final class Requests {
  private static final int AT_ONCE = 16;
  private static final int CONFLICT_TRIES = 5;
  private static final Duration POLL = Duration.ofMillis(100);

  private Requests() {}

  /** Maps the items in parallel, a bounded number at a time, and keeps their order. */
  public static <T, R> List<R> forEach(List<T> items, Function<T, R> request) {
    return items.size() == 1
        ? List.of(request.apply(items.getFirst()))
        : items.stream().gather(Gatherers.mapConcurrent(AT_ONCE, request)).toList();
  }

  /**
   * Repeats a read and a conditional write while someone else's write comes between the two.
   *
   * @param attempt is told whether an earlier attempt met a conflict
   */
  public static <R> R retryConflicts(Function<Boolean, R> attempt) {
    for (int tries = 1; ; tries++) {
      try {
        return attempt.apply(tries > 1);
      } catch (ApiException e) {
        if (!e.isConflict() || tries == CONFLICT_TRIES) {
          throw e;
        }
      }
    }
  }

  /** Asks until the answer is yes or the deadline passes, and returns the last answer. */
  public static boolean pollUntil(Instant deadline, BooleanSupplier condition) {
    while (!condition.getAsBoolean()) {
      if (Instant.now().isAfter(deadline)) {
        return false;
      }
      pause(POLL);
    }
    return true;
  }

  static void pause(Duration time) {
    try {
      Thread.sleep(time);
    } catch (InterruptedException e) {
      throw cancelled();
    }
  }

  /** What a thread throws when its wait is interrupted. The thread stays marked. */
  static CancellationException cancelled() {
    Thread.currentThread().interrupt();
    return new CancellationException("interrupted");
  }
}
