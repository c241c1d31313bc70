package dev.dhalloperator.manifests;

import dev.dhalloperator.dhall.DhallException;
import dev.dhalloperator.dhall.DhallValue;
import dev.dhalloperator.dhall.Diagnostic;
import dev.dhalloperator.dhall.Json;
import dev.dhalloperator.dhall.Meter;
import dev.dhalloperator.dhall.ValuePath;
import java.util.Optional;

/** What the steps of reading one value's objects share: its limits, its secrets and its faults. */
record ObjectReading(
    DhallValue value, Meter meter, SecretTexts secrets, SourcePlaces places, RenderFaults faults) {

  /**
   * Reads an object's identity, or notes why it has none.
   *
   * @param path of the object in the Dhall value, or of the record that stands for it
   */
  Optional<KubernetesObject> object(Json.Obj body, ValuePath path, ObjectSource source) {
    try {
      KubernetesObject read = new ObjectReader(secrets).read(body, ValuePath.ROOT);
      return Optional.of(new KubernetesObject(read.id(), read.version(), body, path, source));
    } catch (DhallException e) {
      e.diagnostics().forEach(each -> fault(source, each));
      return Optional.empty();
    }
  }

  /** Notes a fault whose path starts at an object. */
  void fault(ObjectSource source, Diagnostic fault) {
    faults.add(places.place(source, fault));
  }

  /** The same, for a path whose keys are the user's, and so may hold a secret. */
  void faultInData(ObjectSource source, Diagnostic fault) {
    Diagnostic placed = places.place(source, fault);
    boolean keysAreOpen =
        !(source.at(fault.valuePath()) instanceof ObjectSource.InYaml spot) || spot.text().isOpen();
    ValuePath shown = ValuePath.ROOT;
    for (ValuePath.Step step : placed.valuePath().steps()) {
      shown =
          step instanceof ValuePath.Field(String key)
              ? shown.field(secrets.shown(key))
              : shown.then(step);
    }
    faults.add(placed.withPath(keysAreOpen ? shown : ValuePath.ROOT));
  }
}
