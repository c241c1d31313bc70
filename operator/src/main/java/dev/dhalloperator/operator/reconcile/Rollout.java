package dev.dhalloperator.operator.reconcile;

import static java.util.stream.Collectors.toSet;

import dev.dhalloperator.manifests.ObjectId;
import dev.dhalloperator.operator.api.DhallConfig;
import dev.dhalloperator.operator.api.ReadyReason;
import dev.dhalloperator.operator.apply.Applier;
import dev.dhalloperator.operator.apply.ApplyException;
import dev.dhalloperator.operator.apply.Change;
import dev.dhalloperator.operator.apply.ChangeSet;
import dev.dhalloperator.operator.apply.Desired;
import dev.dhalloperator.operator.apply.JobObserver;
import dev.dhalloperator.operator.apply.Pruner;
import dev.dhalloperator.operator.apply.Retention;
import dev.dhalloperator.operator.apply.Session;
import dev.dhalloperator.operator.reconcile.inputs.LastGood;
import dev.dhalloperator.operator.reconcile.inputs.RenderedConfig;
import dev.dhalloperator.operator.reconcile.outcome.Failure;
import dev.dhalloperator.operator.reconcile.outcome.Outcome;
import dev.dhalloperator.operator.reconcile.outcome.StatusText;
import dev.dhalloperator.operator.reconcile.plan.Draft;
import dev.dhalloperator.operator.reconcile.status.Report;
import dev.dhalloperator.operator.reconcile.stored.Inventory;
import dev.dhalloperator.operator.runtime.OperatorMetrics.Phase;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntFunction;

/**
 * The writes of one pass: a draft's waves in order, and then its prune. It never waits. A wave that
 * is not healthy ends the pass, and the next one finds how far the objects have come.
 */
final class Rollout {
  private final Draft draft;
  private final DhallConfig config;
  private final RenderedConfig rendered;
  private final List<Desired> objects;
  private final List<Integer> waves;
  private final Session session;
  private final ConfigState state;
  private final Inventory inventory;
  private final Report report;
  private final ReconcileContext context;

  /** To write one of these objects is a repair. */
  private final Set<ObjectId> unedited;

  /** The objects that may have moved on from their last good versions. */
  private final Set<ObjectId> touched = new HashSet<>();

  private ChangeSet applied = ChangeSet.EMPTY;

  Rollout(
      Draft draft,
      Session session,
      ConfigState state,
      Inventory inventory,
      Report report,
      ReconcileContext context) {
    this.draft = draft;
    this.session = session;
    this.state = state;
    this.inventory = inventory;
    this.report = report;
    this.context = context;
    config = draft.config();
    rendered = draft.rendered();
    objects = draft.objects();
    waves = draft.waves();
    unedited = new HashSet<>(state.render().lastGood().idsAmong(objects));
  }

  /**
   * Applies every wave, or throws.
   *
   * @param prepare reads and dry-runs the objects up to a wave, and writes none
   */
  void applyWaves(IntFunction<Applier> prepare, WaveHealth health) {
    followJobs();
    int examined = lastWaveToExamine();
    Applier applier = examine(prepare, examined);
    try {
      boolean inTurns = waves.size() > 1 && isAChange(applier.plan());
      storeIntentFirst(applier.plan(), inTurns);
      state.setVetted(true);
      for (int index = 0; index < waves.size(); index++) {
        int wave = waves.get(index);
        if (inTurns && index > 0) {
          health.requireBefore(waves.get(index - 1), wave);
          report.reached(wave);
        }
        if (wave > examined) {
          examined = Draft.ALL_WAVES;
          applier = examine(prepare, examined);
        }
        write(applier, wave);
      }
    } finally {
      // However it ends, no object is later repaired to a version that it may have moved on from.
      remember(state.render().lastGood().without(touched));
    }
    report.applied();
    state.render().remember(LastGood.of(objects, rendered.redactor()));
  }

  /** Deletes the objects that the draft has dropped, or throws. */
  void prune() {
    Map<ObjectId, Integer> stale = draft.stale(inventory);
    if (stale.isEmpty()) {
      return;
    }
    confirmGeneration();
    holdOffPlans();
    Retention retention = Retention.beside(objects, applied);
    ChangeSet pruned =
        context.metrics().time(Phase.PRUNE, () -> Pruner.prune(session, stale, retention));
    account(pruned, pruned);
    requireFinished(pruned, ReadyReason.PruneFailed);
  }

  /** The end of a run must be recorded even if no wave waits for it. */
  private void followJobs() {
    state
        .ledger()
        .follow(
            objects.stream()
                .filter(object -> object.definition().isPresent())
                .map(Desired::id)
                .collect(toSet()));
  }

  /** Each step of a waiting wave starts a pass, which need not try the later waves over again. */
  private int lastWaveToExamine() {
    Integer reached = report.before().wave();
    return reached != null && state.isVetted() ? reached : Draft.ALL_WAVES;
  }

