package dev.dhalloperator.dhall.internal.imports.http;

import static java.util.Objects.requireNonNullElse;
import static java.util.concurrent.TimeUnit.NANOSECONDS;

import dev.dhalloperator.dhall.internal.imports.failure.ImportFailure;
import dev.dhalloperator.dhall.internal.imports.policy.UrlOrigin;
import dev.dhalloperator.net.Pauses;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import java.util.concurrent.CountDownLatch;
import org.jspecify.annotations.Nullable;

/** Sits out the pauses that servers ask of one evaluation, as far as it has the time. */
final class RateLimitWaiter {
  private static final Duration LONGEST = Duration.ofMinutes(1);
  private static final int SHARE_OF_TIME_LIMIT = 3;

  private final Pauses pauses;
  private final String tenant;
  private final Duration longest;
  private @Nullable Instant end;

  RateLimitWaiter(Pauses pauses, @Nullable String tenant, Optional<Duration> timeLeft) {
    this.pauses = pauses;
    this.tenant = requireNonNullElse(tenant, "");
    this.longest =
        timeLeft
            .map(time -> time.dividedBy(SHARE_OF_TIME_LIMIT))
            .filter(share -> share.compareTo(LONGEST) < 0)
            .orElse(LONGEST);
  }

  /** Notes that an origin wants no request with these headers for a while. */
  void note(UrlOrigin origin, RequestHeaders headers, int status, Duration asked) {
    pauses.start(caller(origin, headers), status, asked, "");
  }

  /** Returns once a request may be sent, or fails at once if that is too far off. */
  void await(UrlOrigin origin, RequestHeaders headers, CountDownLatch aborted) {
    Pauses.Caller caller = caller(origin, headers);
    for (var next = pauses.of(caller); next.isPresent(); next = pauses.of(caller)) {
      Pauses.Pause pause = next.get();
      if (pause.until().isAfter(end()) || isAbortedWithin(pause.left(), aborted)) {
        throw ImportFailure.passing(pause.toString())
            .withHint("A pinned import that is cached or mirrored needs no request there.");
      }
    }
  }

  /** Downloads wait side by side, so they share one clock, which the first pause starts. */
  private synchronized Instant end() {
    if (end == null) {
      end = Instant.now().plus(longest);
    }
    return end;
  }

  private static boolean isAbortedWithin(Duration time, CountDownLatch aborted) {
    try {
      return aborted.await(time.toNanos(), NANOSECONDS);
    } catch (InterruptedException stopping) {
      Thread.currentThread().interrupt();
      return true;
    }
  }

  private Pauses.Caller caller(UrlOrigin origin, RequestHeaders headers) {
    return new Pauses.Caller(tenant, origin.toString(), headers.key());
  }
}
