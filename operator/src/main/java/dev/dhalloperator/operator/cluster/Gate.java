package dev.dhalloperator.operator.cluster;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.Future;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;

/** Lets a bounded amount of work into a step, and never fills up with one namespace's. */
public final class Gate {
  /** Work that takes longer is waiting for something outside, such as a slow webhook. */
  private static final Duration PATIENCE = Duration.ofSeconds(2);

  private final Semaphore all;
  private final int share;
  private final boolean overtakesSlowWork;
  private final Cache<String, Semaphore> namespaces = Caffeine.newBuilder().weakValues().build();
  private final AtomicInteger waiting = new AtomicInteger();

  private Gate(int width, int share, boolean overtakesSlowWork) {
    if (width < 1) {
      throw new IllegalArgumentException("a limit on concurrent work must be at least 1");
    }
    all = new Semaphore(width, true);
    this.share = Math.max(1, share);
    this.overtakesSlowWork = overtakesSlowWork;
  }

  /** For work that uses this process: never more than {@code width} at once. */
  public static Gate forComputing(int width, int share) {
    return new Gate(width, share, false);
  }

  /**
   * For work that waits on servers. What is slow soon counts only against its own namespace's
   * share, so that no number of slow namespaces can shut out another.
   */
  public static Gate forWaiting(int width, int share) {
    return new Gate(width, share, true);
  }

  /** Runs the step when its turn comes. */
  public <T> T pass(String namespace, Supplier<T> step) {
    Semaphore own = namespaces.get(namespace, _ -> new Semaphore(share, true));
    acquire(own);
    try {
      return amongAll(step);
    } finally {
      own.release();
    }
  }

  /** How many wait for their turn. */
  public int waiting() {
    return waiting.get();
  }

  private <T> T amongAll(Supplier<T> step) {
    acquire(all);
    var counted = new AtomicBoolean(true);
    Runnable release =
        () -> {
          if (counted.getAndSet(false)) {
            all.release();
          }
        };
    Future<?> slow =
        overtakesSlowWork
            ? ForkJoinPool.commonPool().schedule(release, PATIENCE.toNanos(), TimeUnit.NANOSECONDS)
            : new CompletableFuture<>();
    try {
      return step.get();
    } finally {
      slow.cancel(false);
      release.run();
    }
  }

  private void acquire(Semaphore permits) {
    waiting.incrementAndGet();
    try {
      permits.acquire();
    } catch (InterruptedException e) {
      throw Requests.cancelled();
    } finally {
      waiting.decrementAndGet();
    }
  }
}
