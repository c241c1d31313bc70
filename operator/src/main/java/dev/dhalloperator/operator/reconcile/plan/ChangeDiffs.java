package dev.dhalloperator.operator.reconcile.plan;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.dhalloperator.dhall.Json;
import dev.dhalloperator.manifests.ObjectId;
import dev.dhalloperator.manifests.diff.ObjectDiff;
import dev.dhalloperator.operator.apply.Owner;
import dev.dhalloperator.operator.cluster.Documents;
import dev.dhalloperator.operator.cluster.Metadata;
import dev.dhalloperator.operator.reconcile.inputs.RenderedConfig;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Writes every diff of a plan, and so is the one way in which values reach its status.
 *
 * @param rendered the proposal that is planned
 */
record ChangeDiffs(RenderedConfig rendered) {

  /**
   * @param live with its managed fields; null if the object would be created
   * @param answer null if it would be deleted
   */
  String diff(ObjectId id, @Nullable ObjectNode live, @Nullable ObjectNode answer) {
    // Every object has the owner's marks. They are news only when it is adopted or released.
    boolean withMarks = live != null && answer != null && !marksOf(live).equals(marksOf(answer));
    return ObjectDiff.between(shown(live, withMarks), shown(answer, withMarks));
  }

  private static List<String> marksOf(ObjectNode object) {
    Metadata metadata = Metadata.of(object);
    return List.of(metadata.label(Owner.LABEL), metadata.annotation(Owner.ANNOTATION));
  }

  private static Json.@Nullable Obj shown(@Nullable ObjectNode object, boolean withMarks) {
    if (object == null) {
      return null;
    }
    ObjectNode copy = object.deepCopy();
    if (!withMarks) {
      unmark(copy.withObjectProperty("metadata"), "labels", Owner.LABEL);
      unmark(copy.withObjectProperty("metadata"), "annotations", Owner.ANNOTATION);
    }
    return Documents.export(copy);
  }

  private static void unmark(ObjectNode metadata, String field, String key) {
    if (metadata.get(field) instanceof ObjectNode marks) {
      marks.remove(key);
      if (marks.isEmpty()) {
        metadata.remove(field);
      }
    }
  }
}
