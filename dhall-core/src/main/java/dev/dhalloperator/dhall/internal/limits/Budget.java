package dev.dhalloperator.dhall.internal.limits;

import dev.dhalloperator.dhall.DhallException;
import dev.dhalloperator.dhall.Diagnostic;
import dev.dhalloperator.dhall.Limits;
import dev.dhalloperator.dhall.Reason;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * What one evaluation has left. Work that can run long calls {@link #step()}, which ends it by
 * throwing; nothing is ever stopped from outside, so shared values are never left half-made.
 */
public final class Budget {
  private static final int STEPS_BETWEEN_CHECKS = 4096;
  private static final long MIB = 1024 * 1024;

  private final Limits limits;
  private final long started = System.nanoTime();
  private final long largestValue;
  private final @Nullable MemoryGuard memory;
  private int steps;

  private Budget(Limits limits) {
    this.limits = limits;
    long heap = Runtime.getRuntime().maxMemory();
    this.largestValue = Math.min(limits.memory().orElse(heap) / 4, 1024 * MIB);
    this.memory = limits.memory().isPresent() ? new MemoryGuard(limits.memory().getAsLong()) : null;
  }

  /**
   * Runs {@code work} under the limits, on a thread with a deep stack. Inside other such work it
   * runs in place, under the budget that is already being spent.
   *
   * @throws CancellationException if the calling thread is interrupted, which also stops the work
   */
  public static <T extends @Nullable Object> T run(Limits limits, Supplier<T> work) {
    if (Thread.currentThread() instanceof DeepThread) {
      return work.get();
    }
    return DeepThread.call(() -> spend(limits, work));
  }

  private static <T extends @Nullable Object> T spend(Limits limits, Supplier<T> work) {
    DeepThread thread = (DeepThread) Thread.currentThread();
    thread.budget = new Budget(limits);
    try {
      return work.get();
    } catch (StackOverflowError e) {
      throw exceeded(
          "evaluation depth",
          "the result is nested too deeply",
          "Look for a fold inside a function that wraps the function's argument at each step.");
    } catch (OutOfMemoryError e) {
      throw exceeded(
          "memory",
          "the evaluation filled the heap",
          "Look for a value that grows without bound, or give the JVM more heap with -Xmx.");
    } finally {
      thread.budget = null;
    }
  }

  /** The budget of the calling thread; outside {@link #run}, a new one with the default limits. */
  public static Budget current() {
    // A field of the thread, because this is called for every function application.
    if (Thread.currentThread() instanceof DeepThread thread && thread.budget != null) {
      return thread.budget;
    }
    return new Budget(Limits.defaults());
  }

  /** The fault for a limit, which every message names in the same way. */
  public static DhallException exceeded(String limit, String what, String hint) {
    return new DhallException(
        Diagnostic.of(Reason.LIMIT_EXCEEDED, what + " (limit: " + limit + ")").withHint(hint));
  }

  public Limits limits() {
    return limits;
  }

  /** How long the work may still take, if it has a time limit. */
  public Optional<Duration> timeLeft() {
    return limits.time().map(time -> time.minusNanos(System.nanoTime() - started));
  }

  /** Counts a small, constant amount of work. */
  public void step() {
    if (++steps >= STEPS_BETWEEN_CHECKS) {
      check();
    }
  }

  /** Counts the making of one value of about this many bytes, before it is made. */
  public void reserve(long bytes) {
    requireFits(bytes);
    steps += (int) (bytes >> 6);
    step();
  }

  /** Fails if one value may not take this many bytes. */
  public void requireFits(long bytes) {
    if (bytes > largestValue) {
      throw exceeded(
          "memory",
          "one text, list or number would take more than " + size(largestValue),
          "Look for a value that doubles at each step of a fold.");
    }
  }

  /** Ends the work now if it is cancelled, or out of time or memory. */
  public void check() {
    steps = 0;
    if (Thread.currentThread().isInterrupted()) {
      throw new CancellationException("The evaluation was interrupted.");
    }
    if (limits.time().isPresent() && timeLeft().orElseThrow().isNegative()) {
      long millis = limits.time().get().toMillis();
      throw exceeded(
          "evaluation time",
          "the evaluation took more than "
              + (millis % 1000 == 0 ? millis / 1000 + " s" : millis + " ms"),
          "Look for a fold over a very large number.");
    }
    if (memory != null && memory.isExceeded()) {
      throw exceeded(
          "memory",
          "the evaluation needs more than " + size(limits.memory().orElseThrow()),
          "Look for a value that grows at each step of a fold.");
    }
  }

  /** A number of bytes in the largest unit that suits it. */
  public static String size(long bytes) {
    if (bytes >= MIB) {
      return bytes / MIB + " MiB";
    }
    return bytes >= 1024 ? bytes / 1024 + " KiB" : bytes + " bytes";
  }
}
