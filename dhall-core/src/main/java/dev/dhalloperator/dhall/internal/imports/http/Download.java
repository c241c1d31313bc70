package dev.dhalloperator.dhall.internal.imports.http;

import dev.dhalloperator.dhall.internal.imports.failure.ImportFailure;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Future;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicBoolean;

/** One request, which runs on a thread of its own and can be stopped at any point. */
final class Download {
  /** Stops a server that keeps sending a little, where the evaluation has no time limit. */
  private static final Duration LONGEST = Duration.ofMinutes(2);

  private final HttpFetch fetch;
  private final SharedDownloads shared;
  private final CompletableFuture<HttpReply> outcome = new CompletableFuture<>();
  private final AtomicBoolean started = new AtomicBoolean();
  private volatile long startedAt = System.nanoTime();

  Download(HttpFetch fetch, SharedDownloads shared) {
    this.fetch = fetch;
    this.shared = shared;
  }

  /** Starts when one of the permits is free. */
  void schedule(Semaphore permits) {
    Thread.startVirtualThread(
        () -> {
          permits.acquireUninterruptibly();
          try {
            run();
          } finally {
            permits.release();
          }
        });
  }

  /** Starts at once, ahead of any queue, because an evaluation is waiting for it. */
  void hurry() {
    if (!started.get()) {
      startedAt = System.nanoTime();
      Thread.startVirtualThread(this::run);
    }
  }

  void whenDone(Runnable action) {
    var _ = outcome.whenComplete((_, _) -> action.run());
  }

  void cancelIfOverdue() {
    if (System.nanoTime() - startedAt > LONGEST.toNanos()) {
      cancel("timed out: the reply took more than " + LONGEST.toSeconds() + " s");
    }
  }

  void cancel(String why) {
    if (!outcome.isDone() && outcome.completeExceptionally(ImportFailure.passing(why))) {
      fetch.abort();
    }
  }

  boolean hasSucceeded() {
    return outcome.state() == Future.State.SUCCESS;
  }

  /** The reply of a download that is done; throws its failure. */
  HttpReply reply() {
    if (hasSucceeded()) {
      return outcome.resultNow();
    }
    if (outcome.exceptionNow() instanceof ImportFailure failure) {
      throw failure;
    }
    throw new IllegalStateException("A download failed unexpectedly.", outcome.exceptionNow());
  }

  private void run() {
    if (outcome.isDone() || !started.compareAndSet(false, true)) {
      return;
    }
    startedAt = System.nanoTime();
    shared.started.incrementAndGet();
    try {
      outcome.complete(fetch.get());
    } catch (RuntimeException | Error failure) {
      outcome.completeExceptionally(failure);
    }
  }
}
