package dev.dhalloperator.operator.reconcile;

import static java.util.stream.Collectors.toSet;

import dev.dhalloperator.dhall.DhallException;
import dev.dhalloperator.manifests.ObjectId;
import dev.dhalloperator.operator.api.DhallConfig;
import dev.dhalloperator.operator.api.DhallConfigSpec;
import dev.dhalloperator.operator.api.PlanEntry;
import dev.dhalloperator.operator.api.ReadyReason;
import dev.dhalloperator.operator.apply.Applier;
import dev.dhalloperator.operator.apply.ApplyException;
import dev.dhalloperator.operator.apply.Change;
import dev.dhalloperator.operator.apply.ChangeSet;
import dev.dhalloperator.operator.apply.Desired;
import dev.dhalloperator.operator.apply.Pruner;
import dev.dhalloperator.operator.apply.Retention;
import dev.dhalloperator.operator.apply.Session;
import dev.dhalloperator.operator.cluster.Address;
import dev.dhalloperator.operator.cluster.ApiException;
import dev.dhalloperator.operator.health.HealthCheck;
import dev.dhalloperator.operator.reconcile.inputs.LastGood;
import dev.dhalloperator.operator.reconcile.inputs.RenderedConfig;
import dev.dhalloperator.operator.reconcile.inputs.TenantInputs;
import dev.dhalloperator.operator.reconcile.outcome.Failure;
import dev.dhalloperator.operator.reconcile.outcome.ObjectFaultWording;
import dev.dhalloperator.operator.reconcile.outcome.Outcome;
import dev.dhalloperator.operator.reconcile.outcome.Outcome.Progress;
import dev.dhalloperator.operator.reconcile.outcome.StatusText;
import dev.dhalloperator.operator.reconcile.plan.Baseline;
import dev.dhalloperator.operator.reconcile.plan.Draft;
import dev.dhalloperator.operator.reconcile.scheduling.Dependencies;
import dev.dhalloperator.operator.reconcile.status.PlanEntries;
import dev.dhalloperator.operator.reconcile.status.Report;
import dev.dhalloperator.operator.reconcile.stored.DecodedConfig;
import dev.dhalloperator.operator.reconcile.stored.Inventory;
import dev.dhalloperator.operator.reconcile.stored.StatusRoom;
import dev.dhalloperator.operator.runtime.OperatorMetrics.Phase;
import dev.dhalloperator.operator.source.tree.SourceException;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;

/** One attempt to make the cluster match a config. A step that fails throws, and ends it. */
final class Pass {
  private final DhallConfig config;
  private final DhallConfigSpec spec;
  private final ConfigState state;
  private final Inventory inventory;
  private final StatusRoom room;
  private final Report report;
  private final ReconcileContext context;
  private final Upkeep upkeep;

  /** Whether the objects have been brought into line, whatever fails after that. */
  private boolean enforced;

  Pass(
      DecodedConfig decoded,
      ConfigState state,
      Inventory inventory,
      Report report,
      ReconcileContext context) {
    this.state = state;
    this.inventory = inventory;
    this.report = report;
    this.context = context;
    config = decoded.config();
    spec = config.getSpec();
    room = new StatusRoom(decoded, context.storedSize());
    upkeep = new Upkeep(config, state, inventory, report, context);
  }

  Outcome run() {
    context.rollouts().enter(config.key(), state.recollection());
    if (spec.suspend()) {
      state.pause();
      return Outcome.of(ReadyReason.Suspended, Progress.SUSPENDED, "spec.suspend is set");
    }
    state.expire(config);
    if (spec.mode() == DhallConfigSpec.Mode.PLAN) {
      state.render().remember(LastGood.NONE);
      state.ledger().distrustAll();
    }
    Optional<RenderedConfig> earlier = state.render().current();
    if (earlier.isPresent() && report.before().diagnostics().isEmpty()) {
      // A drift repair or a look at health: little work, and it must not queue behind others'.
      return converge(earlier.get());
    }
    RenderedConfig rendered = earlier.orElseGet(this::render);
    return context.applies().pass(config.key().namespace(), () -> converge(rendered));
  }

  /** The outcome once a step has failed. That does not end the repair of drift. */
  Outcome after(Outcome failure) {
    return enforced ? failure : upkeep.after(failure);
  }

