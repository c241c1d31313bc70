package dev.dhalloperator.operator.apply;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.dhalloperator.manifests.ObjectId;
import dev.dhalloperator.operator.apply.Change.Action;
import dev.dhalloperator.operator.apply.fields.Manager;
import dev.dhalloperator.operator.cluster.ApiClient;
import dev.dhalloperator.operator.cluster.ApiException;
import dev.dhalloperator.operator.cluster.Metadata;
import java.util.List;
import java.util.Optional;

/** Decides what one object needs, by reads and dry runs alone. */
final class Examiner {
  private final Session session;
  private final Owner owner;
  private final ApiClient client;
  private final Adoption adoption;
  private final Past past;

  Examiner(Session session, Adoption adoption, Past past) {
    this.session = session;
    this.adoption = adoption;
    this.past = past;
    owner = session.owner();
    client = session.client();
  }

  /** An object that is likely to exist is read first; any other is tried first, to save a read. */
  Step examine(Desired object, boolean likelyExists) {
    session.memory().expect(object.address());
    try {
      Optional<ObjectNode> live = likelyExists ? client.get(object.address()) : Optional.empty();
      boolean isGoing = live.map(found -> Metadata.of(found).isTerminating()).orElse(true);
      if (likelyExists && isGoing && hasHadItsRun(object)) {
        return new Step.Done(object, Change.of(Action.EXPIRED, object.id(), ""));
      }
      Step step = trial(object, live);
      return TimeToLive.isToBeHeld(object) && isRefusedByAdmission(step)
          ? trialUnheld(object, live)
          : step;
    } catch (ApiException e) {
      return refused(object, e);
    }
  }

  private Step trial(Desired object, Optional<ObjectNode> live) {
    try {
      return live.isPresent() ? examineExisting(object, live.get()) : examineNew(object);
    } catch (ApiException e) {
      return refused(object, e);
    }
  }

  /** A policy may limit the time to live. If that was not the obstacle, a later try holds it. */
  private Step trialUnheld(Desired job, Optional<ObjectNode> live) {
    Step step = trial(job.unheld(), live);
    return step instanceof Step.Blocked blocked
        ? new Step.Blocked(job, blocked.fault(), blocked.exists(), blocked.lastResort())
        : step;
  }

  private static Step refused(Desired object, ApiException refusal) {
    return new Step.Blocked(object, MalformedValues.faultOf(object, refusal), false);
  }

  private static boolean isRefusedByAdmission(Step step) {
    return step.unaided() instanceof Step.Blocked blocked
        && blocked.fault() instanceof ObjectFault.Refused(var _, ApiException refusal)
        && refusal.isOfAdmission();
  }

  /** Whether an object that is gone, or going, is a Job that must not be created again. */
  private boolean hasHadItsRun(Desired object) {
    JobRun run = past.runs().get(object.id());
    boolean expires = TimeToLive.of(object).isPresent();
    if (run == null || run.definition().isEmpty() || object.definition().isEmpty()) {
      return expires && session.memory().hasCompleted(object, past.hasApplied(object));
    }
    // It may have ended since the run was recorded, and not every time to live can be held.
    boolean presumed = expires && run.state() == JobRun.State.RUNNING && past.hasApplied(object);
    return run.isOf(object) && (run.isFinal() || session.memory().hasCompleted(object, presumed));
  }

  /** Whether the owner has applied this very object before, and an apply alone will do again. */
  boolean needsOnlyAnApply(Desired object, ObjectNode live) {
    Metadata metadata = Metadata.of(live);
    return owner.entryIn(metadata).isPresent()
        && isOurs(object, metadata)
        && claimsOn(object, live).takeover().isEmpty();
  }

  /** Why the owner may not write this object, if it may not. */
  private Optional<ObjectFault> conflict(Desired object, Metadata live) {
    if (isOurs(object, live) || Succession.mayTakeBack(owner, live)) {
      return Optional.empty();
    }
    ObjectId id = object.id();
    String other = live.annotation(Owner.ANNOTATION);
    if (!live.label(Owner.LABEL).isEmpty()
        && !other.equals(owner.name())
        && adoption.ownerExists().test(other)) {
      return Optional.of(new ObjectFault.OwnedByAnother(id, other));
    }
    return adoption.allowed() ? Optional.empty() : Optional.of(new ObjectFault.Unowned(id));
  }

