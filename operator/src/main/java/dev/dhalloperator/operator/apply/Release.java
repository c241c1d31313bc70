package dev.dhalloperator.operator.apply;

import dev.dhalloperator.operator.apply.fields.FieldPath;
import dev.dhalloperator.operator.apply.fields.FieldSet;
import dev.dhalloperator.operator.apply.fields.Manager;
import dev.dhalloperator.operator.cluster.JsonPatch;
import dev.dhalloperator.operator.cluster.Metadata;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.stream.Stream;

/** The mark on an object that an owner has let go of: a field manager that never writes. */
final class Release {
  private static final String MANAGER = Manager.CONFIG_PREFIX + "released";

  private Release() {}

  /** Takes the owner's marks off. Its fields stay, for any later adoption to take over. */
  static JsonPatch patch(Owner owner, Metadata live) {
    JsonPatch patch = unmarking(new JsonPatch(live.resourceVersion()), live);
    FieldSet fields = owner.fieldsIn(live).union(FieldSet.of(signatureOf(owner)));
    String now = Instant.now().truncatedTo(ChronoUnit.SECONDS).toString();
    owner
        .entryIn(live)
        .map(entry -> "/metadata/managedFields/" + live.managedFields().indexOf(entry))
        .ifPresent(
            entry ->
                patch
                    .set(entry + "/manager", MANAGER)
                    .set(entry + "/time", now)
                    .set(entry + "/fieldsV1", fields.json()));
    return patch;
  }

  /** What that does to the object's content, for a dry run, which a busy object must not fail. */
  static JsonPatch trialPatch(Metadata live) {
    return unmarking(JsonPatch.unconditional(), live);
  }

  private static JsonPatch unmarking(JsonPatch patch, Metadata live) {
    patch.remove("/metadata/labels" + JsonPatch.step(Owner.LABEL));
    if (!live.annotation(Owner.ANNOTATION).isEmpty()) {
      patch.remove("/metadata/annotations" + JsonPatch.step(Owner.ANNOTATION));
    }
    return patch;
  }

  static boolean isManager(Manager manager) {
    return manager.name().equals(MANAGER);
  }

  static boolean wasBy(Owner owner, Metadata live) {
    return markOn(live).anyMatch(mark -> mark.fields().has(signatureOf(owner)));
  }

  /** Whether a manager last wrote before the release. Its time is absent if it changed nothing. */
  static boolean predates(Manager other, Metadata live) {
    return !other.time().isEmpty()
        && markOn(live).allMatch(mark -> other.time().compareTo(mark.time()) < 0);
  }

  private static Stream<Manager> markOn(Metadata live) {
    return live.managedFields().stream().map(Manager::new).filter(Release::isManager);
  }

  /**
   * A field that is never set. It also keeps the entry, which the server drops once it is empty.
   */
  private static FieldPath signatureOf(Owner owner) {
    return FieldPath.of("metadata", "annotations", "dhall-operator.dev/released-" + owner.label());
  }
}
