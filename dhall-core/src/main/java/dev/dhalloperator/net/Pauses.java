package dev.dhalloperator.net;

import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;

/**
 * The times before which servers have asked not to be called. Safe across threads.
 *
 * <p>Servers ration by caller, and one tenant must not be able to pause another, so a pause holds
 * for one tenant with one set of credentials.
 */
public final class Pauses {
  /** Hosts renew their rations by the hour, and a mistaken time must not last for good. */
  private static final Duration LONGEST = Duration.ofHours(1);

  private final Map<Caller, Pause> pauses = new ConcurrentHashMap<>();

  /** Who calls which origin. */
  public record Caller(String tenant, String origin, String credentials) {
    @Override
    public String toString() {
      return tenant + " at " + origin;
    }
  }

  /**
   * One server's request for a pause.
   *
   * @param words what it said, if that may be shown
   */
  public record Pause(int status, Instant until, String words) {
    public Duration left() {
      return Duration.between(Instant.now(), until);
    }

    /** The same words for as long as it lasts, so that a status that shows them does not change. */
    @Override
    public String toString() {
      return "the server answered %d and asked for a pause until %s%s"
          .formatted(
              status, until.truncatedTo(ChronoUnit.SECONDS), words.isEmpty() ? "" : ": " + words);
    }
  }

  /** The pause that a caller is in, if any. */
  public Optional<Pause> of(Caller caller) {
    return Optional.ofNullable(pauses.get(caller)).filter(pause -> pause.left().isPositive());
  }

  /** Starts a pause. One that is already running is never cut short. */
  public Pause start(Caller caller, int status, Duration asked, String words) {
    pauses.values().removeIf(pause -> pause.left().isNegative());
    var pause =
        new Pause(status, Instant.now().plus(Collections.min(List.of(asked, LONGEST))), words);
    return pauses.merge(
        caller, pause, (running, next) -> running.until.isAfter(next.until) ? running : next);
  }
}
