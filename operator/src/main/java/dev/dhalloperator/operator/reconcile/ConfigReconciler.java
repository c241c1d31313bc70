package dev.dhalloperator.operator.reconcile;

import dev.dhalloperator.operator.api.ConfigKey;
import dev.dhalloperator.operator.api.DhallConfig;
import dev.dhalloperator.operator.cluster.ApiException;
import dev.dhalloperator.operator.drift.References;
import dev.dhalloperator.operator.reconcile.inputs.TenantInputs;
import dev.dhalloperator.operator.reconcile.outcome.FailureWording;
import dev.dhalloperator.operator.reconcile.outcome.Outcome;
import dev.dhalloperator.operator.reconcile.outcome.Problem;
import dev.dhalloperator.operator.reconcile.outcome.Superseded;
import dev.dhalloperator.operator.reconcile.status.Events;
import dev.dhalloperator.operator.reconcile.status.Report;
import dev.dhalloperator.operator.reconcile.stored.DecodedConfig;
import dev.dhalloperator.operator.reconcile.stored.Inventory;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jboss.logging.Logger;

/** Runs one pass over a config, reports how it ended, and says when the next is due. */
final class ConfigReconciler {
  private static final Logger LOG = Logger.getLogger(ConfigReconciler.class);

  private final ReconcileContext context;
  private final Consumer<ConfigKey> wake;
  private final Map<ConfigKey, ConfigState> states = new ConcurrentHashMap<>();

  ConfigReconciler(ReconcileContext context, Consumer<ConfigKey> wake) {
    this.context = context;
    this.wake = wake;
  }

  Optional<Duration> reconcile(ConfigKey key) {
    Optional<DecodedConfig> found = context.configs().get(key);
    if (found.isEmpty()) {
      // Deleted, or moved to another shard. Either way its objects are no longer our business.
      forget(key);
      return Optional.empty();
    }
    ConfigState state = stateOf(found.get().config());
    try {
      return reconcile(found.get(), state);
    } catch (Superseded | CancellationException e) {
      return Optional.of(state.schedule().retry());
    } catch (ApiException e) {
      LOG.warnf("%s: %s", key, e.getMessage());
      return Optional.of(state.schedule().retry());
    }
  }

  private Optional<Duration> reconcile(DecodedConfig decoded, ConfigState state) {
    DhallConfig config = decoded.config();
    state.stored().catchUp(config);
    var inventory = new Inventory(state.stored().status().inventory());
    var events = new Events(context.cluster().asOperator(), config);
    var report =
        new Report(config, state.stored(), inventory, state.history(), events, context.metrics());
    Optional<Outcome> outcome = attempt(decoded, state, inventory, report);
    outcome.ifPresent(report::publish);
    return outcome.flatMap(ended -> state.schedule().next(ended, config.getSpec()));
  }

  /** Gives no outcome once the config is free to go. */
  private Optional<Outcome> attempt(
      DecodedConfig decoded, ConfigState state, Inventory inventory, Report report) {
    DhallConfig config = decoded.config();
    Function<Throwable, Outcome> worded =
        e -> FailureWording.outcomeOf(e, config.key(), report.redactor());
    if (config.isMarkedForDeletion()) {
      return guarded(
          new Teardown(decoded, state, inventory, report, context)::run,
          worded.andThen(Optional::of));
    }
    if (decoded.unreadable().isPresent()) {
      state.expire(config);
      state.rest();
      return decoded.unreadable().map(Problem::outcome);
    }
    var pass = new Pass(decoded, state, inventory, report, context);
    var upkeep = new Upkeep(config, state, inventory, report, context);
    try {
      return Optional.of(
          guarded(
              pass::run, e -> guarded(() -> pass.after(located(worded.apply(e), upkeep)), worded)));
    } finally {
      state.render().release();
    }
  }

  /** Finding where refused fields are written may take as long as a render, so repairs go on. */
  private Outcome located(Outcome failure, Upkeep upkeep) {
    if (failure.refusedFields().isEmpty()) {
      return failure;
    }
    DhallConfig config = upkeep.config();
    // The config's own references must go on watching for changes to what it was rendered from.
    References unwatched = References.unwatched();
    Supplier<TenantInputs> reader =
        () ->
            new TenantInputs(config, context.cluster().discovery(), context.accounts(), unwatched);
    return upkeep.during(() -> upkeep.state().render().locate(failure, config, reader));
  }

  private static <T> T guarded(Supplier<T> work, Function<Throwable, T> onFailure) {
    try {
      return work.get();
    } catch (Superseded | CancellationException e) {
      throw e;
    } catch (RuntimeException | OutOfMemoryError | StackOverflowError e) {
      return onFailure.apply(e);
    }
  }

  private ConfigState stateOf(DhallConfig config) {
    ConfigKey key = config.key();
    ConfigState known = states.get(key);
    if (known != null && !known.stored().isOf(config)) {
      forget(key);
    }
    return states.computeIfAbsent(
        key, _ -> new ConfigState(config, context, () -> wake.accept(key)));
  }

  private void forget(ConfigKey key) {
    ConfigState state = states.remove(key);
    if (state != null) {
      state.rest();
    }
    context.metrics().forget(key.namespace(), key.name());
  }
}
