package dev.dhalloperator.operator.apply;

import dev.dhalloperator.manifests.ObjectId;
import dev.dhalloperator.operator.cluster.ApiException;
import java.util.List;

/** Why one object could not be applied or pruned. A fault is data; its reader words it. */
public sealed interface ObjectFault {
  /** The object. */
  ObjectId id();

  /** The API server refused a request, or did not answer. */
  record Refused(ObjectId id, ApiException cause) implements ObjectFault {}

  /** The server could not decode the object, and this field is why. */
  record Malformed(ObjectId id, String field, String expected) implements ObjectFault {}

  /** The object is valid, but only deleting it could change these fields. */
  record Immutable(ObjectId id, List<String> fields) implements ObjectFault {}

  /** Someone has changed these immutable fields of an object that holds data. */
  record Irreparable(ObjectId id, List<String> fields) implements ObjectFault {}

  /** The server would create the object so, but a rule keeps it from changing the existing one. */
  record Unchangeable(ObjectId id, ApiException cause) implements ObjectFault {}

  /** The object clashes with what these controllers have added to it. */
  record Contested(ObjectId id, ApiException cause, List<String> managers) implements ObjectFault {}

  /** It was refused for want of something that these objects hold, and cannot give up first. */
  record Crowded(ObjectId id, ApiException cause, List<ObjectId> holders) implements ObjectFault {}

  /** The account may write this role or binding, but not grant what the role holds. */
  record Escalation(ObjectId id, ApiException cause, ObjectId role) implements ObjectFault {}

  /** Adoption would remove these fields, which the manifest lacks and which cannot change. */
  record Unremovable(ObjectId id, List<String> fields) implements ObjectFault {}

  /** The object has another owner's label. The name is empty if its annotation is gone. */
  record OwnedByAnother(ObjectId id, String owner) implements ObjectFault {}

  /** The object exists, has no owner, and adoption is not allowed. */
  record Unowned(ObjectId id) implements ObjectFault {}

  /** The server lacks this version of the kind; it has the kind in the {@code served} ones. */
  record NotServed(ObjectId id, String version, List<String> served) implements ObjectFault {}

  /** The object may still be stored, but the server does not serve its kind just now. */
  record Unreachable(ObjectId id) implements ObjectFault {}

  /** A Namespace or definition may hold objects of these kinds, which are not served just now. */
  record Unsearchable(ObjectId id, List<String> kinds) implements ObjectFault {}

  /** Recreating a definition, to change these fields, would delete a protected object. */
  record Occupied(ObjectId id, List<String> fields) implements ObjectFault {}

  /** The object cannot do without a sibling that only a later wave would create. */
  record TooEarly(ObjectId id, int wave, ObjectId needed, int neededWave) implements ObjectFault {}

  /** Two manifests turn out to be one object, once it is known whether they have a namespace. */
  record Duplicate(ObjectId id) implements ObjectFault {}

  /** A CustomResourceDefinition was written, but the server has not begun to serve its kind. */
  record NotEstablished(ObjectId id) implements ObjectFault {}
}
