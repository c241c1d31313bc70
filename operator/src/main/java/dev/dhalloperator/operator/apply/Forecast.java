package dev.dhalloperator.operator.apply;

import static java.util.stream.Collectors.toSet;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.dhalloperator.manifests.ObjectId;
import dev.dhalloperator.operator.apply.Change.Action;
import dev.dhalloperator.operator.apply.fields.Takeover;
import dev.dhalloperator.operator.cluster.Address;
import dev.dhalloperator.operator.cluster.ApiException;
import dev.dhalloperator.operator.cluster.JsonPatch;
import dev.dhalloperator.operator.cluster.Metadata;
import dev.dhalloperator.operator.cluster.Requests;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * All that an examined apply and its prune would do. It marks what no dry run vouches for, and
 * shows the session's preview what the examination has not.
 */
final class Forecast {
  private final Session session;
  private final List<Step> steps;
  private final Agenda agenda;
  private final ChangeSet applying;
  private final Set<ObjectId> redefined;
  private final List<ObjectFault> faults = new CopyOnWriteArrayList<>();

  Forecast(Session session, Agenda agenda) {
    this.session = session;
    this.agenda = agenda;
    steps = agenda.steps().toList();
    applying = new ChangeSet(steps.stream().map(Step::change).toList(), List.of());
    redefined =
        applying.writes().stream()
            .filter(change -> Kind.DEFINITION.matches(change.id()) && !Agenda.isCosmetic(change))
            .map(Change::id)
            .collect(toSet());
  }

  ChangeSet with(Map<ObjectId, Integer> stale) {
    List<Desired> wanted = steps.stream().map(Step::object).toList();
    ChangeSet pruning = Pruner.plan(session, stale, Retention.beside(wanted, applying));
    var marked = new ChangeSet(Requests.forEach(steps, this::marked), pruning.faults());
    List<Change> removals =
        session.preview().isEmpty()
            ? pruning.changes()
            : Requests.forEach(pruning.changes(), change -> tried(change, pruning));
    return marked.plus(new ChangeSet(removals, faults));
  }

  private Change marked(Step step) {
    Change change = step.change();
    Desired object = step.object();
    if (step.unaided() instanceof Step.Blocked) {
      session.preview().ifPresent(preview -> suggest(preview, object));
      List<ObjectId> awaited = awaitedBy(object);
      return change.markedAs(
          awaited.isEmpty() ? new Untried.Unanswered() : new Untried.Awaits(awaited));
    }
    if (change.action() == Action.RECREATE && step.unaided() instanceof Step.Write write) {
      session.preview().ifPresent(preview -> suggestAnew(preview, object, write.live()));
      return change.markedAs(new Untried.Replacement());
    }
    ObjectId definition = Kind.definitionOf(object.address().type());
    return change.action().isWrite() && redefined.contains(definition)
        ? change.markedAs(new Untried.Redefined(definition))
        : change;
  }

  /** A sibling that is already as it should be lifts nothing, so it is not worth naming. */
  private List<ObjectId> awaitedBy(Desired object) {
    return agenda.awaitedBy(object.id()).stream()
        .filter(sibling -> agenda.awaitsAny(Set.of(sibling)))
        .toList();
  }

  private void suggest(Preview preview, Desired object) {
    ObjectNode live = readable(object);
    preview.show(object.id(), live, laidOver(live, object));
  }

  /** A replacement does not keep what the server chose for the old object, such as its address. */
  private void suggestAnew(Preview preview, Desired object, @Nullable ObjectNode live) {
    preview.show(object.id(), live, ServerChoices.without(laidOver(live, object), object, null));
  }

  /** Laid over the live object, a manifest does not seem to remove every default. */
  private ObjectNode laidOver(@Nullable ObjectNode live, Desired object) {
    Owner owner = session.owner();
    return live == null
        ? object.body(owner)
        : Takeover.of(live, owner.manager()).outcomeOf(object.body(owner, live));
  }

  /** The right to read it, or its kind, may be what the object waits for. */
  private @Nullable ObjectNode readable(Desired object) {
    try {
      return session.client().get(object.address()).orElse(null);
    } catch (ApiException e) {
      if (e.isOutage()) {
        throw e;
      }
      return null;
    }
  }

  /** The pruner has only read metadata. This asks the server whether it would go along. */
  private Change tried(Change removal, ChangeSet pruning) {
    if (!removal.action().isWrite()) {
      return removal;
    }
    ObjectId id = removal.id();
    try {
      Optional<Address> address =
          session
              .discovery()
              .find(id.group(), id.kind())
              .map(type -> type.at(id.namespace(), id.name()));
      Optional<ObjectNode> live = address.flatMap(session.client()::get);
      if (live.isEmpty()) {
        return Change.of(Action.FORGET, id, "");
      }
      tryToRemove(removal.action(), address.orElseThrow(), live.get());
      return removal;
    } catch (ApiException refusal) {
      List<ObjectId> lifters = liftersOf(refusal, pruning);
      if (lifters.isEmpty()) {
        faults.add(new ObjectFault.Refused(id, refusal));
      }
      return removal.markedAs(new Untried.Awaits(lifters));
    }
  }

  private void tryToRemove(Action action, Address address, ObjectNode live) {
    Preview preview = session.preview().orElseThrow();
    if (action == Action.PRUNE) {
      preview.show(address.id(), live, null);
      session.client().dryRunDelete(address);
    } else {
      JsonPatch release = Release.trialPatch(Metadata.of(live));
      preview.show(address.id(), live, session.client().dryRunPatch(address, release));
    }
  }

  /** Pruning comes last, so by then the apply may have granted the right, or changed the rule. */
  private List<ObjectId> liftersOf(ApiException refusal, ChangeSet pruning) {
    Stream<Change> lifters = Stream.empty();
    if (refusal.isUnauthorized()) {
      lifters = applying.writes().stream().filter(each -> each.id().group().equals(Kind.RBAC));
    } else if (refusal.isOfAdmission()) {
      lifters =
          applying.plus(pruning).writes().stream()
              .filter(each -> each.id().group().equals(Kind.ADMISSION));
    }
    return lifters.filter(each -> !Agenda.isCosmetic(each)).map(Change::id).sorted().toList();
  }
}
