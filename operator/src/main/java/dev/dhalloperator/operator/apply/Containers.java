package dev.dhalloperator.operator.apply;

import dev.dhalloperator.manifests.ObjectId;
import dev.dhalloperator.operator.cluster.Address;
import dev.dhalloperator.operator.cluster.Metadata;
import dev.dhalloperator.operator.cluster.Requests;
import dev.dhalloperator.operator.cluster.ResourceType;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;

/** Namespaces and definitions: deleting one deletes every object in it. */
final class Containers {
  private Containers() {}

  static boolean isContainer(ObjectId id) {
    return Kind.NAMESPACE.matches(id) || Kind.DEFINITION.matches(id);
  }

  /** The containers that an object may be in. */
  static List<ObjectId> of(Address object) {
    return List.of(
        Kind.NAMESPACE.named("", object.namespace()), Prerequisites.definitionOf(object.type()));
  }

  /**
   * Whether a container holds an object which must stay. The cluster is asked, since that object
   * may be another owner's, or have been released long ago.
   *
   * @param going the UIDs of the objects that are pruned together with it
   */
  static boolean holdsProtected(Session session, ObjectId id, Set<String> going) {
    boolean isNamespace = Kind.NAMESPACE.matches(id);
    String namespace = isNamespace ? id.name() : "";
    Predicate<ResourceType> isInside =
        type -> isNamespace ? type.namespaced() : type.resourceName().equals(id.name());
    Predicate<Metadata> staying = object -> !going.contains(object.uid()) && isProtected(object);
    return Requests.forEach(
            session.discovery().refresh().stored().stream().filter(isInside).toList(),
            type -> session.survey().findsAny(type, namespace, staying))
        .contains(true);
  }

  /** Controllers copy labels and annotations to what they make, but never field managers. */
  private static boolean isProtected(Metadata object) {
    boolean appliedOrReleased =
        object.managedFields().stream()
            .anyMatch(entry -> entry.path("manager").asText().startsWith(Owner.MANAGER_PREFIX));
    boolean annotated =
        Retention.isAnnotatedToStay(object) && object.json().path("ownerReferences").isEmpty();
    return !object.isTerminating() && (appliedOrReleased || annotated);
  }
}
