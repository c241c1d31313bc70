package dev.dhalloperator.operator.reconcile.scheduling;

import dev.dhalloperator.manifests.ObjectId;
import dev.dhalloperator.manifests.health.Health;
import dev.dhalloperator.operator.api.DhallConfig;
import dev.dhalloperator.operator.api.DhallConfigSpec;
import dev.dhalloperator.operator.api.DhallConfigStatus;
import dev.dhalloperator.operator.api.ReadyReason;
import dev.dhalloperator.operator.api.StatusDiagnostic;
import dev.dhalloperator.operator.cluster.Address;
import dev.dhalloperator.operator.health.HealthCheck.Finding;
import dev.dhalloperator.operator.reconcile.outcome.Outcome;
import dev.dhalloperator.operator.reconcile.outcome.Problem;
import dev.dhalloperator.operator.reconcile.outcome.StatusText;
import java.time.Instant;
import java.time.InstantSource;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;

/** One config's wait for health, which spans passes and so holds no thread. */
public final class HealthWait {
  /** A wave that must be healthy before the next one changes. */
  public record Turn(int wave, int next) {}

  /**
   * What is being waited for. Each new one gets the whole timeout.
   *
   * @param turn empty once all waves have been applied
   */
  private record Awaited(long generation, String revision, Optional<Turn> turn) {
    static final Awaited NONE = new Awaited(-1, "", Optional.empty());

    boolean isOfSameChangeAs(Awaited other) {
      return generation == other.generation && revision.equals(other.revision);
    }

    /** A restart does not give the objects more time. */
    boolean hadTimedOutIn(DhallConfigStatus status) {
      return status.observedGeneration() == generation
          && turn.map(Turn::wave).equals(Optional.ofNullable(status.wave()))
          && revision.equals(
              turn.isEmpty() ? status.lastAppliedRevision() : status.lastAttemptedRevision())
          && status.diagnostics().stream().anyMatch(StatusDiagnostic::tellsOfTimeout);
    }
  }

  private final InstantSource clock;
  private Awaited awaited = Awaited.NONE;
  private Instant since = Instant.EPOCH;
  private List<Address> laggards = List.of();

  public HealthWait(InstantSource clock) {
    this.clock = clock;
  }

  public void reset() {
    awaited = Awaited.NONE;
    laggards = List.of();
  }

  /**
   * Looks once, and says why the config is not ready, if it is not.
   *
   * @param notCurrent reads some objects, and gives those that are not healthy
   * @param before the status when the pass began
   */
  public Optional<Outcome> look(
      DhallConfig config,
      String revision,
      Optional<Turn> turn,
      List<Address> objects,
      Function<List<Address>, List<Finding>> notCurrent,
      DhallConfigStatus before) {
    var current = new Awaited(config.getMetadata().getGeneration(), revision, turn);
    if (!current.isOfSameChangeAs(awaited)) {
      reset();
    }
    // While some lag, the rest need not be read at each of their steps.
    List<Finding> findings =
        notCurrent.apply(laggards.stream().filter(Set.copyOf(objects)::contains).toList());
    if (findings.isEmpty()) {
      findings = notCurrent.apply(objects);
    }
    if (findings.isEmpty()) {
      // Every pass looks at the earlier waves, which must not start a later one's time again.
      if (current.equals(awaited)) {
        reset();
      }
      return Optional.empty();
    }
    if (!current.equals(awaited)) {
      awaited = current;
      since = clock.instant();
    }
    laggards = findings.stream().map(Finding::address).toList();
    return Optional.of(outcomeOf(findings, config.getSpec(), before));
  }

  private Outcome outcomeOf(
      List<Finding> findings, DhallConfigSpec spec, DhallConfigStatus before) {
    String lead =
        awaited
            .turn
            .map(turn -> "wave %s holds up wave %s: ".formatted(turn.wave, turn.next))
            .orElse("");
    List<Finding> failed =
        findings.stream().filter(each -> each.health().state() == Health.State.FAILED).toList();
    if (!failed.isEmpty()) {
      return Problem.outcomeOf(failed.stream().map(each -> failure(lead, each)).toList());
    }
    Instant deadline = since.plus(spec.timeoutDuration());
    if (clock.instant().isBefore(deadline) && !awaited.hadTimedOutIn(before)) {
      String waves =
          awaited
              .turn
              .map(turn -> "wave %s before wave %s: ".formatted(turn.wave, turn.next))
              .orElse("");
      String message = "Waiting for " + waves + StatusText.listed(findings);
      return Outcome.waiting(ReadyReason.Progressing, message).until(deadline);
    }
    return Problem.outcomeOf(findings.stream().map(each -> timeout(lead, each, spec)).toList());
  }

  private static Problem failure(String lead, Finding finding) {
    ObjectId id = finding.address().id();
    boolean isJob = id.group().equals("batch") && id.kind().equals("Job");
    return Problem.passing(ReadyReason.Unhealthy, lead + finding)
        .withHint(
            isJob
                ? "To run it again, delete the Job. If its ttlSecondsAfterFinished has removed it,"
                    + " change its pod template, such as by an annotation there."
                : null);
  }

  private static Problem timeout(String lead, Finding finding, DhallConfigSpec spec) {
    return Problem.passing(
            ReadyReason.Unhealthy, lead + "not healthy after " + spec.timeout() + ": " + finding)
        .at(StatusDiagnostic.TIMEOUT_FIELD);
  }
}
