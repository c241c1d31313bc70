package dev.dhalloperator.operator.reconcile.outcome;

import static java.util.stream.Collectors.joining;

import dev.dhalloperator.manifests.ObjectId;
import dev.dhalloperator.manifests.Waves;
import dev.dhalloperator.operator.api.ReadyReason;
import dev.dhalloperator.operator.apply.ObjectFault;
import dev.dhalloperator.operator.apply.RefusedField;
import dev.dhalloperator.operator.apply.Retention;
import dev.dhalloperator.operator.cluster.Address;
import dev.dhalloperator.operator.cluster.ApiException;
import dev.dhalloperator.operator.drift.Ledger;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Words the faults of objects.
 *
 * @param usual the reason for a fault that has no better one
 */
public record ObjectFaultWording(ReadyReason usual, Redactor redactor) {
  private static final Pattern TYPED_FIELD = Pattern.compile("\\.([\\w.\\[\\]=\",/-]{1,300}): ");
  private static final Pattern PREAMBLE =
      Pattern.compile("^failed to (create typed patch|convert new) object \\([^)]*\\)[^:]*: ");

  /** The server adds this remark to a custom resource's faults, as if it were one of them. */
  private static final String NO_FAULT = "some validation rules were not checked because";

  /** In a fixed order, so that the same faults always give the same status. */
  public Outcome outcomeOf(List<ObjectFault> faults) {
    return Problem.outcomeOf(
        faults.stream().sorted(Comparator.comparing(ObjectFault::id)).map(this::blamed).toList());
  }

  /** The outcome of repairs that are put off, if any are. */
  public static Optional<Outcome> outcomeOfFights(List<Ledger.Fight> fights) {
    return fights.stream()
        .map(Ledger.Fight::nextRepair)
        .min(Comparator.naturalOrder())
        .map(
            soonest ->
                Problem.outcomeOf(fights.stream().map(ObjectFaultWording::of).toList())
                    .until(soonest));
  }

  private static Problem of(Ledger.Fight fight) {
    String rival = fight.rival().isEmpty() ? "someone" : "the field manager " + fight.rival();
    return Problem.passing(
            ReadyReason.OwnershipConflict,
            "%s keeps being changed by %s, so its repair is slowed down"
                .formatted(fight.id(), rival))
        .withHint("Stop the other writer, or leave the field to it with spec.ignore.");
  }

  Problem of(ApiException refusal) {
    Address address = refusal.call().address();
    Optional<Problem> forbidden = RightsWording.of(refusal);
    if (forbidden.isPresent()) {
      return forbidden.get();
    }
    if (address == null || refusal.unsafeMessage().isEmpty()) {
      return Problem.passing(usual, String.valueOf(refusal.getMessage()));
    }
    ObjectId id = address.id();
    boolean raced = refusal.isConflict() && refusal.unsafeMessage().contains("\"dhall-operator/");
    ReadyReason reason = raced ? ReadyReason.OwnershipConflict : usual;
    boolean lasting = refusal.isInvalid() && usual == ReadyReason.ApplyFailed;
    String lead = id + (lasting ? " is invalid: " : " was refused: ");
    String hint =
        refusal.unsafeMessage().contains("status.storedVersions")
            ? "Objects may still be stored in that version. Keep it with served: false until they"
                + " have been rewritten, and then remove it from the definition's status.storedVersions."
            : null;
    return new Problem(
        reason,
        lasting && hint == null,
        lead + detail(id, refusal),
        fieldOf(id, refusal).orElse(null),
        hint,
        culprits(id, lead, refusal),
        null);
  }

  private Culprits culprits(ObjectId id, String lead, ApiException refusal) {
    if (usual != ReadyReason.ApplyFailed) {
      return Culprits.NONE;
    }
    if (refusal.isNamespaceAbsent()) {
      return Culprits.only(RefusedField.at(id, "metadata.namespace"));
    }
    if (!refusal.isVerdict() && !refusal.isInvalid()) {
      return Culprits.NONE;
    }
    List<Culprits.Cause> causes = causesOf(id, refusal);
    return causes.isEmpty()
        ? Culprits.only(RefusedField.namedIn(refusal, id))
        : new Culprits(lead, causes);
  }

