package dev.dhalloperator.operator.apply;

import static java.util.stream.Collectors.toSet;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.dhalloperator.operator.apply.Change.Action;
import dev.dhalloperator.operator.apply.fields.FieldSet;
import dev.dhalloperator.operator.apply.fields.Manager;
import dev.dhalloperator.operator.apply.fields.Takeover;
import dev.dhalloperator.operator.cluster.ApiClient;
import dev.dhalloperator.operator.cluster.ApiException;
import dev.dhalloperator.operator.cluster.Metadata;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Finds out, by dry runs, what bringing one existing object into line takes. */
final class UpdateTrial {
  private final Session session;
  private final Owner owner;
  private final ApiClient client;
  private final Claims claims;
  private final Desired object;
  private final ObjectNode live;
  private final Action action;

  UpdateTrial(Session session, Claims claims, Action action) {
    this.session = session;
    this.claims = claims;
    this.action = action;
    owner = session.owner();
    client = session.client();
    object = claims.object();
    live = claims.live();
  }

  Step run() {
    Takeover takeover = claims.takeover();
    ObjectNode body = object.body(owner, takeover.halfway());
    if (StickyFields.staysHeadless(object, body, takeover.halfway(), owner)) {
      List<String> fields = List.of(StickyFields.CLUSTER_IP);
      return claims.isSuccession()
          ? blocked(new ObjectFault.Unremovable(object.id(), fields))
          : new Recreation(session, object, live, claims.undoesAnEdit()).toChange(fields);
    }
    if (takeover.isEmpty() && Comparison.isSurelyCurrent(object.id(), body, live, owner)) {
      return unchanged();
    }
    ApiClient.Applied tried;
    try {
      tried = client.dryRunApply(object.address(), body, owner.manager());
    } catch (ApiException e) {
      return afterRefusedApply(takeover, e);
    }
    if (tried.created()) {
      session.show(object, null, tried.object());
      return Step.Write.creation(object);
    }
    if (takeover.isEmpty()) {
      return afterApply(tried.object());
    }
    ObjectNode outcome = takeover.outcomeAfter(tried.object());
    try {
      return update(takeover, client.dryRunPatch(object.address(), takeover.patchTo(outcome)));
    } catch (ApiException e) {
      return afterRefusedOutcome(takeover, outcome, e, Optional.empty());
    }
  }

  /**
   * An apply that changes none of our values is still due if it changes what we own, or in which
   * version. It is not for the sake of a stamp that admission puts on every write.
   */
  private Step afterApply(ObjectNode result) {
    Function<ObjectNode, Optional<List<Object>>> holding =
        version ->
            owner
                .ownershipOf(Metadata.of(version))
                .own()
                .map(own -> List.of(own.apiVersion(), own.fields()));
    FieldSet ours = owner.fieldsIn(Metadata.of(live));
    boolean same =
        Comparison.differences(live, result, setsStatus()).stream()
            .noneMatch(difference -> ours.reaches(ServerNotation.pointer(difference), live));
    return same && holding.apply(live).equals(holding.apply(result))
        ? unchanged()
        : write(null, result);
  }

  /** The body may only have clashed with what is to go, or with an entry of a retired version. */
  private Step afterRefusedApply(Takeover planned, ApiException refusal) {
    Set<String> retired = refusal.isConversionFailure() ? otherVersions() : Set.of();
    if (!refusal.isVerdict() && retired.isEmpty()) {
      return blocked(MalformedValues.faultOf(object, refusal));
    }
    Takeover takeover = planned.migrating(retired);
    if (takeover.isEmpty()) {
      return afterRefusedOutcome(takeover, live, refusal, Optional.of(refusal));
    }
    ObjectNode outcome = takeover.outcomeOf(object.body(owner, takeover.halfway()));
    try {
      return update(takeover, client.dryRunPatch(object.address(), takeover.patchTo(outcome)));
    } catch (ApiException e) {
      return afterRefusedOutcome(takeover, outcome, e, Optional.of(refusal));
    }
  }

