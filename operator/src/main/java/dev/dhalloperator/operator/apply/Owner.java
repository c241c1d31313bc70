package dev.dhalloperator.operator.apply;

import com.fasterxml.jackson.databind.JsonNode;
import dev.dhalloperator.manifests.OwnerLabel;
import dev.dhalloperator.operator.apply.fields.FieldPath;
import dev.dhalloperator.operator.apply.fields.FieldSet;
import dev.dhalloperator.operator.apply.fields.Manager;
import dev.dhalloperator.operator.apply.fields.Ownership;
import dev.dhalloperator.operator.cluster.Metadata;
import java.util.Optional;

/**
 * Whom objects are applied for. Every mark derives from the name alone, so an owner that is
 * restored from a backup, with a new UID, still knows its objects.
 *
 * @param name as the annotation shows it
 * @param label a digest of the name that fits a label's value
 */
public record Owner(String name, String label) {
  /** Marks an applied object, and selects it for the drift watches. */
  public static final String LABEL = OwnerLabel.KEY;

  /** Names the owner, for people. */
  public static final String ANNOTATION = "dhall-operator.dev/config";

  private static final int LONGEST_MANAGER = 128;

  /** The owner with this name. */
  public static Owner named(String name) {
    return new Owner(name, OwnerLabel.of(name));
  }

  /** The field manager, which no other owner shares. */
  public String manager() {
    String readable = Manager.CONFIG_PREFIX + name;
    return readable.length() <= LONGEST_MANAGER ? readable : Manager.CONFIG_PREFIX + label;
  }

  /** Whether an object carries this owner's label. */
  public boolean isMarkedOn(Metadata metadata) {
    return metadata.label(LABEL).equals(label);
  }

  /** Whether another owner has itself put its label on an object. */
  boolean isSupplantedOn(Metadata metadata) {
    return !metadata.label(LABEL).isEmpty()
        && ownershipOf(metadata)
            .fieldsOf(other -> other.role() == Manager.Role.CONFIG)
            .has(FieldPath.of("metadata", "labels", LABEL));
  }

  /** This owner's entry in an object's managed fields. */
  public Optional<JsonNode> entryIn(Metadata metadata) {
    return ownershipOf(metadata).own().map(Manager::entry);
  }

  /** Who owns what of an object, from this owner's side. */
  public Ownership ownershipOf(Metadata metadata) {
    return Ownership.of(metadata, manager());
  }

  FieldSet fieldsIn(Metadata metadata) {
    return ownershipOf(metadata).ours();
  }
}
