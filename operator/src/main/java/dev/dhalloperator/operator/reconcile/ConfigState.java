package dev.dhalloperator.operator.reconcile;

import dev.dhalloperator.operator.api.DhallConfig;
import dev.dhalloperator.operator.apply.Owner;
import dev.dhalloperator.operator.drift.Ledger;
import dev.dhalloperator.operator.drift.References;
import dev.dhalloperator.operator.reconcile.inputs.ConfigRenders;
import dev.dhalloperator.operator.reconcile.inputs.RenderedConfig;
import dev.dhalloperator.operator.reconcile.plan.JobDefinitions;
import dev.dhalloperator.operator.reconcile.plan.Recollection;
import dev.dhalloperator.operator.reconcile.scheduling.Dependants;
import dev.dhalloperator.operator.reconcile.scheduling.HealthWait;
import dev.dhalloperator.operator.reconcile.scheduling.Schedule;
import dev.dhalloperator.operator.reconcile.status.History;
import dev.dhalloperator.operator.reconcile.stored.OrphanRequest;
import dev.dhalloperator.operator.reconcile.stored.StoredConfig;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.Set;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;

/**
 * What is remembered of a config between passes. All of it can be rebuilt, so a restart loses only
 * time. One pass at a time uses it.
 */
final class ConfigState {
  private final Owner owner;
  private final StoredConfig stored;
  private final Ledger ledger;
  private final References inputs;
  private final References dependencies;
  private final ConfigRenders.Slot render;
  private final Schedule schedule = new Schedule(InstantSource.system());
  private final HealthWait healthWait = new HealthWait(InstantSource.system());
  private final History history = new History();
  private final AtomicBoolean inputsChanged = new AtomicBoolean();
  private final OrphanRequest orphanRequest = new OrphanRequest();
  private final Dependants dependants = new Dependants();
  private @Nullable Instant teardownStarted;
  private boolean recalled;

  /** Of the current render. */
  private JobDefinitions jobs = JobDefinitions.NONE;

  private boolean vetted;

  ConfigState(DhallConfig config, ReconcileContext context, Runnable wake) {
    owner = ReconcileContext.ownerOf(config.key());
    stored = new StoredConfig(context.cluster().asOperator(), config);
    ledger = context.drift().open(owner, wake, id -> context.metrics().countDriftRepair(id.kind()));
    dependencies = context.references().open(wake);
    inputs =
        context
            .references()
            .open(
                () -> {
                  inputsChanged.set(true);
                  wake.run();
                });
    render = context.renders().newSlot();
  }

  Owner owner() {
    return owner;
  }

  StoredConfig stored() {
    return stored;
  }

  Ledger ledger() {
    return ledger;
  }

  References inputs() {
    return inputs;
  }

  References dependencies() {
    return dependencies;
  }

  ConfigRenders.Slot render() {
    return render;
  }

  Recollection recollection() {
    return new Recollection(ledger, render);
  }

  Schedule schedule() {
    return schedule;
  }

  HealthWait healthWait() {
    return healthWait;
  }

  History history() {
    return history;
  }

  OrphanRequest orphanRequest() {
    return orphanRequest;
  }

  Dependants dependants() {
    return dependants;
  }

  /** Starts over with what has just been rendered. If that fails, the render is not kept. */
  void takeIn(RenderedConfig rendered) {
    vetted = false;
    boolean defined = false;
    try {
      jobs = JobDefinitions.of(rendered, render);
      defined = true;
    } finally {
      if (!defined) {
        render.expire();
      }
    }
  }

  JobDefinitions jobs() {
    return jobs;
  }

  /** Whether all waves of the current render have passed their dry runs, and are tracked. */
  boolean isVetted() {
    return vetted;
  }

  void setVetted(boolean passed) {
    vetted = passed;
  }

  /** Drops whatever an edit, a changed reference or the interval has put out of date. */
  void expire(DhallConfig config) {
    Schedule.Due due = schedule.begin(config);
    if (inputsChanged.getAndSet(false) || due != Schedule.Due.NOTHING) {
      render.expire();
      recalled = false;
    }
    if (due == Schedule.Due.RECHECK) {
      ledger.distrustAll();
    }
    ledger.setAttentive(false);
    ledger.follow(Set.of());
  }

  /**
   * True once for the same inputs: whether to render only in order to recall the last good objects.
   */
  boolean shouldRecall() {
    boolean should = !recalled && render.lastGood().isEmpty();
    recalled |= should;
    return should;
  }

  /** How long this process has been trying to delete the config's objects. */
  Duration timeInTeardown() {
    if (teardownStarted == null) {
      teardownStarted = Instant.now();
    }
    return Duration.between(teardownStarted, Instant.now());
  }

  /** Time spent on dependants, or on a later wave, is not time spent trying. */
  void postponeTeardown() {
    teardownStarted = null;
  }

  /** Stops watching anything. */
  void rest() {
    pause();
    ledger.close();
  }

  /**
   * Stops acting, and only follows who changes the objects. Those may be changed on purpose
   * meanwhile, so what was last applied is no longer to be enforced.
   */
  void pause() {
    ledger.distrustAll();
    recalled = false;
    inputs.clear();
    dependencies.clear();
    render.clear();
    healthWait.reset();
  }
}
