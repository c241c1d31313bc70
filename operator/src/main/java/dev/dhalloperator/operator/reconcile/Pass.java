package dev.dhalloperator.operator.reconcile;

import static java.util.stream.Collectors.toSet;

import dev.dhalloperator.dhall.DhallException;
import dev.dhalloperator.dhall.Diagnostic;
import dev.dhalloperator.manifests.ObjectId;
import dev.dhalloperator.operator.api.DhallConfig;
import dev.dhalloperator.operator.api.DhallConfigSpec;
import dev.dhalloperator.operator.api.PlanEntry;
import dev.dhalloperator.operator.api.ReadyReason;
import dev.dhalloperator.operator.apply.Adoption;
import dev.dhalloperator.operator.apply.Applier;
import dev.dhalloperator.operator.apply.ApplyException;
import dev.dhalloperator.operator.apply.Change;
import dev.dhalloperator.operator.apply.ChangeSet;
import dev.dhalloperator.operator.apply.Desired;
import dev.dhalloperator.operator.apply.ObjectFault;
import dev.dhalloperator.operator.apply.Past;
import dev.dhalloperator.operator.apply.Placement;
import dev.dhalloperator.operator.apply.Pruner;
import dev.dhalloperator.operator.apply.Retention;
import dev.dhalloperator.operator.apply.Session;
import dev.dhalloperator.operator.cluster.Address;
import dev.dhalloperator.operator.cluster.ApiException;
import dev.dhalloperator.operator.health.HealthCheck;
import dev.dhalloperator.operator.reconcile.inputs.Adoptions;
import dev.dhalloperator.operator.reconcile.inputs.IgnoreRules;
import dev.dhalloperator.operator.reconcile.inputs.LastGood;
import dev.dhalloperator.operator.reconcile.inputs.RenderedConfig;
import dev.dhalloperator.operator.reconcile.inputs.TenantInputs;
import dev.dhalloperator.operator.reconcile.outcome.Failure;
import dev.dhalloperator.operator.reconcile.outcome.ObjectFaultWording;
import dev.dhalloperator.operator.reconcile.outcome.Outcome;
import dev.dhalloperator.operator.reconcile.outcome.Outcome.Progress;
import dev.dhalloperator.operator.reconcile.outcome.Problem;
import dev.dhalloperator.operator.reconcile.outcome.StatusText;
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
import java.util.function.Predicate;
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
      RenderedConfig rendered = evaluate(_ -> {});
      recall(rendered, place(rendered));
    } catch (Failure | DhallException | SourceException | ApiException | ApplyException e) {
      // There is nothing to recall. The fault is reported once the dependencies are ready.
    } finally {
      state.render().expire();
    }
  }

  /** A restart loses the last good objects. A render of the applied revision gives them back. */
  private void recall(RenderedConfig rendered, List<Desired> objects) {
    if (spec.mode() == DhallConfigSpec.Mode.APPLY
        && isApplied(rendered)
        && state.render().lastGood().isEmpty()) {
      state.render().remember(LastGood.of(objects, rendered.redactor()));
    }
  }

  private boolean isApplied(RenderedConfig rendered) {
    return rendered.revision().equals(report.before().lastAppliedRevision());
  }

  private List<Desired> place(RenderedConfig rendered) {
    return Placement.place(
        context.cluster().discovery(),
        rendered.manifests(),
        config.targetNamespace(),
        id -> IgnoreRules.pathsOf(id, spec.ignore()));
  }

  private Outcome converge(RenderedConfig rendered) {
    report.rendered(rendered);
    refuseEmpty(rendered);
    List<Desired> objects = place(rendered);
    recall(rendered, objects);
    return switch (spec.mode()) {
      case APPLY -> apply(rendered, objects);
      case PLAN -> plan(rendered, objects);
    };
  }

  private Outcome apply(RenderedConfig rendered, List<Desired> objects) {
    Session session = context.session(config, state.owner(), state.ledger());
    state.ledger().clearFights();
    Applier applier = examine(rendered, objects, session);
    Set<ObjectId> unedited = state.render().lastGood().idsAmong(objects);
    ChangeSet applied;
    try {
      storeIntentFirst(rendered, objects, applier.plan());
      applied = timed(Phase.APPLY, () -> applier.write(this::confirmGeneration));
    } finally {
      // However it ends, no object is later repaired to a version that it may have moved on from.
      remember(state.render().lastGood().without(applier.touched()), rendered, objects);
    }
    inventory.removeSettled(applied);
    report.advanced(rendered, applied.without(unedited));
    requireFinished(applied, ReadyReason.ApplyFailed);
    report.applied();
    state.render().remember(LastGood.of(objects, rendered.redactor()));
    enforced = true;
    refuseFights();
    awaitHealth(rendered, objects, applied, session);
    prune(rendered, objects, applied, session);
    if (!rendered.usesSecrets() && inventory.beyond(objects).isEmpty()) {
      report.holdsSecrets(false);
    }
    state.ledger().retain(objects.stream().map(Desired::id).collect(toSet()));
    String message =
        "Applied %s at %s".formatted(StatusText.objects(objects.size()), rendered.revision());
    return Outcome.of(ReadyReason.Applied, Progress.READY, message);
  }

  /** Reads and dry-runs the objects, and writes none. */
  private Applier examine(RenderedConfig rendered, List<Desired> objects, Session session) {
    try {
      return prepare(rendered, objects, session);
    } catch (ApplyException e) {
      remember(state.render().lastGood().obstructing(e.faults()), rendered, objects);
      throw e;
    }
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

  private Outcome plan(RenderedConfig rendered, List<Desired> objects) {
    Session session = context.session(config, state.owner(), state.ledger().readOnly());
    long bytesLeft = room.require(inventory, objects);
    ChangeSet changes = prepare(rendered, objects, session).plan();
    changes =
        changes.plus(Pruner.plan(session, stale(objects), Retention.beside(objects, changes)));
    refuse(changes.faults(), ReadyReason.PruneFailed);
    List<PlanEntry> entries = PlanEntries.entries(changes, bytesLeft, report.redactor());
    report.planned(entries);
    return Outcome.of(
        ReadyReason.Planned, Progress.READY, PlanEntries.summary(changes, entries.size()));
  }

  private Applier prepare(RenderedConfig rendered, List<Desired> objects, Session session) {
    Set<ObjectId> tracked = inventory.ids();
    if (objects.stream().anyMatch(object -> !tracked.contains(object.id()))) {
      room.require(inventory, objects);
    }
    Adoption adoption = Adoptions.of(config, context.cluster().asOperator());
    var past = new Past(tracked, appliedBefore(rendered), spec.prune());
    return timed(Phase.PLAN, () -> Applier.prepare(session, adoption, objects, past));
  }

  /** An edit of one object leaves the others as they were applied. */
  private Predicate<Desired> appliedBefore(RenderedConfig rendered) {
    return isApplied(rendered)
        ? _ -> true
        : state.render().lastGood().members().or(state.ledger()::holds);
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
        some -> HealthCheck.notCurrent(session.client(), session.survey(), some);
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

  private void prune(RenderedConfig rendered, List<Desired> objects, ChangeSet applied, Session session) {
    List<ObjectId> stale = stale(objects);
    if (stale.isEmpty()) {
      return;
    }
    confirmGeneration();
    Retention retention = Retention.beside(objects, applied);
    ChangeSet pruned = timed(Phase.PRUNE, () -> Pruner.prune(session, stale, retention));
    inventory.removeSettled(pruned);
    report.advanced(rendered, pruned);
    requireFinished(pruned, ReadyReason.PruneFailed);
  }

  /** Before a deletion: an edit made during a long pass may want the objects back. */
  private void confirmGeneration() {
    state.stored().confirmGeneration(config.getMetadata().getGeneration());
  }

  private List<ObjectId> stale(List<Desired> objects) {
    return spec.prune() ? inventory.beyond(objects) : List.of();
  }

  private void refuseEmpty(RenderedConfig rendered) {
    Optional<Diagnostic> empty = config.toModel().emptyRender(rendered.manifests().size());
    if (empty.isPresent()) {
      throw new Failure(
          Problem.lasting(ReadyReason.EmptyRender, empty.get().message())
              .withHint(empty.get().hint().orElse(null)));
    }
  }

  private void refuseFights() {
    Optional<Outcome> fights = ObjectFaultWording.outcomeOfFights(state.ledger().fights());
    if (fights.isPresent()) {
      throw new Failure(fights.get());
    }
  }

  private void requireFinished(ChangeSet changes, ReadyReason failure) {
    report.changed(changes);
    refuse(changes.faults(), failure);
    List<ObjectId> lingering = changes.lingering();
    if (!lingering.isEmpty()) {
      throw new Failure(Outcome.awaitingDeletionOf(lingering));
    }
  }

  private void refuse(List<ObjectFault> faults, ReadyReason reason) {
    if (!faults.isEmpty()) {
      throw new Failure(new ObjectFaultWording(reason, report.redactor()).outcomeOf(faults));
    }
  }

  private <T> T timed(Phase phase, Supplier<T> step) {
    return context.metrics().time(phase, step);
  }
}
