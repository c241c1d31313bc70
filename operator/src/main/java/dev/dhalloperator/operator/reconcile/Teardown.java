package dev.dhalloperator.operator.reconcile;

import dev.dhalloperator.manifests.ObjectId;
import dev.dhalloperator.operator.api.DhallConfig;
import dev.dhalloperator.operator.api.DhallConfigSpec;
import dev.dhalloperator.operator.api.DhallConfigStatus;
import dev.dhalloperator.operator.api.ReadyReason;
import dev.dhalloperator.operator.apply.ChangeSet;
import dev.dhalloperator.operator.apply.Pruner;
import dev.dhalloperator.operator.apply.Retention;
import dev.dhalloperator.operator.apply.Session;
import dev.dhalloperator.operator.cluster.Account;
import dev.dhalloperator.operator.cluster.ApiClient;
import dev.dhalloperator.operator.reconcile.inputs.Accounts;
import dev.dhalloperator.operator.reconcile.outcome.ObjectFaultWording;
import dev.dhalloperator.operator.reconcile.outcome.Outcome;
import dev.dhalloperator.operator.reconcile.outcome.Problem;
import dev.dhalloperator.operator.reconcile.outcome.RightsWording;
import dev.dhalloperator.operator.reconcile.status.Report;
import dev.dhalloperator.operator.reconcile.stored.DecodedConfig;
import dev.dhalloperator.operator.reconcile.stored.Inventory;
import dev.dhalloperator.operator.runtime.OperatorMetrics.Phase;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;

/**
 * Deletes or orphans the objects of a deleted config. It works from the inventory alone, writes
 * only with the account's rights, and gives up in bounded time.
 */
record Teardown(
    DecodedConfig decoded,
    ConfigState state,
    Inventory inventory,
    Report report,
    ReconcileContext context) {
  /** Long enough for an account that is being replaced, as by a reinstall, to come back. */
  private static final Duration ACCOUNT_PATIENCE = Duration.ofSeconds(5);

  /** Says what it is waiting for, or nothing once the config is free to go. */
  Optional<Outcome> run() {
    if (!state.stored().hasFinalizer()) {
      return Optional.empty();
    }
    state.expire(decoded.config());
    Optional<Outcome> unfinished =
        awaitDependants().or(() -> remaining().isEmpty() ? Optional.empty() : removeObjects());
    if (unfinished.isEmpty()) {
      state.rest();
      state.stored().setFinalizer(false);
    }
    return unfinished;
  }

  /**
   * A config that deletes nothing waits too if it depends on others: it is by this one that they
   * know of its dependants.
   */
  private Optional<Outcome> awaitDependants() {
    DhallConfig config = decoded.config();
    boolean deletes = !remaining().isEmpty() && whyInactive().isEmpty() && !keepsAll();
    if (!deletes && config.getSpec().dependsOn().isEmpty()) {
      return Optional.empty();
    }
    Optional<Outcome> waiting =
        state
            .dependants()
            .await(config, context.configs(), context.cluster().asOperator(), state.dependencies());
    waiting.ifPresent(_ -> state.postponeTeardown());
    return waiting;
  }

  /** Why the config may not touch its objects at all, if it may not. */
  private Optional<String> whyInactive() {
    DhallConfigSpec spec = decoded.config().getSpec();
    if (decoded.unreadable().isPresent()) {
      return Optional.of("the config's spec cannot be read");
    }
    return spec.suspend() || spec.mode() == DhallConfigSpec.Mode.PLAN
        ? Optional.of("the config was " + (spec.suspend() ? "suspended" : "in Plan mode"))
        : Optional.empty();
  }

  private boolean keepsAll() {
    return decoded.config().getSpec().deletionPolicy() == DhallConfigSpec.DeletionPolicy.ORPHAN
        || state.orphanRequest().wasMade(decoded.config(), state.stored());
  }

  private Optional<Outcome> removeObjects() {
    Optional<String> inactive = whyInactive();
    if (inactive.isPresent()) {
      return orphan(inactive.get());
    }
    Account account = Accounts.of(decoded.config());
    Optional<ApiClient> client = context.accounts().find(account);
    if (client.isEmpty()) {
      Problem missing = RightsWording.missing(account);
      return retryFor(ACCOUNT_PATIENCE, missing.outcome(), missing.message());
    }
    Session session = context.session(state.owner(), account, client.get(), state.ledger());
    return prune(
        session, keepsAll() ? Retention.ofAll() : Retention.beside(List.of(), ChangeSet.EMPTY));
  }

  private Optional<Outcome> prune(Session session, Retention retention) {
    context.rollouts().begin(decoded.config().key(), state.recollection());
    ChangeSet pruned = context.metrics().time(Phase.PRUNE, () -> remove(session, retention));
    Optional<Integer> wave = lastWave();
    inventory.removeSettled(pruned);
    if (!lastWave().equals(wave)) {
      state.postponeTeardown();
    }
    if (pruned.faults().isEmpty() && pruned.lingering().isEmpty()) {
      report.events().announceChanges(pruned);
      return remaining().isEmpty() ? Optional.empty() : orphan("their kind is not served");
    }
    report.changed(pruned);
    Outcome outcome =
        pruned.faults().isEmpty()
            ? Outcome.awaitingDeletionOf(pruned.lingering())
            : new ObjectFaultWording(ReadyReason.PruneFailed, state.render().lastGood().redactor())
                .outcomeOf(pruned.faults());
    DhallConfigSpec spec = decoded.config().getSpec();
    String cause =
        "they were still there after %s (%s)".formatted(spec.timeout(), outcome.reason());
    return retryFor(spec.timeoutDuration(), outcome, cause);
  }

  private ChangeSet remove(Session session, Retention retention) {
    DhallConfigStatus status = report.before();
    return Objects.equals(status.lastAppliedRevision(), status.lastAttemptedRevision())
        ? Pruner.pruneWritten(session, remaining(), retention)
        : Pruner.prune(session, remaining(), retention);
  }

  private Optional<Outcome> retryFor(Duration patience, Outcome outcome, String cause) {
    Duration left = patience.minus(state.timeInTeardown());
    return left.isPositive() ? Optional.of(outcome.until(Instant.now().plus(left))) : orphan(cause);
  }

  private Optional<Outcome> orphan(String cause) {
    report.events().announceOrphans(List.copyOf(remaining().keySet()), cause);
    return Optional.empty();
  }

  /** The wave that is being deleted. Each has the whole timeout. */
  private Optional<Integer> lastWave() {
    return remaining().values().stream().max(Integer::compare);
  }

  private Map<ObjectId, Integer> remaining() {
    return inventory.beyond(List.of());
  }
}