  /** A change of our label is drift like any other, unless it is another config that made it. */
  private boolean isOurs(Desired object, Metadata live) {
    if (owner.isMarkedOn(live)) {
      return true;
    }
    return !owner.isSupplantedOn(live)
        && (owner.entryIn(live).isPresent()
            || session.memory().historyOf(object.id(), live).isPresent()
            || (live.label(Owner.LABEL).isEmpty() && isReplacedByHand(object, live)));
  }

  /** {@code kubectl replace} can leave no trace of us on an object that we have applied. */
  private boolean isReplacedByHand(Desired object, Metadata live) {
    List<Manager> writers =
        owner.ownershipOf(live).others().stream().filter(other -> !other.isController()).toList();
    return past.hasApplied(object)
        && past.tracked().contains(object.id())
        && writers.stream().anyMatch(writer -> writer.name().equals("kubectl-replace"))
        && writers.stream().allMatch(writer -> writer.role() == Manager.Role.HAND);
  }

  private Step examineNew(Desired object) {
    Step creation = Step.Write.creation(object);
    try {
      if (wouldCreate(object)) {
        return creation;
      }
    } catch (ApiException e) {
      // It may exist after all, and then whose it is matters more than what is wrong with it.
      return examineExisting(object, findAfter(e, object).orElseThrow(() -> e));
    }
    return client.get(object.address()).map(live -> examineExisting(object, live)).orElse(creation);
  }

  private boolean wouldCreate(Desired object) {
    ObjectNode body = object.body(owner);
    if (session.preview().isEmpty()) {
      return client.wouldCreate(object.address(), body, owner.manager());
    }
    ApiClient.Applied tried = client.dryRunApply(object.address(), body, owner.manager());
    if (tried.created()) {
      session.show(object, null, tried.object());
    }
    return tried.created();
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
    Optional<ObjectFault> conflict = conflict(object, metadata);
    if (conflict.isPresent()) {
      return new Step.Blocked(object, conflict.get(), true);
    }
    if (metadata.isTerminating()) {
      return new Step.Done(object, Change.of(Action.WAIT, object.id(), metadata.uid()));
    }
    ObjectNode tracked = metadata.managedFields().isEmpty() ? withManagers(object, live) : live;
    Action action = isOurs(object, metadata) ? Action.UPDATE : Action.ADOPT;
    Step step = new UpdateTrial(session, claimsOn(object, tracked), action).run();
    if (step instanceof Step.Done) {
      session.memory().record(object, metadata, false);
    }
    return withoutStrandedFields(step, tracked, action).orElse(step);
  }

  private Optional<Step> withoutStrandedFields(Step step, ObjectNode live, Action action) {
    if (!(step instanceof Step.Blocked blocked
        && blocked.fault() instanceof ObjectFault.Refused(var _, ApiException refusal))) {
      return Optional.empty();
    }
    return Optional.of(IgnoredFields.strandedBy(refusal, step.object()))
        .filter(stranded -> !stranded.isEmpty())
        .map(stranded -> claimsOn(step.object().notIgnoring(stranded), live))
        .map(claims -> new UpdateTrial(session, claims, action).run())
        .filter(Step.Write.class::isInstance);
  }

  private Claims claimsOn(Desired object, ObjectNode live) {
    Metadata metadata = Metadata.of(live);
    return new Claims(
        owner,
        object,
        live,
        session.memory().historyOf(object.id(), metadata),
        past.hasApplied(object) && isOurs(object, metadata));
  }

  /** An apply that sets nothing makes the server list the fields of an object that it never did. */
  private ObjectNode withManagers(Desired object, ObjectNode live) {
    ObjectNode nothing = live.deepCopy().retain("apiVersion", "kind");
    nothing.putObject("metadata").put("name", object.id().name());
    try {
      ObjectNode tried = client.dryRunApply(object.address(), nothing, owner.manager()).object();
      ObjectNode tracked = live.deepCopy();
      Manifest.child(tracked, "metadata")
          .putArray("managedFields")
          .addAll(Metadata.of(tried).managedFields());
      return tracked;
    } catch (ApiException e) {
      // A policy may refuse the object as it is, and accept it as it is to be.
      if (e.isVerdict() && isOurs(object, Metadata.of(live))) {
        return live;
      }
      throw e;
    }
  }
}
