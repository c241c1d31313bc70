package dev.dhalloperator.operator.apply;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.dhalloperator.manifests.ObjectId;
import dev.dhalloperator.operator.apply.Change.Action;
import dev.dhalloperator.operator.cluster.ApiClient;
import dev.dhalloperator.operator.cluster.ApiException;
import dev.dhalloperator.operator.cluster.Metadata;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/** Decides what one object needs, by reads and dry runs alone. */
final class Examiner {
  private static final String RECREATE = "dhall-operator.dev/recreate";

  /** The codes with which validation and admission refuse an object for what it holds. */
  private static final Set<Integer> VERDICTS_ON_CONTENT = Set.of(400, 403, 422);

  private final Session session;
  private final Owner owner;
  private final ApiClient client;
  private final Adoption adoption;

  Examiner(Session session, Adoption adoption) {
    this.session = session;
    this.adoption = adoption;
    owner = session.owner();
    client = session.client();
  }

  /** An object that is likely to exist is read first; any other is tried first, to save a read. */
  Step examine(Desired object, boolean likelyExists) {
    session.memory().expect(object.address());
    try {
      Optional<ObjectNode> live = likelyExists ? client.get(object.address()) : Optional.empty();
      return live.isPresent() ? examineExisting(object, live.get()) : examineNew(object);
    } catch (ApiException e) {
      return new Step.Blocked(object, MalformedValues.faultOf(object, e), false);
    }
  }

  /** Whether the owner has applied this very object before, and may apply it again. */
  boolean isManaged(ObjectId id, Metadata live) {
    return owner.entryIn(live).isPresent() && isOurs(id, live);
  }

  /** Why the owner may not write this object, if it may not. */
  private Optional<ObjectFault> conflict(ObjectId id, Metadata live) {
    if (isOurs(id, live)) {
      return Optional.empty();
    }
    String other = live.annotation(Owner.ANNOTATION);
    if (!live.label(Owner.LABEL).isEmpty() && adoption.ownerExists().test(other)) {
      return Optional.of(new ObjectFault.OwnedByAnother(id, other));
    }
    return adoption.allowed() ? Optional.empty() : Optional.of(new ObjectFault.Unowned(id));
  }

  /** The loss of our label is drift like any other, as long as nobody else has put theirs. */
  private boolean isOurs(ObjectId id, Metadata live) {
    return live.label(Owner.LABEL).isEmpty()
        ? owner.entryIn(live).isPresent() || session.memory().hasApplied(id, live.uid())
        : owner.isMarkedOn(live);
  }

  private Step examineNew(Desired object) {
    Step creation = creation(object);
    try {
      if (client.wouldCreate(object.address(), object.body(owner), owner.manager())) {
        return creation;
      }
    } catch (ApiException e) {
      // It may exist after all, and then whose it is matters more than what is wrong with it.
      return examineExisting(object, findAfter(e, object).orElseThrow(() -> e));
    }
    return client.get(object.address()).map(live -> examineExisting(object, live)).orElse(creation);
  }

  private Optional<ObjectNode> findAfter(ApiException refusal, Desired object) {
    try {
      return client.get(object.address());
    } catch (ApiException _) {
      throw refusal;
    }
  }

  private Step examineExisting(Desired object, ObjectNode live) {
    Metadata metadata = Metadata.of(live);
    Optional<ObjectFault> conflict = conflict(object.id(), metadata);
    if (conflict.isPresent()) {
      return new Step.Blocked(object, conflict.get(), true);
    }
    if (metadata.isTerminating()) {
      return new Step.Done(object, Change.of(Action.WAIT, object.id(), metadata.uid()));
    }
    Optional<Takeover> takeover = Takeover.of(live, owner, object.address().type());
    if (takeover.isPresent()) {
      return examineTakeover(object, live, takeover.get());
    }
    ObjectNode body = object.body(owner, live);
    if (Comparison.isSurelyCurrent(object.id(), body, live, owner)) {
      return unchanged(object, metadata);
    }
    try {
      var tried = client.dryRunApply(object.address(), body, owner.manager());
      if (tried.created()) {
        return creation(object);
      }
      List<String> fields = Comparison.changedFields(live, tried.object(), body.has("status"));
      // Drift shows as a loss of ownership, so it can be seen only in fields that we own.
      return fields.isEmpty()
              && owner.fieldsIn(metadata).equals(owner.fieldsIn(Metadata.of(tried.object())))
          ? unchanged(object, metadata)
          : update(object, live, fields);
    } catch (ApiException e) {
      return isHalfAdopted(metadata)
          ? afterRefusedRemoval(object, e, UnaryOperator.identity())
          : afterRefusal(object, live, e);
    }
  }

