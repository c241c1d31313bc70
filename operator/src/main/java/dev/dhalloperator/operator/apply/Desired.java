package dev.dhalloperator.operator.apply;

import com.fasterxml.jackson.core.JsonPointer;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.dhalloperator.manifests.ObjectId;
import dev.dhalloperator.operator.cluster.Address;
import dev.dhalloperator.operator.cluster.Metadata;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * A manifest, with the place in the cluster where it belongs.
 *
 * @param ignored the fields that are left to others once the object exists
 * @param definition of a Job that is to run once for each definition, a digest that may be stored
 */
public record Desired(
    Address address, Manifest manifest, List<JsonPointer> ignored, Optional<String> definition) {
  public Desired(Address address, Manifest manifest, List<JsonPointer> ignored) {
    this(address, manifest, ignored, Optional.empty());
  }

  public ObjectId id() {
    return address.id();
  }

  public int wave() {
    return manifest.wave();
  }

  /** This Job, with its runs remembered under a definition. */
  public Desired definedAs(String digest) {
    return new Desired(address, manifest, ignored, Optional.of(digest));
  }

  /** This Job, to be written with the time to live that its manifest gives. */
  Desired unheld() {
    return new Desired(address, manifest, ignored);
  }

  /** Changes whenever what would be sent does. It is never stored, for it covers Secret values. */
  public String digest() {
    return ignored.isEmpty() ? manifest.digest() : manifest.digest() + ignored;
  }

  /** The same with more fields left to others. */
  public Desired alsoIgnoring(List<JsonPointer> paths) {
    return new Desired(
        address,
        manifest,
        Stream.concat(ignored.stream(), paths.stream()).distinct().toList(),
        definition);
  }

  Desired notIgnoring(List<JsonPointer> paths) {
    return new Desired(
        address,
        manifest,
        ignored.stream().filter(path -> !paths.contains(path)).toList(),
        definition);
  }

  /** What is sent to create the object. */
  ObjectNode body(Owner owner) {
    ObjectNode object = manifest.tree();
    Placeholders.removeFrom(id(), object);
    ObjectNode metadata = Manifest.child(object, "metadata");
    if (address.namespace().isEmpty()) {
      metadata.remove("namespace");
    } else {
      metadata.put("namespace", address.namespace());
    }
    if (TimeToLive.isToBeHeld(this)) {
      TimeToLive.hold(object);
    }
    return marked(object, owner);
  }

  /** What is sent to bring an existing object into line. */
  ObjectNode body(Owner owner, ObjectNode live) {
    ObjectNode object = body(owner);
    if (definition.isPresent() && !TimeToLive.isHeld(this, live)) {
      TimeToLive.grant(this, object);
    }
    IgnoredFields.of(this).leaveAlone(object, live, owner.ownershipOf(Metadata.of(live)));
    // Ignoring all labels must not cost the object its marks.
    return marked(object, owner);
  }

  private static ObjectNode marked(ObjectNode object, Owner owner) {
    ObjectNode metadata = Manifest.child(object, "metadata");
    Manifest.child(metadata, "labels").put(Owner.LABEL, owner.label());
    Manifest.child(metadata, "annotations").put(Owner.ANNOTATION, owner.name());
    return object;
  }
}
