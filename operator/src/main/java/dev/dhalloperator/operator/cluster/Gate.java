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
    return turnFor(namespace).take(step);
  }

  /** A turn that is taken later, by work that may have to wait for a server. */
  public Turn turnFor(String namespace) {
    return new Turn(namespace);
  }

  /** How many wait for their turn. */
  public int waiting() {
    return waiting.get();
  }

  /** One step's passage through the gate. */
  public final class Turn {
    private final String namespace;
    private final AtomicBoolean counted = new AtomicBoolean();
    private volatile boolean underWay;

    private Turn(String namespace) {
      this.namespace = namespace;
    }

    /** Runs the step when its turn comes. */
    public <T> T take(Supplier<T> step) {
      Semaphore own = namespaces.get(namespace, _ -> new Semaphore(share, true));
      acquire(own);
      try {
        return amongAll(step);
      } finally {
        own.release();
      }
    }

    /** Runs a part of the step that only waits. Meanwhile it counts against its namespace alone. */
    public <T> T aside(Supplier<T> wait) {
      boolean wasCounted = leave();
      T result = wait.get();
      if (wasCounted) {
        enter();
      }
      return result;
    }

    private <T> T amongAll(Supplier<T> step) {
      underWay = true;
      enter();
      Future<?> slow =
          overtakesSlowWork
              ? ForkJoinPool.commonPool()
                  .schedule(this::leave, PATIENCE.toNanos(), TimeUnit.NANOSECONDS)
              : new CompletableFuture<>();
      try {
        return step.get();
      } finally {
        slow.cancel(false);
        underWay = false;
        leave();
      }
    }

    private void enter() {
      acquire(all);
      counted.set(true);
      // A step that was cancelled may have left a thread of its own behind.
      if (!underWay) {
        leave();
      }
    }

    private boolean leave() {
      boolean wasCounted = counted.getAndSet(false);
      all.release(wasCounted ? 1 : 0);
      return wasCounted;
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
