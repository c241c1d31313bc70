package dev.dhalloperator.operator.apply;

import com.fasterxml.jackson.databind.JsonNode;
import java.time.Duration;
import java.time.Instant;
import java.time.format.DateTimeParseException;
import java.util.Optional;

/**
 * The latest run of a Job, which is remembered after the Job has gone.
 *
 * @param definition the Job's {@link Desired#definition()}, or empty if it had none
 * @param cause why it failed, in one word, or empty
 * @param expiry when Kubernetes may delete a failed Job, if it ever may
 */
public record JobRun(String definition, State state, String cause, Optional<Instant> expiry) {
  /** A deletion that comes this much too soon is still put down to the controller's clock. */
  private static final Duration CLOCK_SKEW = Duration.ofSeconds(10);

  /** How far a run has come. */
  public enum State {
    RUNNING,
    COMPLETE,
    FAILED
  }

  static JobRun of(Desired job, State state) {
    return new JobRun(job.definition().orElse(""), state, "", Optional.empty());
  }

  /** The run that a live Job is. */
  static JobRun of(Desired job, JsonNode live) {
    return condition(live, "Failed")
        .map(failed -> failure(job, live, failed))
        .orElseGet(
            () -> of(job, condition(live, "Complete").isEmpty() ? State.RUNNING : State.COMPLETE));
  }

  /**
   * Whether it stands for a Job that is gone. Whoever deletes a Job that is running, or a failed
   * one before its time, asks for another run.
   */
  boolean isFinal() {
    return state == State.COMPLETE
        || expiry.filter(time -> time.minus(CLOCK_SKEW).isBefore(Instant.now())).isPresent();
  }

  boolean isOf(Desired job) {
    return job.definition().equals(Optional.of(definition));
  }

  /** The condition's message is left out, since it can quote a value that came from a secret. */
  private static JobRun failure(Desired job, JsonNode live, JsonNode condition) {
    String reason = condition.path("reason").asText();
    return new JobRun(
        job.definition().orElse(""),
        State.FAILED,
        reason.matches("\\w{1,128}") ? reason : "",
        TimeToLive.of(job, live).map(timeOf(condition)::plus));
  }

  private static Instant timeOf(JsonNode condition) {
    try {
      return Instant.parse(condition.path("lastTransitionTime").asText());
    } catch (DateTimeParseException absent) {
      return Instant.EPOCH;
    }
  }

  private static Optional<JsonNode> condition(JsonNode live, String type) {
    return live.at("/status/conditions")
        .valueStream()
        .filter(each -> each.path("type").asText().equals(type))
        .filter(each -> each.path("status").asText().equals("True"))
        .findFirst();
  }
}