  /** Tries the object as it will be once the predecessors' leftovers are gone. */
  private Step examineTakeover(Desired object, ObjectNode live, Takeover takeover) {
    ObjectNode body = object.body(owner, takeover.halfway());
    ApiClient.Applied tried;
    try {
      tried = client.dryRunApply(object.address(), body, owner.manager());
    } catch (ApiException e) {
      if (!VERDICTS_ON_CONTENT.contains(e.code())) {
        return afterRefusal(object, live, e);
      }
      // It may only have clashed with the leftovers. If not, it is judged as any update would be.
      Step step = tryOutcome(object, live, takeover, takeover.outcomeOf(body));
      return step instanceof Step.Blocked blocked && isVerdict(blocked) && isOfManifestAlone(e)
          ? afterRefusal(object, live, e)
          : step;
    }
    return tried.created()
        ? creation(object)
        : tryOutcome(object, live, takeover, takeover.outcomeAfter(tried.object(), owner));
  }

  private Step tryOutcome(Desired object, ObjectNode live, Takeover takeover, ObjectNode outcome) {
    try {
      ObjectNode result = client.dryRunPatch(object.address(), takeover.patchTo(outcome));
      // Admission sees the old content in the first request, and may refuse that.
      client.dryRunPatch(object.address(), takeover.trialPatch());
      boolean withStatus = object.manifest().tree().has("status");
      return update(object, live, Comparison.changedFields(live, result, withStatus));
    } catch (ApiException e) {
      return afterRefusedRemoval(
          object,
          e,
          named -> Immutability.narrowed(named, client, object.address(), live, outcome));
    }
  }

  /** False if the server only failed to judge, which is no ground for recreating anything. */
  private static boolean isVerdict(Step.Blocked blocked) {
    return !(blocked.fault() instanceof ObjectFault.Refused(var _, ApiException cause))
        || cause.isInvalid();
  }

  private static boolean isOfManifestAlone(ApiException refusal) {
    return refusal.code() == 400 || !Immutability.fieldsIn(refusal).isEmpty();
  }

  private static Step creation(Desired object) {
    return new Step.Write(object, Change.of(Action.CREATE, object.id(), ""), null);
  }

  private Step update(Desired object, ObjectNode live, List<String> changed) {
    Metadata metadata = Metadata.of(live);
    Action action = isOurs(object.id(), metadata) ? Action.UPDATE : Action.ADOPT;
    List<String> fields = changed.isEmpty() ? List.of("metadata.managedFields") : changed;
    return new Step.Write(object, new Change(action, object.id(), metadata.uid(), fields), live);
  }

  /** Its fields have been taken over, and the apply that marks it has not followed. */
  private boolean isHalfAdopted(Metadata live) {
    return owner.entryIn(live).isPresent()
        && live.label(Owner.LABEL).isEmpty()
        && live.annotation(Owner.ANNOTATION).isEmpty();
  }

  /** Nobody asked for a change to a field that the manifest only lacks, so nothing is recreated. */
  private static Step afterRefusedRemoval(
      Desired object, ApiException refusal, UnaryOperator<List<String>> narrow) {
    List<String> immutable = Immutability.fieldsIn(refusal);
    ObjectFault fault =
        immutable.isEmpty()
            ? MalformedValues.faultOf(object, refusal)
            : new ObjectFault.Unremovable(object.id(), narrow.apply(immutable));
    return new Step.Blocked(object, fault, true);
  }

  private Step afterRefusal(Desired object, ObjectNode live, ApiException refusal) {
    List<String> fields = Immutability.fieldsIn(refusal);
    if (fields.isEmpty()) {
      return new Step.Blocked(object, MalformedValues.faultOf(object, refusal), true);
    }
    // Nothing is deleted for a replacement that the server would refuse.
    ObjectNode replacement = object.body(owner);
    try {
      client.dryRunCreate(object.address(), replacement);
    } catch (ApiException e) {
      if (!e.isConflict()) {
        return new Step.Blocked(object, new ObjectFault.Refused(object.id(), e), true);
      }
    }
    if (Stream.of(replacement, live)
        .noneMatch(each -> Metadata.of(each).annotation(RECREATE).equals("enabled"))) {
      return new Step.Blocked(object, new ObjectFault.Immutable(object.id(), fields), true);
    }
    return recreation(object, live, fields);
  }

  private Step recreation(Desired object, ObjectNode live, List<String> fields) {
    ObjectId id = object.id();
    // The owner's own objects are applied again afterwards.
    Predicate<Metadata> replaced =
        inside -> owner.isMarkedOn(inside) && !Retention.isAnnotatedToStay(inside);
    try {
      if (Containers.isContainer(id) && Containers.holdsProtected(session, id, replaced)) {
        return new Step.Blocked(object, new ObjectFault.Occupied(id, fields), true);
      }
      client.dryRunDelete(object.address());
    } catch (ApiException e) {
      return new Step.Blocked(object, new ObjectFault.Refused(id, e), true);
    } catch (ApplyException e) {
      return new Step.Blocked(object, e.faults().getFirst(), true);
    }
    var change = new Change(Action.RECREATE, id, Metadata.of(live).uid(), fields);
    return new Step.Write(object, change, live);
  }

  private Step unchanged(Desired object, Metadata live) {
    session.memory().record(object, live, false);
    return new Step.Done(object, Change.of(Action.UNCHANGED, object.id(), live.uid()));
  }
}
