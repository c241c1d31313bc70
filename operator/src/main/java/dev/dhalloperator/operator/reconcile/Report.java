package dev.dhalloperator.operator.reconcile;

import dev.dhalloperator.manifests.ObjectId;
import dev.dhalloperator.operator.api.Condition;
import dev.dhalloperator.operator.api.DhallConfig;
import dev.dhalloperator.operator.api.DhallConfigStatus;
import dev.dhalloperator.operator.api.InventoryEntry;
import dev.dhalloperator.operator.api.PlanEntry;
import dev.dhalloperator.operator.api.ReadyReason;
import dev.dhalloperator.operator.apply.ChangeSet;
import dev.dhalloperator.operator.apply.Desired;
import dev.dhalloperator.operator.cluster.ApiException;
import dev.dhalloperator.operator.cluster.Documents;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Gathers what a pass learns, and writes it to status, events and metrics. */
final class Report {
  /** Room for conditions, diagnostics, the server's own bookkeeping and etcd's framing. */
  private static final int RESERVED_BYTES = 64 * 1024;

  private static final int SHORT_REVISION = 12;

  private final DhallConfig config;
  private final long managedFieldsSize;
  private final StoredConfig stored;
  private final Services services;
  private final Events events;
  private final DhallConfigStatus before;
  private final Inventory inventory;
  private @Nullable String attemptedRevision;
  private @Nullable String appliedRevision;
  private @Nullable String sourceRevision;
  private List<PlanEntry> plan = List.of();
  private ChangeSet changes = ChangeSet.EMPTY;
  private Redactor redactor = Redactor.NONE;

  Report(DecodedConfig decoded, StoredConfig stored, Services services) {
    config = decoded.config();
    managedFieldsSize = decoded.managedFieldsSize();
    this.stored = stored;
    this.services = services;
    events = new Events(services.cluster().asOperator(), config);
    before = stored.status();
    inventory = new Inventory(before.inventory());
    attemptedRevision = before.lastAttemptedRevision();
    appliedRevision = before.lastAppliedRevision();
    sourceRevision = before.sourceRevision();
  }

  Inventory inventory() {
    return inventory;
  }

  Events events() {
    return events;
  }

  Redactor redactor() {
    return redactor;
  }

  /** The status when the pass began. */
  DhallConfigStatus before() {
    return before;
  }

  void fetched(String revision) {
    sourceRevision = revision.isEmpty() ? null : Texts.bounded(revision);
  }

  void rendered(Rendered rendered) {
    fetched(rendered.sourceRevision());
    attemptedRevision = rendered.revision();
    redactor = rendered.redactor();
  }

  void applied() {
    appliedRevision = attemptedRevision;
  }

  void changed(ChangeSet made) {
    changes = changes.plus(made);
  }

  void planned(List<PlanEntry> entries) {
    plan = entries;
  }

  /** The bytes that status can still grow by, were these objects tracked as well. */
  long roomWith(List<Desired> objects) {
    var larger = new Inventory(inventory.entries());
    larger.add(objects);
    long size =
        Documents.bytes(List.of(config.getMetadata(), config.getSpec(), larger.entries())).length
            + managedFieldsSize;
    long room = services.storedSize() - RESERVED_BYTES - size;
    if (room < 0) {
      throw new Failure(
          Problem.lasting(
                  ReadyReason.LimitExceeded,
                  "with an inventory of its old and new objects this config would take %s KiB, and"
                          .formatted((size + RESERVED_BYTES) / 1024)
                      + " etcd stores at most %s KiB (limit: stored size)"
                          .formatted(services.storedSize() / 1024))
              .withHint("Split the config, shorten names, or rename fewer objects at a time."));
    }
    return room;
  }

  /** Stored before the first write, so that a crash cannot leave an object that nothing tracks. */
  void recordIntent(List<Desired> objects, boolean willWrite) {
    Set<ObjectId> tracked = inventory.ids();
    if (!objects.isEmpty() || !tracked.isEmpty()) {
      stored.setFinalizer(true);
    }
    boolean grows = inventory.add(objects);
    if (grows && willWrite) {
      String message = "Applying " + Texts.objects(objects.size());
      stored.write(status(Outcome.waiting(ReadyReason.Progressing, message)));
    }
  }

  void publish(Outcome outcome) {
    DhallConfigStatus status = status(outcome);
    try {
      stored.write(status);
    } catch (ApiException e) {
      if (e.isTooLarge() && stored.isNewlyFull(status.observedGeneration())) {
        events.announceNoRoomFor(outcome);
      }
      throw e;
    } finally {
      events.announceChanges(changes);
    }
    boolean ready = outcome.progress() == Outcome.Progress.READY;
    services
        .metrics()
        .recordReadiness(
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
        plan);
  }

  private static String shortened(String revision) {
    String digits = revision.substring(revision.indexOf(':') + 1);
    return digits.substring(0, Math.min(SHORT_REVISION, digits.length()));
  }
}
