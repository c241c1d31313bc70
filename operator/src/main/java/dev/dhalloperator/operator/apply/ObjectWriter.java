package dev.dhalloperator.operator.apply;

import static dev.dhalloperator.operator.cluster.ApiClient.OnConflict.FAIL;
import static dev.dhalloperator.operator.cluster.ApiClient.OnConflict.TAKE_OVER;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.dhalloperator.operator.apply.Change.Action;
import dev.dhalloperator.operator.apply.fields.Takeover;
import dev.dhalloperator.operator.cluster.Address;
import dev.dhalloperator.operator.cluster.ApiClient;
import dev.dhalloperator.operator.cluster.ApiException;
import dev.dhalloperator.operator.cluster.Metadata;
import dev.dhalloperator.operator.cluster.Requests;
import dev.dhalloperator.operator.cluster.Survey;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;

/** Makes one write that a dry run has approved. */
final class ObjectWriter {
  private static final Duration DELETION_PATIENCE = Duration.ofSeconds(3);
  private static final Duration ESTABLISHMENT_PATIENCE = Duration.ofSeconds(30);

  private final Session session;
  private final Examiner examiner;
  private final Owner owner;
  private final ApiClient client;

  ObjectWriter(Session session, Examiner examiner) {
    this.session = session;
    this.examiner = examiner;
    owner = session.owner();
    client = session.client();
  }

  /** Returns a step that is done or blocked. */
  Step write(Step.Write step) {
    try {
      return Requests.retryConflicts(again -> attempt(again ? renewed(step) : step));
    } catch (ApiException e) {
      return blocked(step, new ObjectFault.Refused(step.object().id(), e));
    }
  }

  /**
   * The step for an object that has changed since it was tried. A plain update is one request that
   * does all or nothing, so it needs no new trial, which a busy object would outrun as well.
   */
  private Step renewed(Step.Write step) {
    Desired object = step.object();
    Change change = step.change();
    return client
        .get(object.address())
        .filter(live -> change.action() != Action.RECREATE)
        .filter(live -> Metadata.of(live).uid().equals(change.uid()))
        .flatMap(live -> carriedOver(step, live))
        .orElseGet(() -> examiner.examine(object, true).unaided());
  }

  private Optional<Step> carriedOver(Step.Write step, ObjectNode live) {
    Takeover takeover = step.takeover();
    boolean holds =
        takeover == null ? examiner.needsOnlyAnApply(step.object(), live) : takeover.holdsFor(live);
    Takeover renewed = takeover == null ? null : takeover.on(live);
    return holds
        ? Optional.of(new Step.Write(step.object(), step.change(), live, renewed))
        : Optional.empty();
  }

  /** Each write is conditional on the object as it was read, so ownership is never stale. */
  private Step attempt(Step next) {
    if (!(next instanceof Step.Write step)) {
      return next;
    }
    ObjectNode live = step.live();
    if (live == null) {
      return create(step);
    }
    return step.change().action() == Action.RECREATE
        ? recreate(step, Metadata.of(live))
        : update(step, live);
  }

  // Without force: if another owner has just created it, the two labels conflict.
  private Step create(Step.Write step) {
    Desired object = step.object();
    return done(step, client.apply(object.address(), object.body(owner), owner.manager(), FAIL));
  }

  private Step update(Step.Write step, ObjectNode seen) {
    Desired object = step.object();
    ObjectNode live = takeOver(step, seen);
    ObjectNode body = conditionalOn(live, object.body(owner, live));
    return done(step, client.apply(object.address(), body, owner.manager(), TAKE_OVER));
  }

  /** Has the server refuse a body, with a conflict, unless the object is still this one. */
  static ObjectNode conditionalOn(ObjectNode live, ObjectNode body) {
    Manifest.child(body, "metadata")
        .put("uid", Metadata.of(live).uid())
        .put("resourceVersion", Metadata.of(live).resourceVersion().text());
    return body;
  }

  private ObjectNode takeOver(Step.Write step, ObjectNode live) {
    Takeover takeover = step.takeover();
    if (takeover == null) {
      return live;
    }
    Metadata patched = client.patch(step.object().address(), takeover.patch());
    return live.deepCopy().set("metadata", patched.json());
  }

  private Step recreate(Step.Write step, Metadata live) {
    Address address = step.object().address();
    boolean gone =
        client.delete(address, live)
            || Requests.pollUntil(
                Instant.now().plus(DELETION_PATIENCE), () -> client.getMetadata(address).isEmpty());
    return gone
        ? create(step)
        : new Step.Done(step.object(), Change.of(Action.WAIT, address.id(), live.uid()));
  }

  private Step done(Step.Write step, Metadata metadata) {
    Desired object = step.object();
    if (Kind.DEFINITION.matches(object.id()) && !becomesEstablished(object.address())) {
      return blocked(step, new ObjectFault.NotEstablished(object.id()));
    }

    session.memory().record(object, metadata, true);
    Change planned = step.change();
    return new Step.Done(
        object, new Change(planned.action(), planned.id(), metadata.uid(), planned.fields()));
  }

  private boolean becomesEstablished(Address definition) {
    return Requests.pollUntil(
        Instant.now().plus(ESTABLISHMENT_PATIENCE),
        () -> client.get(definition).filter(Survey::isEstablished).isPresent());
  }

  private static Step blocked(Step.Write step, ObjectFault fault) {
    return new Step.Blocked(step.object(), fault, step.live() != null);
  }
}
