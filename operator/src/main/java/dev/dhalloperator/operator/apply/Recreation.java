package dev.dhalloperator.operator.apply;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.dhalloperator.manifests.ObjectId;
import dev.dhalloperator.operator.apply.Change.Action;
import dev.dhalloperator.operator.apply.fields.FieldPath;
import dev.dhalloperator.operator.cluster.ApiException;
import dev.dhalloperator.operator.cluster.JsonPatch;
import dev.dhalloperator.operator.cluster.Metadata;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;

/**
 * Decides whether a change that cannot be made in place can be made by deleting the object.
 *
 * @param isRepair whether the change undoes someone's edit, which is never worth any data
 */
record Recreation(Session session, Desired object, ObjectNode live, boolean isRepair) {
  static final String ANNOTATION = "dhall-operator.dev/recreate";
  static final String ENABLED = "enabled";

  /**
   * The step after a refused update. Rules in a CRD and admission policies word immutability as
   * they like. What shows it is that the server takes the object as it is, and takes the manifest
   * as a new object, but not the one after the other.
   */
  Step after(ApiException refusal) {
    var refused = new Step.Blocked(object, MalformedValues.faultOf(object, refusal), true);
    List<String> fields = Immutability.fieldsIn(refusal);
    Step lastResort;
    if (!fields.isEmpty()) {
      lastResort = toChange(fields);
    } else if (!isRepair
        && (refusal.isOfAdmission() || !Kind.of(object.id()).isBuiltIn())
        && QuotaExcess.in(refusal).isEmpty()
        && refusalOfReplacement().isEmpty()
        && acceptsItAsItIs()) {
      lastResort =
          ifAnnotated(changedFields(refusal), new ObjectFault.Unchangeable(object.id(), refusal));
    } else {
      return refused;
    }
    return new Step.Blocked(object, refused.fault(), true, lastResort);
  }

  /** The step that changes these immutable fields. */
  Step toChange(List<String> fields) {
    if (isRepair && Retention.isKeptByDefault(object.id())) {
      return blocked(new ObjectFault.Irreparable(object.id(), fields));
    }
    // Nothing is deleted for a replacement that the server would refuse.
    return refusalOfReplacement()
        .map(refusal -> blocked(new ObjectFault.Refused(object.id(), refusal)))
        .orElseGet(() -> ifAnnotated(fields, new ObjectFault.Immutable(object.id(), fields)));
  }

  private static List<String> changedFields(ApiException refusal) {
    List<String> named =
        refusal.causes().stream()
            .map(ApiException.Cause::field)
            .filter(field -> !field.isEmpty() && !field.equals("<nil>"))
            .distinct()
            .toList();
    return named.isEmpty() ? List.of("spec") : named;
  }

  private Step ifAnnotated(List<String> fields, ObjectFault otherwise) {
    if (!isAnnotated()) {
      return blocked(otherwise);
    }
    ObjectId id = object.id();
    // The owner's own objects are applied again afterwards.
    Predicate<Metadata> replaced =
        inside -> session.owner().isMarkedOn(inside) && !Retention.isAnnotatedToStay(inside);
    try {
      if (Containers.isContainer(id) && Containers.holdsProtected(session, id, replaced)) {
        return blocked(new ObjectFault.Occupied(id, fields));
      }
      session.client().dryRunDelete(object.address());
    } catch (ApiException e) {
      return blocked(new ObjectFault.Refused(id, e));
    } catch (ApplyException e) {
      return blocked(e.faults().getFirst());
    }
    var change = new Change(Action.RECREATE, id, Metadata.of(live).uid(), fields);
    return new Step.Write(object, change, live, null);
  }

  /**
   * One on the live object counts if someone put it there, and the manifest does not say otherwise.
   */
  private boolean isAnnotated() {
    String wanted = Metadata.of(object.manifest().tree()).annotation(ANNOTATION);
    Metadata now = Metadata.of(live);
    boolean ours =
        session.owner().fieldsIn(now).has(FieldPath.of("metadata", "annotations", ANNOTATION));
    return (wanted.isEmpty() && !ours ? now.annotation(ANNOTATION) : wanted).equals(ENABLED);
  }

  private boolean acceptsItAsItIs() {
    try {
      session.client().dryRunPatch(object.address(), JsonPatch.unconditional());
      return true;
    } catch (ApiException e) {
      return false;
    }
  }

  /** The old object is still there during the trial, so what it holds itself must not count. */
  private Optional<ApiException> refusalOfReplacement() {
    ObjectNode replacement = object.body(session.owner());
    Allocations.leaveOutThoseOf(live, replacement);
    try {
      session.client().dryRunCreate(object.address(), replacement);
      return Optional.empty();
    } catch (ApiException e) {
      return Optional.of(e).filter(refusal -> !refusal.isConflict() && !isOnlyForItself(refusal));
    }
  }

  /** As when a quota is exceeded only by as much as the old object gives back. */
  private boolean isOnlyForItself(ApiException refusal) {
    return QuotaExcess.in(refusal)
        .map(excess -> excess.endsWithout(object.address().type(), live))
        .orElseGet(() -> Allocations.defaultClassIn(refusal).equals(Optional.of(object.id())));
  }

  private Step blocked(ObjectFault fault) {
    return new Step.Blocked(object, fault, true);
  }
}
