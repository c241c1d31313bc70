package dev.dhalloperator.operator.reconcile;

import static java.util.stream.Collectors.toSet;

import dev.dhalloperator.manifests.ObjectId;
import dev.dhalloperator.operator.api.DhallConfig;
import dev.dhalloperator.operator.api.DhallConfigSpec;
import dev.dhalloperator.operator.api.PlanEntry;
import dev.dhalloperator.operator.api.ReadyReason;
import dev.dhalloperator.operator.apply.Adoption;
import dev.dhalloperator.operator.apply.Applier;
import dev.dhalloperator.operator.apply.ApplyMemory;
import dev.dhalloperator.operator.apply.ChangeSet;
import dev.dhalloperator.operator.apply.Desired;
import dev.dhalloperator.operator.apply.ObjectFault;
import dev.dhalloperator.operator.apply.Placement;
import dev.dhalloperator.operator.apply.Pruner;
import dev.dhalloperator.operator.apply.Retention;
import dev.dhalloperator.operator.apply.Session;
import dev.dhalloperator.operator.cluster.Account;
import dev.dhalloperator.operator.cluster.Address;
import dev.dhalloperator.operator.cluster.ApiException;
import dev.dhalloperator.operator.drift.Ledger;
import dev.dhalloperator.operator.reconcile.Outcome.Progress;
import dev.dhalloperator.operator.runtime.OperatorMetrics.Phase;
import java.time.Instant;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;

/** One attempt to make the cluster match a config. A step that fails throws, and ends it. */
final class Pass {
  private final DhallConfig config;
  private final DhallConfigSpec spec;
  private final ConfigState state;
  private final Report report;
  private final Services services;

  Pass(DhallConfig config, ConfigState state, Report report, Services services) {
    this.config = config;
    this.state = state;
    this.report = report;
    this.services = services;
    spec = config.getSpec();
  }

  Outcome run() {
    if (spec.suspend()) {
      state.rest();
      return Outcome.of(ReadyReason.Suspended, Progress.SUSPENDED, "spec.suspend is set");
    }
    state.expire(config);
    Optional<Rendered> earlier = state.render().current();
    if (earlier.isPresent() && report.before().diagnostics().isEmpty()) {
      // A drift repair or a look at health: little work, and it must not queue behind others'.
      return converge(earlier.get());
    }
    Rendered rendered = earlier.orElseGet(this::render);
    return services.applies().pass(config.key().namespace(), () -> converge(rendered));
  }

  private Rendered render() {
    Dependencies.require(config, services.cluster().asOperator(), state.dependencies());
    var inputs = new TenantInputs(config, services, state.inputs());
    return state.render().render(config, inputs, report::fetched);
  }

  private Outcome converge(Rendered rendered) {
    report.rendered(rendered);
    refuseEmpty(rendered);
    List<Desired> objects =
        Placement.place(
            services.cluster().discovery(),
            rendered.manifests(),
            config.targetNamespace(),
            id -> IgnoreRules.pathsOf(id, spec.ignore()));
    return switch (spec.mode()) {
      case APPLY -> apply(rendered, objects);
      case PLAN -> plan(objects);
    };
  }

  private Outcome apply(Rendered rendered, List<Desired> objects) {
    Session session = session(state.ledger());
    state.ledger().clearFights();
    Applier applier = prepare(session, objects);
    report.recordIntent(objects, !applier.plan().writes().isEmpty());
    ChangeSet applied = timed(Phase.APPLY, applier::write);
    requireFinished(applied, ReadyReason.ApplyFailed);
    report.applied();
    refuseFights();
    awaitHealth(rendered, objects, session);
    prune(objects, applied, session);
    state.ledger().retain(objects.stream().map(Desired::id).collect(toSet()));
    String message =
        "Applied %s at %s".formatted(Texts.objects(objects.size()), rendered.revision());
    return Outcome.of(ReadyReason.Applied, Progress.READY, message);
  }

