package dev.dhalloperator.operator.reconcile.status;

import dev.dhalloperator.operator.api.Condition;
import dev.dhalloperator.operator.api.DhallConfig;
import dev.dhalloperator.operator.api.DhallConfigStatus;
import dev.dhalloperator.operator.api.HistoryEntry;
import dev.dhalloperator.operator.api.InventoryEntry;
import dev.dhalloperator.operator.api.PlanEntry;
import dev.dhalloperator.operator.api.ReadyReason;
import dev.dhalloperator.operator.apply.Change.Action;
import dev.dhalloperator.operator.apply.ChangeSet;
import dev.dhalloperator.operator.cluster.ApiException;
import dev.dhalloperator.operator.reconcile.inputs.RenderedConfig;
import dev.dhalloperator.operator.reconcile.outcome.Outcome;
import dev.dhalloperator.operator.reconcile.outcome.Redactor;
import dev.dhalloperator.operator.reconcile.outcome.StatusText;
import dev.dhalloperator.operator.reconcile.stored.Inventory;
import dev.dhalloperator.operator.reconcile.stored.RenderTrigger;
import dev.dhalloperator.operator.reconcile.stored.StoredConfig;
import dev.dhalloperator.operator.runtime.OperatorMetrics;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Gathers what a pass learns, and writes it to status, events and metrics. */
public final class Report {
  private static final int SHORT_REVISION = 12;

  /** Starts the value of a request for a pass whose sender waits for the result. */
  private static final String AWAITED = "await:";

  private final DhallConfig config;
  private final StoredConfig stored;
  private final OperatorMetrics metrics;
  private final Events events;
  private final DhallConfigStatus before;
  private final Inventory inventory;
  private final History history;
  private @Nullable String handledRequest;
  private boolean holdsSecrets;
  private @Nullable Integer wave;
  private @Nullable String attemptedRevision;
  private @Nullable String appliedRevision;
  private @Nullable String sourceRevision;
  private List<PlanEntry> plan = List.of();
  private ChangeSet changes = ChangeSet.EMPTY;
  private Redactor redactor = Redactor.NONE;

  /**
   * Starts from the stored status.
   *
   * @param inventory is read at each write, as the pass has changed it by then
   */
  public Report(
      DhallConfig config,
      StoredConfig stored,
      Inventory inventory,
      History history,
      Events events,
      OperatorMetrics metrics) {
    this.config = config;
    this.stored = stored;
    this.inventory = inventory;
    this.history = history;
    this.events = events;
    this.metrics = metrics;
    before = stored.status();
    attemptedRevision = before.lastAttemptedRevision();
    appliedRevision = before.lastAppliedRevision();
    sourceRevision = before.sourceRevision();
    handledRequest = before.lastHandledReconcileAt();
    holdsSecrets = before.holdsSecrets();
    wave = before.wave();
  }

  public Events events() {
    return events;
  }

  public Redactor redactor() {
    return redactor;
  }

  /** The status when the pass began. */
  public DhallConfigStatus before() {
    return before;
  }

  public void fetched(String revision) {
    sourceRevision = revision.isEmpty() ? null : StatusText.bounded(revision);
  }

  public void rendered(RenderedConfig rendered) {
    fetched(rendered.sourceRevision());
    attemptedRevision = rendered.revision();
    redactor = rendered.redactor();
  }

  /** Notes that a change has come to this wave, and that later ones wait for it. */
  public void reached(int latest) {
    wave = latest;
  }

  /** Notes that all waves have been applied. */
  public void applied() {
    wave = null;
    appliedRevision = attemptedRevision;
  }

  public void changed(ChangeSet made) {
    changes = changes.plus(made);
  }

  /** Enters in the history those writes for a render that are more than repairs. */
  public void advanced(RenderedConfig rendered, ChangeSet made) {
    var entry =
        new HistoryEntry(
            rendered.revision(),
            sourceRevision,
            Instant.now().truncatedTo(ChronoUnit.SECONDS).toString(),
            made.ids(Action.CREATE).size(),
            made.ids(Action.UPDATE, Action.ADOPT, Action.RECREATE).size(),
            made.ids(Action.PRUNE, Action.BEGIN_PRUNE).size());
    if (entry.created() + entry.updated() + entry.pruned() > 0) {
      history.add(entry, stored.status(), before.tellsOfSuccess());
    }
  }

  /** Says whether a value from a Secret may stand in any tracked object. */
  public void holdsSecrets(boolean holds) {
    holdsSecrets = holds;
  }

  public void planned(List<PlanEntry> entries) {
    plan = entries;
  }

  /** Stores the status, and so the inventory, of a pass that goes on. Nothing is announced. */
  public void storeInterim(Outcome outcome) {
    stored.write(status(outcome));
  }

  /** Stores the inventory, and leaves the rest of the stored status as it is. */
  public void storeInventory() {
    stored.write(stored.status().withInventory(inventory.entries()));
  }

  public void publish(Outcome outcome) {
    acknowledge(RenderTrigger.of(config).requestedAt());
    DhallConfigStatus status = status(outcome);
    try {
      stored.write(status);
      history.markStored();
    } catch (ApiException e) {
      if (e.isTooLarge() && stored.isNewlyFull(status.observedGeneration())) {
        events.announceNoRoomFor(outcome);
      }
      throw e;
    } finally {
      events.announceChanges(changes);
    }
    boolean ready = outcome.progress() == Outcome.Progress.READY;
    metrics.recordReadiness(
        config.key().namespace(),
        config.key().name(),
        ready,
        outcome.reason().name(),
        status.inventory().size());
    Optional<Condition> earlier = before.condition(Condition.READY);
    boolean sameReason =
        earlier.map(Condition::reason).equals(Optional.of(outcome.reason().name()));
    boolean news =
        ready
            ? !sameReason && changes.writes().isEmpty()
            : !sameReason || !before.diagnostics().equals(status.diagnostics());
    if (news && outcome.reason() != ReadyReason.Progressing) {
      events.announce(outcome);
    }
  }

  /**
   * An answer costs a write, which a pipeline that pokes every config should not pay. Once anyone
   * has waited, all requests are answered, since one may replace another that is still awaited.
   */
  private void acknowledge(String request) {
    if (request.startsWith(AWAITED) || handledRequest != null) {
      handledRequest = request.isEmpty() ? null : StatusText.bounded(request);
    }
  }

  private DhallConfigStatus status(Outcome outcome) {
    long generation = config.getMetadata().getGeneration();
    List<InventoryEntry> entries = inventory.entries();
    return new DhallConfigStatus(
        generation,
        Conditions.of(outcome, generation, stored.status()),
        outcome.diagnostics(),
        appliedRevision,
        attemptedRevision,
        appliedRevision == null ? null : shortened(appliedRevision),
        sourceRevision,
        entries.size(),
        entries,
        plan,
        history.entries(stored.status()),
        handledRequest,
        holdsSecrets,
        wave);
  }

  private static String shortened(String revision) {
    String digits = revision.substring(revision.indexOf(':') + 1);
    return digits.substring(0, Math.min(SHORT_REVISION, digits.length()));
  }
}