  /** A fault that we found ourselves names its field as the server would. */
  private Problem blamed(ObjectFault fault) {
    Problem problem = of(fault);
    String field =
        switch (fault) {
          case ObjectFault.Malformed malformed -> malformed.field();
          case ObjectFault.Immutable immutable -> immutable.fields().getFirst();
          case ObjectFault.Irreparable irreparable -> irreparable.fields().getFirst();
          case ObjectFault.Unremovable unremovable -> unremovable.fields().getFirst();
          case ObjectFault.Occupied occupied -> occupied.fields().getFirst();
          case ObjectFault.NotServed notServed ->
              notServed.served().isEmpty() ? "kind" : "apiVersion";
          case ObjectFault.Escalation(ObjectId id, var _, ObjectId role) ->
              id.equals(role) ? "rules" : "roleRef";
          default -> null;
        };
    return field == null
        ? problem
        : problem.blaming(Culprits.only(RefusedField.at(fault.id(), field)));
  }

  private static String recreating(ObjectId id) {
    return "To have the object deleted and created again, annotate it with"
        + " dhall-operator.dev/recreate: enabled."
        + (Retention.isKeptByDefault(id) ? " All that it holds is then lost." : "");
  }

  private Problem of(ObjectFault fault) {
    return switch (fault) {
      case ObjectFault.Refused(var _, ApiException cause) -> of(cause);
      case ObjectFault.Malformed(ObjectId id, String field, String expected) -> {
        String shown = redactor.withoutSecrets(field);
        yield Problem.lasting(usual, "%s is invalid: %s: must be %s".formatted(id, shown, expected))
            .at(shown);
      }
      case ObjectFault.Immutable(ObjectId id, List<String> fields) ->
          Problem.lasting(
                  usual,
                  "%s: %s is immutable, and would change".formatted(id, StatusText.listed(fields)))
              .at(fields.getFirst())
              .withHint(recreating(id));
      case ObjectFault.Unchangeable(ObjectId id, ApiException cause) ->
          of(cause).withHint(recreating(id));
      case ObjectFault.Irreparable(ObjectId id, List<String> fields) ->
          Problem.passing(
                  usual,
                  "%s: %s is immutable, and someone has changed it"
                      .formatted(id, StatusText.listed(fields)))
              .at(fields.getFirst())
              .withHint(
                  "A repair never deletes data. Give the field its present value in the config, or delete the object yourself.");
      case ObjectFault.Crowded(var _, ApiException cause, List<ObjectId> holders) ->
          of(cause)
              .asPassing(usual)
              .withHint(
                  StatusText.listed(holders)
                      + " is in the way. Make two edits: first remove that or free what it holds,"
                      + " then make this change. Pruning comes only after a whole apply.");
      case ObjectFault.Contested(var _, ApiException cause, List<String> managers) ->
          of(cause)
              .asPassing(usual)
              .withHint(
                  "This clashes with what the field manager %s has added to the object. Remove that,"
                          .formatted(StatusText.listed(managers))
                      + " or change the config.");
      case ObjectFault.Escalation(ObjectId id, ApiException cause, ObjectId role) ->
          RightsWording.ofEscalation(cause, role, detail(id, cause));
      case ObjectFault.Unremovable(ObjectId id, List<String> fields) -> {
        List<String> shown = fields.stream().map(redactor::withoutSecrets).toList();
        yield Problem.passing(
                usual,
                "%s: %s is immutable, and adopting the object would change it"
                    .formatted(id, StatusText.listed(shown)))
            .at(shown.getFirst())
            .withHint(
                "Adoption removes what the config lacks. Give the field its present value in the"
                    + " config, or list it in spec.ignore.");
      }
      case ObjectFault.OwnedByAnother(ObjectId id, String owner) ->
          Problem.passing(
                  ReadyReason.OwnershipConflict,
                  id
                      + " belongs to "
                      + (owner.isEmpty() ? "another config" : "DhallConfig " + owner))
              .withHint(
                  "To move it, annotate it with dhall-operator.dev/prune: disabled, remove it from"
                      + " that config, and set spec.adopt: true here.");
      case ObjectFault.Unowned(ObjectId id) ->
          Problem.passing(
                  ReadyReason.OwnershipConflict, id + " already exists, and no DhallConfig owns it")
              .withHint("Set spec.adopt: true to take it over.");
      case ObjectFault.NotServed notServed -> of(notServed);
      case ObjectFault.Unreachable(ObjectId id) ->
          Problem.passing(usual, id + " may still exist, but its kind is not served just now")
              .withHint(
                  "It is pruned once its CustomResourceDefinition serves a version again, or its"
                      + " APIService is available.");
      case ObjectFault.Unsearchable(ObjectId id, List<String> kinds) ->
          Problem.passing(
                  usual,
                  "%s may hold a protected object, and cannot be searched while %s is not served"
                      .formatted(id, StatusText.listed(kinds)))
              .withHint(
                  "Have the CustomResourceDefinition serve a version, or make the APIService"
                      + " available. To do without the search, delete the object with kubectl.");
      case ObjectFault.Occupied(ObjectId id, List<String> fields) ->
          Problem.passing(
                  usual,
                  "%s: %s is immutable, and recreating it would delete a protected object"
                      .formatted(id, StatusText.listed(fields)))
              .at(fields.getFirst())
              .withHint(
                  "First remove its objects that another config manages, that were released, or"
                      + " that are annotated dhall-operator.dev/prune: disabled.");
      case ObjectFault.TooEarly(ObjectId id, int wave, ObjectId needed, int neededWave) ->
          Problem.passing(
                  usual,
                  "%s is in wave %s, but needs %s, which only the later wave %s would create"
                      .formatted(id, wave, needed, neededWave))
              .withHint("Annotate %s with %s: \"%s\".".formatted(needed, Waves.ANNOTATION, wave));
      case ObjectFault.Duplicate(ObjectId id) ->
          Problem.lasting(ReadyReason.RenderError, id + " is rendered twice")
              .withHint("Its kind has no namespace, so two objects of one name are the same one.");
      case ObjectFault.NotEstablished(ObjectId id) ->
          Problem.passing(usual, id + " has not become established")
              .withHint("Its conditions say why: kubectl describe crd " + id.name());
    };
  }

