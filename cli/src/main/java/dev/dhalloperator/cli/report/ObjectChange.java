package dev.dhalloperator.cli.report;

import dev.dhalloperator.dhall.Json;
import dev.dhalloperator.manifests.ObjectId;
import dev.dhalloperator.manifests.diff.ObjectDiff;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * What would happen to one object.
 *
 * @param fields the paths that differ
 * @param diff the hunks of a unified diff; empty if there is none to show
 * @param untried why the API server could not be asked about this change
 * @param likeness equal for the changes that are shown as one
 */
public record ObjectChange(
    Action action,
    ObjectId id,
    List<String> fields,
    String diff,
    Optional<String> untried,
    Likeness likeness) {

  public ObjectChange {
    fields = List.copyOf(fields);
  }

  /** The change from one version of an object to another; null is an absent one. */
  public static ObjectChange between(
      Action action, ObjectId id, Json.@Nullable Obj before, Json.@Nullable Obj after) {
    String diff = ObjectDiff.between(before, after);
    if (before == null || after == null) {
      return reported(action, id, List.of(), diff, Optional.empty());
    }
    List<String> fields = ObjectDiff.fields(before, after);
    return new ObjectChange(
        action, id, fields, diff, Optional.empty(), Likeness.ofVersions(id, diff, before, after));
  }

  /** A change that the operator has worked out, of which only the diff is known. */
  public static ObjectChange reported(
      Action action, ObjectId id, List<String> fields, String diff, Optional<String> untried) {
    return new ObjectChange(action, id, fields, diff, untried, Likeness.ofDiff(id, fields, diff));
  }
}