  private RenderedConfig render() {
    try {
      Dependencies.require(config, context.cluster().asOperator(), state.dependencies());
    } catch (Failure waiting) {
      recallWithoutApplying();
      throw waiting;
    }
    return upkeep.during(() -> evaluate(report::fetched));
  }

  private RenderedConfig evaluate(Consumer<String> fetched) {
    var inputs =
        new TenantInputs(config, context.cluster().discovery(), context.accounts(), state.inputs());
    return state.render().render(config, inputs, fetched);
  }

  private void recallWithoutApplying() {
    if (report.before().lastAppliedRevision() == null || !state.shouldRecall()) {
      return;
    }
    try {
      recall(place(evaluate(_ -> {})));
    } catch (Failure | DhallException | SourceException | ApiException | ApplyException e) {
      // There is nothing to recall. The fault is reported once the dependencies are ready.
    } finally {
      state.render().expire();
    }
  }

  /** A restart loses the last good objects. A render of the applied revision gives them back. */
  private void recall(Draft draft) {
    RenderedConfig rendered = draft.rendered();
    if (spec.mode() == DhallConfigSpec.Mode.APPLY
        && rendered.revision().equals(report.before().lastAppliedRevision())
        && state.render().lastGood().isEmpty()) {
      state.render().remember(LastGood.of(draft.objects(), rendered.redactor()));
    }
  }

  private Draft place(RenderedConfig rendered) {
    return Draft.of(config, rendered, context.cluster().discovery());
  }

  private Outcome converge(RenderedConfig rendered) {
    report.rendered(rendered);
    Draft draft = place(rendered);
    draft.refuseEmpty();
    recall(draft);
    return switch (spec.mode()) {
      case APPLY -> apply(draft);
      case PLAN -> plan(draft);
    };
  }

  private Outcome apply(Draft draft) {
    RenderedConfig rendered = draft.rendered();
    List<Desired> objects = draft.objects();
    Session session = context.session(config, state.owner(), state.ledger());
    state.ledger().clearFights();
    Applier applier = examine(draft, session);
    Set<ObjectId> unedited = state.render().lastGood().idsAmong(objects);
    ChangeSet applied;
    try {
      ChangeSet planned = applier.plan();
      if (!planned.without(unedited).writes().isEmpty()) {
        beginRollout();
      }
      storeIntentFirst(rendered, objects, planned);
      applied = timed(Phase.APPLY, () -> applier.write(this::confirmGeneration));
    } finally {
      // However it ends, no object is later repaired to a version that it may have moved on from.
      remember(state.render().lastGood().without(applier.touched()), rendered, objects);
    }
    inventory.removeSettled(applied);
    report.advanced(rendered, applied.without(unedited));
    requireFinished(draft, applied, ReadyReason.ApplyFailed);
    report.applied();
    state.render().remember(LastGood.of(objects, rendered.redactor()));
    enforced = true;
    refuseFights();
    awaitHealth(rendered, objects, applied, session);
    prune(draft, applied, session);
    if (!rendered.usesSecrets() && inventory.beyond(objects).isEmpty()) {
      report.holdsSecrets(false);
    }
    state.ledger().retain(objects.stream().map(Desired::id).collect(toSet()));
    String message =
        "Applied %s at %s".formatted(StatusText.objects(objects.size()), rendered.revision());
    return Outcome.of(ReadyReason.Applied, Progress.READY, message);
  }

  /** Reads and dry-runs the objects, and writes none. */
  private Applier examine(Draft draft, Session session) {
    try {
      return prepare(draft, session);
    } catch (ApplyException e) {
      LastGood earlier = state.render().lastGood().obstructing(e.faults());
      remember(earlier, draft.rendered(), draft.objects());
      throw e;
    }
  }

  /** From here to the end of the pass, a plan would find some objects old and others new. */
  private void beginRollout() {
    context.rollouts().begin(config.key(), state.recollection());
  }

