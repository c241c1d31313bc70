package dev.dhalloperator.operator.reconcile.plan;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.dhalloperator.dhall.Json;
import dev.dhalloperator.manifests.ObjectId;
import dev.dhalloperator.manifests.diff.Masking;
import dev.dhalloperator.manifests.diff.ObjectDiff;
import dev.dhalloperator.operator.api.PlanEntry;
import dev.dhalloperator.operator.apply.Change;
import dev.dhalloperator.operator.apply.Owner;
import dev.dhalloperator.operator.cluster.Documents;
import dev.dhalloperator.operator.cluster.Metadata;
import dev.dhalloperator.operator.reconcile.outcome.Redactor;
import dev.dhalloperator.operator.reconcile.status.PlanEntries;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** Writes every change of a plan, and so is the one way in which values reach its status. */
final class ChangeDiffs {
  private static final String WITHHELD =
      "\\ The diff is left out, since any part of this object may have come from a Secret\n";

  private final PlanSecrecy secrecy;
  private final Redactor redactor;

  /** For the objects whose changed fields cannot all be named. */
  private final Map<ObjectId, List<String>> maskedFields = new ConcurrentHashMap<>();

  ChangeDiffs(PlanSecrecy secrecy, Redactor redactor) {
    this.secrecy = secrecy;
    this.redactor = redactor;
  }

  /**
   * The diff of one object.
   *
   * @param live with its managed fields; null if the object would be created
   * @param answer null if it would be deleted
   */
  String diff(ObjectId id, @Nullable ObjectNode live, @Nullable ObjectNode answer) {
    // Every object has the owner's marks. They are news only when it is adopted or released.
    boolean withMarks = live != null && answer != null && !marksOf(live).equals(marksOf(answer));
    Json.Obj before = shown(live, withMarks);
    Json.Obj after = shown(answer, withMarks);
    boolean marked = live != null && !Metadata.of(live).label(Owner.LABEL).isEmpty();
    Optional<Masking> masking = secrecy.masking(id, before, after, marked);
    if (before != null && after != null) {
      List<String> fields = ObjectDiff.fields(before, after, masking.orElse(Masking.ALL));
      if (!fields.equals(ObjectDiff.fields(before, after))) {
        maskedFields.put(id, fields);
      }
    }
    return masking.map(hidden -> ObjectDiff.between(before, after, hidden)).orElse(WITHHELD);
  }

  /** The rest of a change, once its diff has been written. */
  PlanEntry entry(Change change) {
    List<String> fields =
        change.fields().isEmpty()
            ? change.fields()
            : maskedFields.getOrDefault(change.id(), change.fields());
    PlanEntry entry = PlanEntries.entryOf(change, fields, redactor);
    return new PlanEntry(
        entry.action(),
        entry.group(),
        entry.kind(),
        secrecy.name(entry.namespace()),
        secrecy.name(entry.name()),
        entry.fields(),
        entry.untried() == null ? null : secrecy.text(entry.untried()));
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