  /**
   * @param ofApply the refusal of the apply alone, unless that was accepted
   */
  private Step afterRefusedOutcome(
      Takeover takeover, ObjectNode outcome, ApiException refusal, Optional<ApiException> ofApply) {
    if (!refusal.isVerdict()) {
      return blocked(MalformedValues.faultOf(object, refusal));
    }
    try {
      Optional<Step> settled =
          new Clash(session, claims, takeover, false)
              .settle(refusal, outcome)
              .map(clash -> update(clash.takeover(), clash.result()))
              .or(() -> contested(takeover, outcome, refusal));
      if (settled.isPresent()) {
        return settled.get();
      }
    } catch (ApiException e) {
      return blocked(MalformedValues.faultOf(object, e));
    }
    var recreation = new Recreation(session, object, live, claims.undoesAnEdit());
    if (!claims.isSuccession()) {
      return recreation.after(refusal);
    }
    return ofApply
        .filter(alone -> !takeover.isEmpty() && isOfManifest(alone, refusal))
        .map(recreation::after)
        .orElseGet(() -> afterRefusedRemoval(refusal, outcome));
  }

  /** The step if the manifest would pass but for what a controller has added. */
  private Optional<Step> contested(Takeover takeover, ObjectNode outcome, ApiException refusal) {
    return new Clash(session, claims, takeover, true)
        .settle(refusal, outcome)
        .map(
            clash ->
                clash.culprits().stream()
                    .flatMap(claims::controllersOf)
                    .distinct()
                    .sorted()
                    .toList())
        .map(rivals -> blocked(new ObjectFault.Contested(object.id(), refusal, rivals)));
  }

  /** Whether a refusal is of what the manifest sets, rather than of what adoption removes. */
  private static boolean isOfManifest(ApiException ofApply, ApiException ofOutcome) {
    return ofApply.code() == 400
        || !Immutability.fieldsIn(ofApply).isEmpty()
        || ofApply.unsafeMessage().equals(ofOutcome.unsafeMessage());
  }

  /** Nobody asked for a change to a field that the manifest only lacks, so nothing is recreated. */
  private Step afterRefusedRemoval(ApiException refusal, ObjectNode outcome) {
    List<String> immutable = Immutability.fieldsIn(refusal);
    if (immutable.isEmpty()) {
      return blocked(MalformedValues.faultOf(object, refusal));
    }
    List<String> fields = Immutability.narrowed(immutable, client, object.address(), live, outcome);
    return blocked(new ObjectFault.Unremovable(object.id(), fields));
  }

  /** The server converts the object to the version of every entry in its managed fields. */
  private Set<String> otherVersions() {
    return Metadata.of(live).managedFields().stream()
        .map(entry -> new Manager(entry).apiVersion())
        .filter(version -> !version.equals(object.address().type().apiVersion()))
        .collect(toSet());
  }

  private Step update(Takeover takeover, ObjectNode result) {
    try {
      // Admission sees the old content in the first request, and may refuse that.
      client.dryRunPatch(object.address(), takeover.trialPatch());
    } catch (ApiException e) {
      return blocked(MalformedValues.faultOf(object, e));
    }
    return write(takeover, result);
  }

  private Step write(@Nullable Takeover takeover, ObjectNode result) {
    List<String> changed = Comparison.changedFields(live, result, setsStatus());
    List<String> fields = changed.isEmpty() ? List.of("metadata.managedFields") : changed;
    var change = new Change(action, object.id(), Metadata.of(live).uid(), fields);
    session.show(object, live, result);
    return new Step.Write(object, change, live, takeover);
  }

  private boolean setsStatus() {
    return object.manifest().tree().has("status");
  }

  private Step unchanged() {
    return new Step.Done(object, Change.of(Action.UNCHANGED, object.id(), Metadata.of(live).uid()));
  }

  private Step blocked(ObjectFault fault) {
    return new Step.Blocked(object, fault, true);
  }
}