  private Problem of(ObjectFault.NotServed fault) {
    ObjectId id = fault.id();
    String apiVersion = id.group().isEmpty() ? fault.version() : id.group() + "/" + fault.version();
    String missing = "%s: the cluster has no kind %s in %s".formatted(id, id.kind(), apiVersion);
    return fault.served().isEmpty()
        ? Problem.passing(usual, missing)
            .at("kind")
            .withHint("Install its CustomResourceDefinition, or add that to this config.")
        : Problem.passing(usual, missing + "; it serves it as " + StatusText.listed(fault.served()))
            .at("apiVersion");
  }

  private String detail(ObjectId id, ApiException refusal) {
    List<Culprits.Cause> causes = causesOf(id, refusal);
    return causes.isEmpty()
        ? redactor.serverText(id, PREAMBLE.matcher(refusal.unsafeMessage()).replaceFirst(""))
        : causes.stream().map(Culprits.Cause::words).collect(joining("; "));
  }

  private List<Culprits.Cause> causesOf(ObjectId id, ApiException refusal) {
    return refusal.causes().stream()
        .filter(cause -> refusal.code() == 422 && !cause.field().isEmpty())
        .filter(cause -> !cause.unsafeMessage().contains(NO_FAULT))
        .map(
            cause -> {
              String path = redactor.withoutSecrets(cause.field());
              return new Culprits.Cause(
                  new RefusedField(id, cause.field(), cause.unsafeMessage()),
                  path,
                  path + ": " + redactor.serverText(id, cause.unsafeMessage()));
            })
        .toList();
  }

  /** A path can hold values, as in {@code ports[port=80]}. */
  private Optional<String> fieldOf(ObjectId id, ApiException refusal) {
    Matcher typed = TYPED_FIELD.matcher(PREAMBLE.matcher(refusal.unsafeMessage()).replaceFirst(""));
    return refusal.causes().stream()
        .map(ApiException.Cause::field)
        .filter(field -> !field.isEmpty())
        .findFirst()
        .or(() -> typed.lookingAt() ? Optional.of(typed.group(1)) : Optional.empty())
        .map(field -> redactor.serverText(id, field));
  }
}