  private Applier examine(IntFunction<Applier> prepare, int lastWave) {
    try {
      Applier applier = prepare.apply(lastWave);
      if (!applier.plan().without(unedited).writes().isEmpty()) {
        holdOffPlans();
      }
      return applier;
    } catch (ApplyException e) {
      state.setVetted(false);
      remember(state.render().lastGood().obstructing(e.faults()));
      throw e;
    }
  }

  /** Only a change takes its waves in turns. A repair is never held up by another's health. */
  private boolean isAChange(ChangeSet planned) {
    distrustRecalled(planned);
    return report.before().wave() != null
        || !rendered.revision().equals(report.before().lastAppliedRevision())
        || !planned.without(unedited).writes().isEmpty();
  }

  /**
   * A secret's value is no part of the revision, so a new one that came while the operator was down
   * looks like drift. Writes that may be such, and whose order matters, count as a change.
   */
  private void distrustRecalled(ChangeSet planned) {
    Set<ObjectId> writes = planned.writes().stream().map(Change::id).collect(toSet());
    List<Desired> doubtful =
        objects.stream()
            .filter(object -> writes.contains(object.id()) && unedited.contains(object.id()))
            .filter(object -> !state.ledger().holds(object))
            .toList();
    boolean mayBeSecret =
        rendered.usesSecrets() || doubtful.stream().anyMatch(each -> each.manifest().isSecret());
    if (mayBeSecret && doubtful.stream().map(Desired::wave).distinct().count() > 1) {
      doubtful.stream().map(Desired::id).forEach(touched::add);
      unedited.removeAll(touched);
    }
  }

  /**
   * The write-ahead status. The finalizer and the names of new objects are stored before the first
   * object is written, so that a crash cannot leave an object that nothing tracks. So is the mark
   * that they hold secrets, or a plan could show one, and the wave, or a restart could take the
   * rest of the change for a repair.
   */
  private void storeIntentFirst(ChangeSet planned, boolean inTurns) {
    if (!objects.isEmpty() || !inventory.isEmpty()) {
      state.stored().setFinalizer(true);
    }
    boolean grows = inventory.add(objects);
    boolean firstSecrets = rendered.usesSecrets() && !report.before().holdsSecrets();
    if (firstSecrets) {
      report.holdsSecrets(true);
    }
    if (inTurns) {
      report.reached(waves.getFirst());
    }
    boolean firstTurn = inTurns && report.before().wave() == null;
    if ((grows || firstSecrets || firstTurn) && !planned.writes().isEmpty()) {
      String message = "Applying " + StatusText.objects(objects.size());
      report.storeInterim(Outcome.waiting(ReadyReason.Progressing, message));
    }
  }

  private void write(Applier applier, int wave) {
    ChangeSet written;
    try {
      written =
          context.metrics().time(Phase.APPLY, () -> applier.write(wave, this::confirmGeneration));
    } finally {
      touched.addAll(applier.touched());
    }
    applied = applied.plus(written);
    account(written, written.without(unedited));
    recordJobs(written);
    requireFinished(written, ReadyReason.ApplyFailed);
  }

  /** A Job may go only once status says how it ended, or a crash would lose that. */
  private void recordJobs(ChangeSet written) {
    JobObserver jobs = JobObserver.observe(session, objects, written, inventory.runs());
    inventory.replaceRuns(jobs.runs());
    if (jobs.holdsAny()) {
      report.storeInventory();
      // If the record was dropped, only the Job itself can tell a later wave how it ended.
      if (waves.size() == 1 || state.stored().holdsRuns()) {
        jobs.letExpire();
      }
    }
  }

  /**
   * @param advances those of the changes that are more than repairs
   */
  private void account(ChangeSet changes, ChangeSet advances) {
    inventory.removeSettled(changes);
    report.advanced(rendered, advances);
    report.changed(changes);
  }

  private void requireFinished(ChangeSet changes, ReadyReason failure) {
    draft.refuse(changes.faults(), failure);
    List<ObjectId> lingering = changes.lingering();
    if (!lingering.isEmpty()) {
      throw new Failure(Outcome.awaitingDeletionOf(lingering));
    }
  }

  /** Keeps the objects that are known to be as rendered, and earlier versions of the rest. */
  private void remember(LastGood earlier) {
    List<Desired> right = objects.stream().filter(state.ledger()::holds).toList();
    state.render().remember(earlier.with(right, rendered.redactor()));
  }

  /** From here to the end of the pass, a plan would find some objects old and others new. */
  private void holdOffPlans() {
    context.rollouts().begin(config.key(), state.recollection());
  }

  /** Before a deletion: an edit made during a long pass may want the objects back. */
  private void confirmGeneration() {
    state.stored().confirmGeneration(config.getMetadata().getGeneration());
  }
}
