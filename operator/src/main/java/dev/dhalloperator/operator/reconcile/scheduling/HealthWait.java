package dev.dhalloperator.operator.reconcile.scheduling;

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
  /** What is being waited for. Each new one gets the whole timeout. */
  private record Rollout(long generation, String revision) {
    static final Rollout NONE = new Rollout(-1, "");

    /** A restart does not give the objects more time. */
    boolean hadTimedOutIn(DhallConfigStatus status) {
      return status.observedGeneration() == generation
          && revision.equals(status.lastAppliedRevision())
          && status.diagnostics().stream().anyMatch(StatusDiagnostic::tellsOfTimeout);
    }
  }

  private final InstantSource clock;
  private Rollout rollout = Rollout.NONE;
  private Instant since = Instant.EPOCH;
  private List<Address> laggards = List.of();

  public HealthWait(InstantSource clock) {
    this.clock = clock;
  }

  public void reset() {
    rollout = Rollout.NONE;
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
      List<Address> objects,
      Function<List<Address>, List<Finding>> notCurrent,
      DhallConfigStatus before) {
    Rollout current = new Rollout(config.getMetadata().getGeneration(), revision);
    if (!current.equals(rollout)) {
      reset();
      rollout = current;
      since = clock.instant();
    }
    // While some lag, the rest need not be read at each of their steps.
    List<Finding> findings =
        notCurrent.apply(laggards.stream().filter(Set.copyOf(objects)::contains).toList());
    if (findings.isEmpty()) {
      findings = notCurrent.apply(objects);
    }
    laggards = findings.stream().map(Finding::address).toList();
    if (findings.isEmpty()) {
      reset();
      return Optional.empty();
    }
    List<Finding> failed =
        findings.stream().filter(each -> each.health().state() == Health.State.FAILED).toList();
    if (!failed.isEmpty()) {
      return Optional.of(Problem.outcomeOf(failed.stream().map(HealthWait::failure).toList()));
    }
    DhallConfigSpec spec = config.getSpec();
    Instant deadline = since.plus(spec.timeoutDuration());
    if (clock.instant().isBefore(deadline) && !current.hadTimedOutIn(before)) {
      String message = "Waiting for " + StatusText.listed(findings);
      return Optional.of(Outcome.waiting(ReadyReason.Progressing, message).until(deadline));
    }
    return Optional.of(
        Problem.outcomeOf(findings.stream().map(each -> timeout(each, spec)).toList()));
  }

  private static Problem failure(Finding finding) {
    return Problem.passing(ReadyReason.Unhealthy, finding.toString());
  }

  private static Problem timeout(Finding finding, DhallConfigSpec spec) {
    return Problem.passing(
            ReadyReason.Unhealthy, "not healthy after " + spec.timeout() + ": " + finding)
        .at(StatusDiagnostic.TIMEOUT_FIELD);
  }
}
