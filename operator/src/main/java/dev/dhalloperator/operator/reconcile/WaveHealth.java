package dev.dhalloperator.operator.reconcile;

import dev.dhalloperator.manifests.ObjectId;
import dev.dhalloperator.manifests.health.CustomRules;
import dev.dhalloperator.manifests.health.Health;
import dev.dhalloperator.operator.apply.Desired;
import dev.dhalloperator.operator.apply.JobRun;
import dev.dhalloperator.operator.apply.Session;
import dev.dhalloperator.operator.cluster.Address;
import dev.dhalloperator.operator.health.CompiledRules;
import dev.dhalloperator.operator.health.HealthCheck;
import dev.dhalloperator.operator.health.HealthCheck.Finding;
import dev.dhalloperator.operator.reconcile.outcome.Failure;
import dev.dhalloperator.operator.reconcile.outcome.Outcome;
import dev.dhalloperator.operator.reconcile.plan.Draft;
import dev.dhalloperator.operator.reconcile.scheduling.HealthWait;
import dev.dhalloperator.operator.reconcile.status.Report;
import dev.dhalloperator.operator.reconcile.stored.Inventory;
import dev.dhalloperator.operator.runtime.OperatorMetrics;
import dev.dhalloperator.operator.runtime.OperatorMetrics.Phase;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Looks once at the health of objects that have been applied, and ends the pass unless it is good.
 */
record WaveHealth(
    Draft draft,
    Session session,
    ConfigState state,
    Inventory inventory,
    Report report,
    OperatorMetrics metrics) {

  /**
   * For one wave, before the next may change. Its Jobs count only once their runs are recorded as
   * complete, so not while they are suspended.
   */
  void requireBefore(int wave, int next) {
    List<Desired> objects = draft.objects().stream().filter(each -> each.wave() == wave).toList();
    require(Optional.of(new HealthWait.Turn(wave, next)), objects, inventory.runs());
  }

  /** For all objects, as {@code spec.wait} asks. */
  void requireAll() {
    var finished = new HashMap<>(inventory.runs());
    finished.values().removeIf(run -> run.state() == JobRun.State.RUNNING);
    require(Optional.empty(), draft.objects(), finished);
  }

  private void require(
      Optional<HealthWait.Turn> turn, List<Desired> objects, Map<ObjectId, JobRun> runs) {
    // Before looking, so that a change just after the look is not missed.
    state.ledger().setAttentive(true);
    Optional<Outcome> unready =
        metrics.time(
            Phase.HEALTH,
            () ->
                state
                    .healthWait()
                    .look(
                        draft.config(),
                        draft.rendered().revision(),
                        turn,
                        objects.stream().map(Desired::address).toList(),
                        some -> notCurrent(some, runs),
                        report.before()));
    if (unready.isPresent()) {
      throw new Failure(unready.get());
    }
    state.ledger().setAttentive(false);
  }

  /** A Job is judged by its run if that is given, unless it is there for a rule to judge. */
  private List<Finding> notCurrent(List<Address> objects, Map<ObjectId, JobRun> runs) {
    var rules = draft.config().getSpec().healthRules();
    CustomRules custom = CompiledRules.of(rules);
    Function<Address, Health> onRecord = object -> healthOf(runs.get(object.id()));
    var findings = new ArrayList<Finding>();
    var toRead = new ArrayList<Address>();
    for (Address object : objects) {
      JobRun run = runs.get(object.id());
      if (run == null || custom.covers(object.id())) {
        toRead.add(object);
      } else if (run.state() != JobRun.State.COMPLETE) {
        findings.add(new Finding(object, healthOf(run)));
      }
    }
    findings.addAll(
        HealthCheck.notCurrent(session.client(), session.survey(), rules, toRead, onRecord));
    return findings;
  }

  private static Health healthOf(@Nullable JobRun run) {
    if (run == null) {
      return Health.inProgress("it does not exist");
    }
    String cause = run.cause().isEmpty() ? "" : " (" + run.cause() + ")";
    return switch (run.state()) {
      case RUNNING -> Health.inProgress("it has not completed");
      case COMPLETE -> Health.CURRENT;
      case FAILED -> new Health(Health.State.FAILED, "it has failed" + cause);
    };
  }
}
