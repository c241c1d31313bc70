package dev.dhalloperator.operator.apply;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.NullNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.dhalloperator.operator.cluster.Documents;
import dev.dhalloperator.operator.cluster.JsonPatch;
import dev.dhalloperator.operator.cluster.Metadata;
import dev.dhalloperator.operator.cluster.ResourceType;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * Moves an object's fields from its earlier deployers to an owner, so that the apply which follows
 * removes what the manifest lacks. That is two requests, and a dry run of the second would not see
 * the first. So this also works out the object that they leave, which can be tried in one.
 */
final class Takeover {
  private static final String MANAGED_FIELDS = "/metadata/managedFields";

  private final ObjectNode live;
  private final FieldSet taken;
  private final ArrayNode managedFields = Documents.array();

  private Takeover(ObjectNode live, FieldSet taken, Owner owner, ResourceType type) {
    this.live = live;
    this.taken = taken;
    Metadata.of(live).managedFields().stream()
        .filter(entry -> !isPredecessor(entry))
        .forEach(managedFields::add);
    managedFields
        .addObject()
        .put("manager", owner.manager())
        .put("operation", "Apply")
        .put("apiVersion", type.apiVersion())
        .put("fieldsType", "FieldsV1")
        .set("fieldsV1", taken.json());
  }

  /** The takeover that must come before the owner's apply, if any must. */
  static Optional<Takeover> of(ObjectNode live, Owner owner, ResourceType type) {
    if (owner.entryIn(Metadata.of(live)).isPresent()) {
      return Optional.empty();
    }
    FieldSet taken = withoutProtection(fieldsOf(live, Takeover::isPredecessor), live);
    return taken.children() == 0
        ? Optional.empty()
        : Optional.of(new Takeover(live, taken, owner, type));
  }

  /** The first request. */
  JsonPatch patch() {
    return new JsonPatch(Metadata.of(live).resourceVersion()).set(MANAGED_FIELDS, managedFields);
  }

  /** The same for a dry run, which an object that is busy must not fail. */
  JsonPatch trialPatch() {
    return JsonPatch.unconditional().set(MANAGED_FIELDS, managedFields);
  }

  /** The object between the two requests. */
  ObjectNode halfway() {
    ObjectNode object = live.deepCopy();
    Manifest.child(object, "metadata").set("managedFields", managedFields);
    return object;
  }

  /** The object after both, given the server's answer to a dry run of the apply alone. */
  ObjectNode outcomeAfter(ObjectNode applied, Owner owner) {
    FieldSet held =
        fieldsOf(applied, entry -> !isPredecessor(entry))
            .union(owner.fieldsIn(Metadata.of(applied)));
    ObjectNode outcome = applied.deepCopy();
    new FieldMerge(Optional.of(taken), Optional.of(held)).removeAbandoned(outcome);
    return outcome;
  }

  /** The same when the server refused that, as it does if what is to go clashes with the body. */
  ObjectNode outcomeOf(ObjectNode body) {
    ObjectNode outcome = live.deepCopy();
    FieldSet held = fieldsOf(live, entry -> !isPredecessor(entry));
    new FieldMerge(Optional.of(taken), Optional.of(held)).apply(outcome, body);
    return outcome;
  }

  /** A patch that turns the live object into an outcome. */
  JsonPatch patchTo(ObjectNode outcome) {
    JsonPatch patch = JsonPatch.unconditional();
    Stream.concat(live.propertyStream(), outcome.propertyStream())
        .map(field -> JsonPatch.step(field.getKey()))
        .filter(path -> !path.equals("/metadata"))
        .distinct()
        .forEach(path -> setIfChanged(patch, path, outcome));
    for (String name : List.of("annotations", "finalizers", "labels", "ownerReferences")) {
      setIfChanged(patch, "/metadata/" + name, outcome);
    }
    return patch;
  }

  /**
   * Finalizers, and a request by hand to keep the object, are no leftovers. An earlier config's
   * request is one: that is how it hands the object over.
   */
  private static FieldSet withoutProtection(FieldSet fields, ObjectNode live) {
    List<String> annotation = List.of("metadata", "annotations", Retention.ANNOTATION);
    boolean keptByHand =
        Retention.isAnnotatedToStay(Metadata.of(live))
            && !fieldsOf(live, Takeover::isOfConfig).has(annotation);
    FieldSet rest = fields.without(List.of("metadata", "finalizers"));
    return keptByHand ? rest.without(annotation) : rest;
  }

  private static boolean isOfConfig(JsonNode entry) {
    return entry.path("manager").asText().startsWith(Owner.MANAGER_PREFIX);
  }

  private void setIfChanged(JsonPatch patch, String path, ObjectNode outcome) {
    JsonNode value = outcome.at(path);
    if (!value.equals(live.at(path))) {
      patch.set(path, value.isMissingNode() ? NullNode.getInstance() : value);
    }
  }

  private static FieldSet fieldsOf(ObjectNode object, Predicate<JsonNode> chosen) {
    return Metadata.of(object).managedFields().stream()
        .filter(chosen)
        .map(FieldSet::of)
        .reduce(FieldSet.EMPTY, FieldSet::union);
  }

  private static boolean isPredecessor(JsonNode entry) {
    String manager = entry.path("manager").asText();
    // `kubectl rollout restart` annotates the pod template, and removing that would restart pods.
    return !entry.has("subresource")
        && !manager.equals("kubectl-rollout")
        && (manager.startsWith("kubectl")
            || manager.equals("before-first-apply")
            || isOfConfig(entry));
  }
}
