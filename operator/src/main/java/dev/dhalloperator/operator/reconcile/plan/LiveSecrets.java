package dev.dhalloperator.operator.reconcile.plan;

import dev.dhalloperator.dhall.DhallException;
import dev.dhalloperator.manifests.ObjectId;
import dev.dhalloperator.manifests.config.ConfigSpec;
import dev.dhalloperator.manifests.config.Variable;
import dev.dhalloperator.operator.api.DhallConfig;
import dev.dhalloperator.operator.api.DhallConfigStatus;
import dev.dhalloperator.operator.apply.ApplyException;
import dev.dhalloperator.operator.cluster.ApiException;
import dev.dhalloperator.operator.reconcile.inputs.ConfigRenders;
import dev.dhalloperator.operator.reconcile.inputs.RenderedConfig;
import dev.dhalloperator.operator.reconcile.outcome.Failure;
import dev.dhalloperator.operator.reconcile.stored.DecodedConfig;
import dev.dhalloperator.operator.reconcile.stored.Inventory;
import dev.dhalloperator.operator.source.tree.SourceException;
import java.util.Optional;
import java.util.Set;

/**
 * What is known of the secrets in a config's live objects.
 *
 * @param holdsSecrets whether any of the tracked objects may
 * @param render of the stored config; absent if it was not needed, or has failed
 * @param isApplied whether the objects of that render are the live ones
 */
record LiveSecrets(
    Set<ObjectId> tracked,
    boolean holdsSecrets,
    Optional<TracedObjects> render,
    boolean isApplied) {

  /** For a config that does not exist yet. */
  static final LiveSecrets NONE = new LiveSecrets(Set.of(), false, Optional.empty(), false);

  /** Renders the stored config, if it may have applied a secret and the proposal differs. */
  static LiveSecrets of(
      DecodedConfig stored, Draft proposal, TracedObjects proposed, PlanContext context) {
    DhallConfig config = stored.config();
    DhallConfigStatus status = config.statusOrEmpty();
    Set<ObjectId> tracked = new Inventory(status.inventory()).ids();
    if (stored.unreadable().isPresent()) {
      return new LiveSecrets(tracked, true, Optional.empty(), false);
    }
    // A status that an earlier release wrote, or an earlier CRD stores, has no such mark.
    if (!status.holdsSecrets() && !readsSecrets(config)) {
      return new LiveSecrets(tracked, false, Optional.empty(), false);
    }
    Optional<TracedObjects> render =
        config.getSpec().equals(proposal.config().getSpec())
            ? Optional.of(proposed)
            : render(config, context);
    boolean isApplied =
        status.tellsOfSuccess()
            && status.observedGeneration() == config.getMetadata().getGeneration()
            && render
                .filter(
                    own -> own.trace().rendered().revision().equals(status.lastAppliedRevision()))
                .isPresent();
    return new LiveSecrets(tracked, true, render, isApplied);
  }

  private static boolean readsSecrets(DhallConfig config) {
    ConfigSpec spec = config.toModel();
    return spec.decryptionSecret().isPresent()
        || spec.env().stream()
            .anyMatch(variable -> variable instanceof Variable.Referenced from && from.secret());
  }

  private static Optional<TracedObjects> render(DhallConfig config, PlanContext context) {
    ConfigRenders.Slot slot = context.renders().newSlot();
    try {
      RenderedConfig rendered = slot.render(config, context.inputsOf(config), _ -> {});
      Draft draft = Draft.of(config, rendered, context.cluster().discovery());
      return Optional.of(TracedObjects.of(draft, SecretTrace.of(rendered, slot)));
    } catch (Failure | DhallException | SourceException | ApiException | ApplyException e) {
      // The proposal may be the fix for this very fault.
      return Optional.empty();
    } finally {
      slot.clear();
    }
  }
}
