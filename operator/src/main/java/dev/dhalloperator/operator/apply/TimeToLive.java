package dev.dhalloperator.operator.apply;

import com.fasterxml.jackson.core.JsonPointer;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.Duration;
import java.util.Optional;

/**
 * A Job's {@code ttlSecondsAfterFinished}. Kubernetes could delete a Job before anyone has seen how
 * it ended, so one whose runs are remembered gets its real time only once that is on record. A
 * finalizer would do the same, but would block the deletion of a namespace when nobody lifts it.
 */
final class TimeToLive {
  private static final String FIELD = "ttlSecondsAfterFinished";
  private static final JsonPointer PATH = JsonPointer.compile("/spec/" + FIELD);

  /**
   * A week, which outlasts an outage, and still ends for a Job that nobody looks after any more.
   */
  private static final int HELD = 7 * 24 * 60 * 60;

  private TimeToLive() {}

  /** What the manifest asks for. A value that is not valid is left for the server to refuse. */
  static Optional<Duration> of(Desired object) {
    return Optional.of(object)
        .filter(job -> Kind.JOB.matches(job.id()))
        .flatMap(job -> in(job.manifest().tree()));
  }

  /** What a live Job has or is to be given. A policy may have added it. */
  static Optional<Duration> of(Desired job, JsonNode live) {
    return isHeld(job, live) ? of(job) : in(live);
  }

  private static Optional<Duration> in(JsonNode job) {
    return Optional.of(job.at(PATH))
        .filter(seconds -> seconds.isInt() && seconds.asInt() >= 0)
        .map(seconds -> Duration.ofSeconds(seconds.asInt()));
  }

  /** Whether a live Job is still to be given its time. */
  static boolean isHeld(Desired job, JsonNode live) {
    return live.at(PATH).asInt(HELD) == HELD && isToBeHeld(job);
  }

  /** Keeps the Job that a body makes from being deleted soon. */
  static void hold(ObjectNode body) {
    Manifest.child(body, "spec").put(FIELD, HELD);
  }

  /** Gives a body the time that the manifest asks for. */
  static void grant(Desired job, ObjectNode body) {
    of(job).ifPresent(time -> Manifest.child(body, "spec").put(FIELD, (int) time.toSeconds()));
  }

  static boolean isToBeHeld(Desired job) {
    return job.definition().isPresent()
        && !job.ignored().contains(PATH)
        && of(job).filter(time -> time.toSeconds() < HELD).isPresent();
  }
}
