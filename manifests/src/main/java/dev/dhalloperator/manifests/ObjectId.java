package dev.dhalloperator.manifests;

/**
 * What makes two objects the same one. The API version is no part of it.
 *
 * @param group empty for the core group
 * @param namespace empty when the object names none
 */
public record ObjectId(String group, String kind, String namespace, String name)
    implements Comparable<ObjectId> {

  public ObjectId withNamespace(String namespace) {
    return new ObjectId(group, kind, namespace, name);
  }

  /** In the given namespace, unless it names one. */
  ObjectId placedIn(String defaultNamespace) {
    return namespace.isEmpty() ? withNamespace(defaultNamespace) : this;
  }

  @Override
  public int compareTo(ObjectId other) {
    int order = group.compareTo(other.group);
    order = order != 0 ? order : kind.compareTo(other.kind);
    order = order != 0 ? order : namespace.compareTo(other.namespace);
    return order != 0 ? order : name.compareTo(other.name);
  }

  /** The form shown to users, such as {@code Deployment.apps team-a/web}. */
  @Override
  public String toString() {
    String qualifiedKind = group.isEmpty() ? kind : kind + "." + group;
    return qualifiedKind + " " + (namespace.isEmpty() ? name : namespace + "/" + name);
  }
}
