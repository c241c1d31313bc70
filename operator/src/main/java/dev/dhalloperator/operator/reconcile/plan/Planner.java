package dev.dhalloperator.operator.reconcile.plan;

import static java.util.stream.Collectors.toSet;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.dhalloperator.operator.api.ConfigKey;
import dev.dhalloperator.operator.api.DhallConfig;
import dev.dhalloperator.operator.api.DhallConfigStatus;
import dev.dhalloperator.operator.api.ReadyReason;
import dev.dhalloperator.operator.apply.Applier;
import dev.dhalloperator.operator.apply.ChangeSet;
import dev.dhalloperator.operator.apply.Session;
import dev.dhalloperator.operator.cluster.ApiClient;
import dev.dhalloperator.operator.cluster.Documents;
import dev.dhalloperator.operator.cluster.Requests;
import dev.dhalloperator.operator.reconcile.inputs.ConfigRenders;
import dev.dhalloperator.operator.reconcile.inputs.RenderedConfig;
import dev.dhalloperator.operator.reconcile.outcome.Failure;
import dev.dhalloperator.operator.reconcile.outcome.FailureWording;
import dev.dhalloperator.operator.reconcile.outcome.Outcome;
import dev.dhalloperator.operator.reconcile.outcome.Problem;
import dev.dhalloperator.operator.reconcile.outcome.Redactor;
import dev.dhalloperator.operator.reconcile.stored.DecodedConfig;
import dev.dhalloperator.operator.reconcile.stored.Inventory;
import dev.dhalloperator.operator.reconcile.stored.StatusRoom;
import dev.dhalloperator.operator.reconcile.stored.StoredConfig;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.function.UnaryOperator;

/** Works out the answer to one plan. It writes nothing, and leaves the config's state alone. */
final class Planner {
  /** How long a config may keep changing its objects before the plan gives up. */
  private static final Duration PATIENCE = Duration.ofMinutes(1);

  private final PlanContext context;
  private final ApiClient operator;
  private final ConfigKey key;
  private final JsonNode proposed;
  private String sourceRevision = "";
  private Redactor redactor = Redactor.NONE;
  private UnaryOperator<String> withoutSecretWords = UnaryOperator.identity();

  Planner(ObjectNode plan, PlanContext context) {
    this.context = context;
    operator = context.cluster().asOperator();
    key = Ticket.of(plan).config();
    proposed = plan.at("/spec/proposed");
  }

  /** The answer for a moment at which the config was not changing its objects. */
  Answer answer() {
    Instant deadline = Instant.now().plus(PATIENCE);
    while (Instant.now().isBefore(deadline) && Requests.pollUntil(deadline, this::isAtRest)) {
      Optional<Rollouts.Glimpse> before = context.rollouts().of(key);
      Answer answer =
          attempt(before.map(Rollouts.Glimpse::memory).orElseGet(() -> context.blank().apply(key)));
      if (Rollouts.noneBetween(before, context.rollouts().of(key))) {
        return answer;
      }
    }
    return new Answer.Failed(
        Problem.passing(
                ReadyReason.Progressing,
                "DhallConfig %s kept changing its objects, so a plan would be out of date"
                    .formatted(key.name()))
            .withHint("Plan again once the config is Ready.")
            .outcome(),
        sourceRevision);
  }

  private boolean isAtRest() {
    return context.rollouts().of(key).filter(Rollouts.Glimpse::underWay).isEmpty();
  }

  private Answer attempt(Recollection memory) {
    ConfigRenders.Slot slot = context.renders().newSlot();
    try {
      // The watch's copy could lack the latest inventory.
      Optional<ObjectNode> stored = operator.get(StoredConfig.TYPE.at(key.namespace(), key.name()));
      DecodedConfig proposal = proposal(stored);
      RenderedConfig rendered =
          slot.render(
              proposal.config(),
              context.inputsOf(proposal.config()),
              revision -> sourceRevision = revision);
      redactor = rendered.redactor();
      SecretTrace trace = SecretTrace.of(rendered, slot);
      withoutSecretWords = PlanSecrecy.without(trace.secretWords().collect(toSet()));
      Draft draft =
          JobDefinitions.of(rendered, slot)
              .addTo(Draft.of(proposal.config(), rendered, context.cluster().discovery()));
      draft.refuseEmpty();
      var traced = TracedObjects.of(draft, trace);
      LiveSecrets live =
          stored
              .map(config -> LiveSecrets.of(DecodedConfig.of(config), draft, traced, context))
              .orElse(LiveSecrets.NONE);
      var secrecy = new PlanSecrecy(traced, live);
      withoutSecretWords = secrecy::text;
      redactor = secrecy.ofRefusals();
      return tryOut(proposal, draft, secrecy, memory);
    } catch (CancellationException stopping) {
      throw stopping;
    } catch (RuntimeException | OutOfMemoryError | StackOverflowError e) {
      Outcome failure = slot.locate(FailureWording.outcomeOf(e, key, redactor));
      return new Answer.Failed(failure.reworded(withoutSecretWords), sourceRevision);
    } finally {
      slot.clear();
    }
  }

  /** The config as it would be stored. */
  private DecodedConfig proposal(Optional<ObjectNode> stored) {
    if (stored.isEmpty() && proposed.isMissingNode()) {
      throw new Failure(
          Problem.lasting(
                  ReadyReason.InvalidSpec,
                  "there is no DhallConfig %s in this namespace, and the plan proposes no spec"
                      .formatted(key.name()))
              .at("spec.configName")
              .withHint("Correct the name, or give the new config's spec in spec.proposed."));
    }
    ObjectNode config = stored.map(ObjectNode::deepCopy).orElseGet(this::newConfig);
    if (!proposed.isMissingNode()) {
      config.set("spec", proposed);
    }
    DecodedConfig decoded = DecodedConfig.of(config);
    if (decoded.unreadable().isPresent()) {
      throw new Failure(decoded.unreadable().get());
    }
    return decoded;
  }

  private ObjectNode newConfig() {
    ObjectNode config = Documents.object();
    config
        .putObject("metadata")
        .put("namespace", key.namespace())
        .put("name", key.name())
        .put("uid", "")
        .put("generation", 1);
    return config;
  }

  private Answer tryOut(
      DecodedConfig proposal, Draft draft, PlanSecrecy secrecy, Recollection memory) {
    DhallConfig config = proposal.config();
    DhallConfigStatus status = config.statusOrEmpty();
    var inventory = new Inventory(status.inventory());
    var room = new StatusRoom(proposal, context.storedSize());
    var baseline = new Baseline(inventory, room, status.lastAppliedRevision(), memory);
    var diffs = new HeldDiffs(new ChangeDiffs(secrecy, draft.rendered().redactor()));

    Session session = context.sessions().apply(config, memory.ledger().readOnly()).showing(diffs);
    Applier prepared = draft.prepare(session, baseline, operator, Draft.ALL_WAVES);
    ChangeSet changes = draft.redactedBy(redactor).forecast(prepared, inventory);
    return new Answer.Planned(changes, diffs, sourceRevision);
  }
}
