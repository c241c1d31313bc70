package dev.dhalloperator.operator.reconcile;

import static java.util.stream.Collectors.toSet;

import dev.dhalloperator.dhall.DhallException;
import dev.dhalloperator.operator.api.DhallConfig;
import dev.dhalloperator.operator.api.DhallConfigSpec;
import dev.dhalloperator.operator.api.PlanEntry;
import dev.dhalloperator.operator.api.ReadyReason;
import dev.dhalloperator.operator.apply.Applier;
import dev.dhalloperator.operator.apply.ApplyException;
import dev.dhalloperator.operator.apply.ChangeSet;
import dev.dhalloperator.operator.apply.Desired;
import dev.dhalloperator.operator.apply.Session;
import dev.dhalloperator.operator.cluster.ApiClient;
import dev.dhalloperator.operator.cluster.ApiException;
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
import java.util.function.Consumer;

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
    RenderedConfig rendered = state.render().render(config, inputs, fetched);
    state.takeIn(rendered);
    return rendered;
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

  /**
   * A restart loses the last good objects. A render of the applied revision gives them back, unless
   * a change that leaves the revision as it is has yet to reach some waves.
   */
  private void recall(Draft draft) {
    RenderedConfig rendered = draft.rendered();
    if (spec.mode() == DhallConfigSpec.Mode.APPLY
        && rendered.revision().equals(report.before().lastAppliedRevision())
        && report.before().wave() == null
        && state.render().lastGood().isEmpty()) {
      state.render().remember(LastGood.of(draft.objects(), rendered.redactor()));
    }
  }

  private Draft place(RenderedConfig rendered) {
    return state.jobs().addTo(Draft.of(config, rendered, context.cluster().discovery()));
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
    var rollout = new Rollout(draft, session, state, inventory, report, context);
    var health = new WaveHealth(draft, session, state, inventory, report, context.metrics());

    rollout.applyWaves(lastWave -> prepare(draft, session, lastWave), health);
    enforced = true;
    refuseFights();
    if (spec.waitForHealth()) {
      health.requireAll();
    }
    rollout.prune();

    if (!rendered.usesSecrets() && inventory.beyond(objects).isEmpty()) {
      report.holdsSecrets(false);
    }
    state.ledger().retain(objects.stream().map(Desired::id).collect(toSet()));
    String message =
        "Applied %s at %s".formatted(StatusText.objects(objects.size()), rendered.revision());
    return Outcome.of(ReadyReason.Applied, Progress.READY, message);
  }

  private Outcome plan(Draft draft) {
    Session session = context.session(config, state.owner(), state.ledger().readOnly());
    long bytesLeft = room.require(inventory, draft.objects());
    ChangeSet changes = draft.forecast(prepare(draft, session, Draft.ALL_WAVES), inventory);
    List<PlanEntry> entries = PlanEntries.entries(changes, bytesLeft, report.redactor());
    report.planned(entries);
    String summary = PlanEntries.summary(changes, "status.plan", entries.size());
    return Outcome.of(ReadyReason.Planned, Progress.READY, summary);
  }

  /** Reads and dry-runs the objects up to a wave, and writes none. */
  private Applier prepare(Draft draft, Session session, int lastWave) {
    var baseline =
        new Baseline(inventory, room, report.before().lastAppliedRevision(), state.recollection());
    ApiClient operator = context.cluster().asOperator();
    return context
        .metrics()
        .time(Phase.PLAN, () -> draft.prepare(session, baseline, operator, lastWave));
  }

  private void refuseFights() {
    Optional<Outcome> fights = ObjectFaultWording.outcomeOfFights(state.ledger().fights());
    if (fights.isPresent()) {
      throw new Failure(fights.get());
    }
  }
}
