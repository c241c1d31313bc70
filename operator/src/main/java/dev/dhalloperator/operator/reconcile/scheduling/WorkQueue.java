package dev.dhalloperator.operator.reconcile.scheduling;

import dev.dhalloperator.operator.api.ConfigKey;
import dev.dhalloperator.operator.reconcile.outcome.FailureWording;
import java.time.Duration;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;

/**
 * Runs the passes of configs: one at a time for each, and each on a thread of its own. With a pool
 * of workers, a few slow renders could hold them all, and nobody's drift would be repaired.
 */
public final class WorkQueue {
  private static final Duration PAUSE_AFTER_BUG = Duration.ofSeconds(30);

  private final Function<ConfigKey, Optional<Duration>> pass;
  private final ExecutorService threads = Executors.newVirtualThreadPerTaskExecutor();
  private final Set<ConfigKey> running = new HashSet<>();
  private final Set<ConfigKey> wokenWhileRunning = new HashSet<>();
  private final Map<ConfigKey, Future<?>> timers = new HashMap<>();

  /**
   * @param pass says how long to wait for the next, unless only a wake is to start it
   */
  public WorkQueue(Function<ConfigKey, Optional<Duration>> pass) {
    this.pass = pass;
  }

  /** Has a pass begin after this call. Wakes that come during one pass share the next. */
  public synchronized void wake(ConfigKey key) {
    if (threads.isShutdown()) {
      return;
    }
    Future<?> timer = timers.remove(key);
    if (timer != null) {
      timer.cancel(false);
    }
    if (running.add(key)) {
      threads.execute(() -> finish(key, attempt(key)));
    } else {
      wokenWhileRunning.add(key);
    }
  }

  /** Starts no more passes, and interrupts those that are still running after the grace. */
  public void stop(Duration grace) {
    synchronized (this) {
      threads.shutdown();
    }
    try {
      if (!threads.awaitTermination(grace.toNanos(), TimeUnit.NANOSECONDS)) {
        threads.shutdownNow();
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  private Optional<Duration> attempt(ConfigKey key) {
    try {
      return pass.apply(key);
    } catch (RuntimeException | Error e) {
      FailureWording.logBug(e, key);
      return Optional.of(PAUSE_AFTER_BUG);
    }
  }

  private synchronized void finish(ConfigKey key, Optional<Duration> pause) {
    running.remove(key);
    if (wokenWhileRunning.remove(key)) {
      wake(key);
    } else if (pause.isPresent()) {
      Runnable wake = () -> wake(key);
      long nanoseconds = pause.get().toNanos();
      timers.put(key, ForkJoinPool.commonPool().schedule(wake, nanoseconds, TimeUnit.NANOSECONDS));
    }
  }
}
