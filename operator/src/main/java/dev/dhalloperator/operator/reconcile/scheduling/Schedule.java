package dev.dhalloperator.operator.reconcile.scheduling;

import dev.dhalloperator.operator.api.DhallConfig;
import dev.dhalloperator.operator.api.DhallConfigSpec;
import dev.dhalloperator.operator.reconcile.outcome.Outcome;
import dev.dhalloperator.operator.reconcile.stored.RenderTrigger;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** When a config is next rendered, checked in full, or retried. */
public final class Schedule {
  private static final Duration FIRST_RETRY = Duration.ofMillis(500);
  private static final Duration LONGEST_RETRY = Duration.ofSeconds(30);

  /** Timers can fire a little early, and a pass that found nothing due would be wasted. */
  private static final Duration SLACK = Duration.ofMillis(20);

  private final InstantSource clock;
  private RenderTrigger seen = RenderTrigger.NEVER;
  private Instant lastRecheck = Instant.EPOCH;
  private Duration retry = FIRST_RETRY;

  public Schedule(InstantSource clock) {
    this.clock = clock;
  }

  /** What a pass must do beyond repairing drift. */
  public enum Due {
    NOTHING,
    RENDER,
    /** Render, and read every object again. */
    RECHECK
  }

  public Due begin(DhallConfig config) {
    RenderTrigger before = seen;
    seen = RenderTrigger.of(config);
    if (!seen.equals(before)) {
      retry = FIRST_RETRY;
    }
    if (!seen.requestedAt().equals(before.requestedAt())
        || untilRecheck(config.getSpec()).compareTo(SLACK) <= 0) {
      lastRecheck = clock.instant();
      return Due.RECHECK;
    }
    return seen.equals(before) ? Due.NOTHING : Due.RENDER;
  }

  /** How long to wait after a pass, unless only an edit can start the next. */
  public Optional<Duration> next(Outcome outcome, DhallConfigSpec spec) {
    Duration wait =
        switch (outcome.progress()) {
          case RETRYING -> retry();
          case READY, STALLED, SUSPENDED -> {
            retry = FIRST_RETRY;
            yield spec.intervalDuration();
          }
        };
    if (outcome.progress() == Outcome.Progress.SUSPENDED) {
      return Optional.empty();
    }
    // A pass that outlasts the interval must not be followed by another at once, for ever.
    Duration recheck = Collections.max(List.of(untilRecheck(spec), FIRST_RETRY));
    Duration soonest =
        Stream.concat(Stream.of(wait, recheck), outcome.deadline().map(this::until).stream())
            .min(Comparator.naturalOrder())
            .orElseThrow();
    return Optional.of(Collections.max(List.of(soonest, SLACK)));
  }

  /** The next pause of a growing series. */
  public Duration retry() {
    Duration pause = retry;
    retry = Collections.min(List.of(retry.multipliedBy(2), LONGEST_RETRY));
    return pause;
  }

  private Duration untilRecheck(DhallConfigSpec spec) {
    return until(lastRecheck.plus(spec.intervalDuration()));
  }

  private Duration until(Instant time) {
    return Duration.between(clock.instant(), time);
  }
}