  /**
   * The write-ahead inventory. The finalizer and the names of new objects are stored before the
   * first object is written, so that a crash cannot leave an object that nothing tracks. So is the
   * mark that they hold secrets, or a plan could show one.
   */
  private void storeIntentFirst(RenderedConfig rendered, List<Desired> objects, ChangeSet planned) {
    if (!objects.isEmpty() || !inventory.isEmpty()) {
      state.stored().setFinalizer(true);
    }
    boolean grows = inventory.add(objects);
    boolean firstSecrets = rendered.usesSecrets() && !report.before().holdsSecrets();
    if (firstSecrets) {
      report.holdsSecrets(true);
    }
    if ((grows || firstSecrets) && !planned.writes().isEmpty()) {
      String message = "Applying " + StatusText.objects(objects.size());
      report.storeInterim(Outcome.waiting(ReadyReason.Progressing, message));
    }
  }

  /** Keeps the objects that are known to be as rendered, and earlier versions of the rest. */
  private void remember(LastGood earlier, RenderedConfig rendered, List<Desired> objects) {
    List<Desired> right = objects.stream().filter(state.ledger()::holds).toList();
    state.render().remember(earlier.with(right, rendered.redactor()));
  }

  private Outcome plan(Draft draft) {
    Session session = context.session(config, state.owner(), state.ledger().readOnly());
    long bytesLeft = room.require(inventory, draft.objects());
    ChangeSet changes = draft.forecast(prepare(draft, session), inventory);
    List<PlanEntry> entries = PlanEntries.entries(changes, bytesLeft, report.redactor());
    report.planned(entries);
    String summary = PlanEntries.summary(changes, "status.plan", entries.size());
    return Outcome.of(ReadyReason.Planned, Progress.READY, summary);
  }

  private Applier prepare(Draft draft, Session session) {
    var baseline =
        new Baseline(inventory, room, report.before().lastAppliedRevision(), state.recollection());
    return timed(
        Phase.PLAN, () -> draft.prepare(session, baseline, context.cluster().asOperator()));
  }

  private void awaitHealth(
      RenderedConfig rendered, List<Desired> objects, ChangeSet applied, Session session) {
    if (!spec.waitForHealth()) {
      return;
    }
    // Before looking, so that a change just after the look is not missed.
    state.ledger().setAttentive(true);
    Set<ObjectId> expired = Set.copyOf(applied.ids(Change.Action.EXPIRED));
    List<Address> addresses =
        objects.stream()
            .filter(each -> !expired.contains(each.id()))
            .map(Desired::address)
            .toList();
    Function<List<Address>, List<HealthCheck.Finding>> notCurrent =
        some -> HealthCheck.notCurrent(session.client(), session.survey(), spec.healthRules(), some);
    Optional<Outcome> unready =
        timed(
            Phase.HEALTH,
            () ->
                state
                    .healthWait()
                    .look(config, rendered.revision(), addresses, notCurrent, report.before()));
    if (unready.isPresent()) {
      throw new Failure(unready.get());
    }
    state.ledger().setAttentive(false);
  }

  private void prune(Draft draft, ChangeSet applied, Session session) {
    List<ObjectId> stale = draft.stale(inventory);
    if (stale.isEmpty()) {
      return;
    }
    confirmGeneration();
    beginRollout();
    Retention retention = Retention.beside(draft.objects(), applied);
    ChangeSet pruned = timed(Phase.PRUNE, () -> Pruner.prune(session, stale, retention));
    inventory.removeSettled(pruned);
    report.advanced(draft.rendered(), pruned);
    requireFinished(draft, pruned, ReadyReason.PruneFailed);
  }

  /** Before a deletion: an edit made during a long pass may want the objects back. */
  private void confirmGeneration() {
    state.stored().confirmGeneration(config.getMetadata().getGeneration());
  }

  private void refuseFights() {
    Optional<Outcome> fights = ObjectFaultWording.outcomeOfFights(state.ledger().fights());
    if (fights.isPresent()) {
      throw new Failure(fights.get());
    }
  }

  private void requireFinished(Draft draft, ChangeSet changes, ReadyReason failure) {
    report.changed(changes);
    draft.refuse(changes.faults(), failure);
    List<ObjectId> lingering = changes.lingering();
    if (!lingering.isEmpty()) {
      throw new Failure(Outcome.awaitingDeletionOf(lingering));
    }
  }

  private <T> T timed(Phase phase, Supplier<T> step) {
    return context.metrics().time(phase, step);
  }
}
