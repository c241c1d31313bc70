package dev.dhalloperator.operator.cluster;

import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.atomic.LongAdder;
import org.jboss.logging.Logger;

/** One watch's run of failed attempts: how long to pause after each, and what the log is told. */
final class WatchFailures {
  private static final Logger LOG = Logger.getLogger(WatchFailures.class);

  /** Fewer are routine: a position expires, or a server restarts. */
  private static final int WORTH_TELLING = 3;

  private static final Duration REMINDER = Duration.ofMinutes(5);
  private static final Duration FIRST_PAUSE = Duration.ofMillis(500);
  private static final Duration LONGEST_PAUSE = Duration.ofSeconds(15);

  private final String subject;
  private final LongAdder total;
  private final boolean optional;
  private boolean withheld;
  private int inARow;
  private Instant since = Instant.EPOCH;
  private Instant told = Instant.EPOCH;
  private Duration pause = FIRST_PAUSE;

  /**
   * @param optional whether it is no failure that the server lacks the kind, or refuses it
   */
  WatchFailures(String subject, LongAdder total, boolean optional) {
    this.optional = optional;
    this.subject = subject;
    this.total = total;
  }

  /** Notes a failure, and returns how long to pause. */
  synchronized Duration failed(ApiException failure) {
    if (optional && (failure.isNotFound() || failure.isForbidden())) {
      return awaitOffer(failure);
    }
    total.increment();
    Instant now = Instant.now();
    if (++inARow == 1) {
      since = now;
    }
    if (isFailing() && now.isAfter(told.plus(REMINDER))) {
      told = now;
      LOG.warnf(
          "The watch on %s has failed %d times in a row, so changes there go unnoticed: %s",
          subject, inARow, failure.getMessage());
    }
    // Knocking at a server that is away costs it nothing, and its return should be noticed soon.
    if (failure.code() == 0) {
      return FIRST_PAUSE;
    }
    return Collections.max(List.of(nextPause(), failure.retryAfter()));
  }

  private Duration awaitOffer(ApiException refusal) {
    if (!withheld) {
      withheld = true;
      LOG.infof(
          "Going on without %s, until its CRD and the chart's rights to it are installed: %s",
          subject, refusal.getMessage());
    }
    inARow = 0;
    return nextPause();
  }

  private Duration nextPause() {
    Duration next = pause;
    pause = Collections.min(List.of(pause.multipliedBy(2), LONGEST_PAUSE));
    return next;
  }

  synchronized void worked() {
    if (isFailing() || withheld) {
      LOG.infof("The watch on %s works again", subject);
    }
    withheld = false;
    inARow = 0;
    told = Instant.EPOCH;
    pause = FIRST_PAUSE;
  }

  synchronized boolean isFailing() {
    return inARow >= WORTH_TELLING;
  }

  synchronized boolean hasFailedFor(Duration time) {
    return isFailing() && Instant.now().isAfter(since.plus(time));
  }
}