  private Outcome plan(List<Desired> objects) {
    state.ledger().close();
    Session session = session(ApplyMemory.NONE);
    long room = report.roomWith(objects);
    ChangeSet changes = prepare(session, objects).plan();
    changes =
        changes.plus(Pruner.plan(session, stale(objects), Retention.beside(objects, changes)));
    refuse(changes.faults(), ReadyReason.PruneFailed);
    List<PlanEntry> entries = Plans.entries(changes, room, report.redactor());
    report.planned(entries);
    return Outcome.of(ReadyReason.Planned, Progress.READY, Plans.summary(changes, entries.size()));
  }

  private Applier prepare(Session session, List<Desired> objects) {
    Set<ObjectId> tracked = report.inventory().ids();
    if (objects.stream().anyMatch(object -> !tracked.contains(object.id()))) {
      report.roomWith(objects);
    }
    var owners = new ConcurrentHashMap<String, Boolean>();
    var adoption = new Adoption(spec.adopt(), name -> owners.computeIfAbsent(name, this::exists));
    return timed(Phase.PLAN, () -> Applier.prepare(session, adoption, objects, tracked));
  }

  private void awaitHealth(Rendered rendered, List<Desired> objects, Session session) {
    if (!spec.waitForHealth()) {
      return;
    }
    // Before looking, so that a change just after the look is not missed.
    state.ledger().setAttentive(true);
    List<Address> addresses = objects.stream().map(Desired::address).toList();
    Optional<Outcome> unready =
        timed(
            Phase.HEALTH,
            () ->
                state
                    .healthWait()
                    .look(
                        config, rendered.revision(), addresses, session.client(), report.before()));
    if (unready.isPresent()) {
      throw new Failure(unready.get());
    }
    state.ledger().setAttentive(false);
  }

  private void prune(List<Desired> objects, ChangeSet applied, Session session) {
    List<ObjectId> stale = stale(objects);
    if (stale.isEmpty()) {
      return;
    }
    // An edit made during a long pass may want these objects back.
    state.stored().confirmGeneration(config.getMetadata().getGeneration());
    Retention retention = Retention.beside(objects, applied);
    ChangeSet pruned = timed(Phase.PRUNE, () -> Pruner.prune(session, stale, retention));
    report.inventory().removeSettled(pruned);
    requireFinished(pruned, ReadyReason.PruneFailed);
  }

  private List<ObjectId> stale(List<Desired> objects) {
    return spec.prune() ? report.inventory().beyond(objects) : List.of();
  }

  private void refuseEmpty(Rendered rendered) {
    if (rendered.manifests().isEmpty() && !spec.allowEmpty()) {
      throw new Failure(
          Problem.lasting(ReadyReason.EmptyRender, "the expression has no objects")
              .withHint("If it is meant to prune everything, set spec.allowEmpty: true."));
    }
  }

  private void refuseFights() {
    List<Ledger.Fight> fights = state.ledger().fights();
    if (!fights.isEmpty()) {
      Instant soonest = Collections.min(fights.stream().map(Ledger.Fight::nextRepair).toList());
      throw new Failure(
          Problem.outcomeOf(fights.stream().map(FaultWording::of).toList()).until(soonest));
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
      throw new Failure(new FaultWording(reason, report.redactor()).outcomeOf(faults));
    }
  }

  /** Whether the config that an owner annotation names exists. In any doubt it does. */
  private boolean exists(String owner) {
    int slash = owner.indexOf('/');
    Address address =
        StoredConfig.TYPE.at(owner.substring(0, Math.max(slash, 0)), owner.substring(slash + 1));
    try {
      return !address.isPossible()
          || services.cluster().asOperator().getMetadata(address).isPresent();
    } catch (ApiException e) {
      return true;
    }
  }

  private Session session(ApplyMemory memory) {
    Account account = Accounts.of(config);
    return services.session(state.owner(), account, services.accounts().require(account), memory);
  }

  private <T> T timed(Phase phase, Supplier<T> step) {
    return services.metrics().time(phase, step);
  }
}
