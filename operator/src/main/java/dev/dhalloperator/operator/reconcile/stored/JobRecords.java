package dev.dhalloperator.operator.reconcile.stored;

import static java.util.Objects.requireNonNullElse;

import dev.dhalloperator.operator.api.JobRecord;
import dev.dhalloperator.operator.apply.JobRun;
import java.time.Instant;
import java.time.format.DateTimeParseException;
import java.util.Optional;
import java.util.stream.Stream;

/** Turns a Job's run into what status holds, and back. */
final class JobRecords {
  private JobRecords() {}

  static JobRecord of(JobRun run) {
    // An empty text would be dropped on its way to the server, and never compare equal again.
    return new JobRecord(
        run.definition().isEmpty() ? null : run.definition(),
        wordFor(run.state()),
        run.cause().isEmpty() ? null : run.cause(),
        run.expiry().map(Instant::toString).orElse(null));
  }

  /** Nothing if this release cannot read the record. */
  static Optional<JobRun> runIn(JobRecord record) {
    try {
      Optional<Instant> expiry = Optional.ofNullable(record.expiresAt()).map(Instant::parse);
      String definition = requireNonNullElse(record.definition(), "");
      String cause = requireNonNullElse(record.cause(), "");
      return Stream.of(JobRun.State.values())
          .filter(state -> wordFor(state).equals(record.outcome()))
          .findFirst()
          .map(state -> new JobRun(definition, state, cause, expiry));
    } catch (DateTimeParseException unreadable) {
      return Optional.empty();
    }
  }

  private static String wordFor(JobRun.State state) {
    return switch (state) {
      case RUNNING -> "Running";
      case COMPLETE -> "Complete";
      case FAILED -> "Failed";
    };
  }
}
