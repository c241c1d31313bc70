package dev.dhalloperator.manifests;

import dev.dhalloperator.dhall.ValuePath;

/**
 * A part of a rendered object that something is wrong with.
 *
 * @param object with the namespace as it was written, which may be none
 * @param path the root for the whole object. It may lead to a field that the object lacks.
 * @param isKey whether the fault is in the path's last key, and not in the value under it
 */
public record ObjectPart(ObjectId object, ValuePath path, boolean isKey) {
  /** The identity alone, since a key may hold a secret. */
  @Override
  public String toString() {
    return object.toString();
  }
}
