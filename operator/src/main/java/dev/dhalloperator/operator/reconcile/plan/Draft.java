package dev.dhalloperator.operator.reconcile.plan;

import dev.dhalloperator.dhall.Diagnostic;
import dev.dhalloperator.manifests.ObjectId;
import dev.dhalloperator.operator.api.DhallConfig;
import dev.dhalloperator.operator.api.ReadyReason;
import dev.dhalloperator.operator.apply.Applier;
import dev.dhalloperator.operator.apply.ChangeSet;
import dev.dhalloperator.operator.apply.Desired;
import dev.dhalloperator.operator.apply.ObjectFault;
import dev.dhalloperator.operator.apply.Past;
import dev.dhalloperator.operator.apply.Placement;
import dev.dhalloperator.operator.apply.Session;
import dev.dhalloperator.operator.cluster.ApiClient;
import dev.dhalloperator.operator.cluster.Discovery;
import dev.dhalloperator.operator.reconcile.inputs.Adoptions;
import dev.dhalloperator.operator.reconcile.inputs.IgnoreRules;
import dev.dhalloperator.operator.reconcile.inputs.RenderedConfig;
import dev.dhalloperator.operator.reconcile.outcome.Failure;
import dev.dhalloperator.operator.reconcile.outcome.ObjectFaultWording;
import dev.dhalloperator.operator.reconcile.outcome.Problem;
import dev.dhalloperator.operator.reconcile.outcome.Redactor;
import dev.dhalloperator.operator.reconcile.stored.Inventory;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * A render of a config, placed in the cluster. Its steps are those before the first write, which
 * applying, {@code mode: Plan} and a {@code DhallPlan} all share.
 */
public record Draft(DhallConfig config, RenderedConfig rendered, List<Desired> objects) {
  /** No wave comes after this one. */
  public static final int ALL_WAVES = Integer.MAX_VALUE;

  /** Finds where each object belongs. */
  public static Draft of(DhallConfig config, RenderedConfig rendered, Discovery discovery) {
    List<Desired> objects =
        Placement.place(
            discovery,
            rendered.manifests(),
            config.targetNamespace(),
            id -> IgnoreRules.pathsOf(id, config.getSpec().ignore()));
    return new Draft(config, rendered, objects);
  }

  /** This draft, with another redactor for the faults that it words. */
  Draft redactedBy(Redactor redactor) {
    var same =
        new RenderedConfig(
            rendered.manifests(), rendered.revision(), rendered.sourceRevision(), redactor);
    return new Draft(config, same, objects);
  }

  /** Throws a {@link Failure} if there are no objects, and the spec does not allow that. */
  public void refuseEmpty() {
    Optional<Diagnostic> empty = config.toModel().emptyRender(objects.size());
    if (empty.isPresent()) {
      throw new Failure(
          Problem.lasting(ReadyReason.EmptyRender, empty.get().message())
              .withHint(empty.get().hint().orElse(null)));
    }
  }

  /** The waves that have objects, in order. */
  public List<Integer> waves() {
    return objects.stream().map(Desired::wave).distinct().sorted().toList();
  }

  /** Reads and dry-runs the objects up to a wave, and writes none. */
  public Applier prepare(Session session, Baseline baseline, ApiClient operator, int lastWave) {
    Set<ObjectId> tracked = baseline.inventory().ids();
    if (objects.stream().anyMatch(object -> !tracked.contains(object.id()))) {
      baseline.room().require(baseline.inventory(), objects);
    }
    var past =
        new Past(
            tracked,
            baseline.appliedBefore(rendered),
            config.getSpec().prune(),
            baseline.inventory().runs());
    return Applier.prepare(session, Adoptions.of(config, operator), objects, past, lastWave);
  }

  /** All that applying and pruning would do. Throws a {@link Failure} if pruning would fail. */
  public ChangeSet forecast(Applier prepared, Inventory inventory) {
    ChangeSet changes = prepared.forecast(stale(inventory));
    refuse(changes.faults(), ReadyReason.PruneFailed);
    return changes;
  }

  /** The tracked objects that are to be pruned, each with its wave. */
  public Map<ObjectId, Integer> stale(Inventory inventory) {
    return config.getSpec().prune() ? inventory.beyond(objects) : Map.of();
  }

  /** Throws a {@link Failure} if there are any faults. */
  public void refuse(List<ObjectFault> faults, ReadyReason reason) {
    if (!faults.isEmpty()) {
      throw new Failure(new ObjectFaultWording(reason, rendered.redactor()).outcomeOf(faults));
    }
  }
}
