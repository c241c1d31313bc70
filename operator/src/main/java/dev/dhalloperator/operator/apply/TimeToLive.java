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

  /** Rather than no time at all, which a policy may refuse, or fill in with a short one. */
  private static final int HELD = Integer.MAX_VALUE;

  private TimeToLive() {}

  /** What the manifest asks for. A value that is not valid is left for the server to refuse. */
  static Optional<Duration> of(Desired object) {
    return Optional.of(object)
        .filter(job -> Kind.JOB.matches(job.id()))
        .map(job -> job.manifest().tree().at(PATH))
        .filter(seconds -> seconds.isInt() && seconds.asInt() >= 0)
        .map(seconds -> Duration.ofSeconds(seconds.asInt()));
  }

  /** Whether a live Job is still to be given its time. */
  static boolean isHeld(Desired job, JsonNode live) {
    return live.at(PATH).asInt(HELD) == HELD && isToBeHeld(job);
  }

  /** Keeps the Job that a body makes from being deleted. */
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
        && of(job).filter(time -> time.toSeconds() != HELD).isPresent();
  }
}
