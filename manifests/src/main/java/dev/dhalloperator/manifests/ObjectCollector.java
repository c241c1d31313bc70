package dev.dhalloperator.manifests;

import static dev.dhalloperator.manifests.RenderFaults.error;

import dev.dhalloperator.dhall.DhallException;
import dev.dhalloperator.dhall.DhallValue;
import dev.dhalloperator.dhall.Diagnostic;
import dev.dhalloperator.dhall.Json;
import dev.dhalloperator.dhall.JsonWriter;
import dev.dhalloperator.dhall.Meter;
import dev.dhalloperator.dhall.Reason;
import dev.dhalloperator.dhall.ValuePath;
import dev.dhalloperator.manifests.ObjectSearch.Found;
import dev.dhalloperator.manifests.ObjectSearch.Route;
import dev.dhalloperator.manifests.ObjectSource.InDhall;
import dev.dhalloperator.manifests.ObjectSource.InYaml;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Collects the objects of one value, those that its {@code Manifests} records stand for too. */
final class ObjectCollector {
  private final SecretTexts secrets;
  private final Decryption decryption;
  private final String defaultNamespace;
  private final int mostObjects;
  private final List<KubernetesObject> objects = new ArrayList<>();
  private final Map<ObjectId, KubernetesObject> byIdentity = new HashMap<>();
  private final RenderFaults faults = new RenderFaults();

  ObjectCollector(
      SecretTexts secrets, Decryption decryption, String defaultNamespace, int mostObjects) {
    this.secrets = secrets;
    this.decryption = decryption;
    this.defaultNamespace = defaultNamespace;
    this.mostObjects = mostObjects;
  }

  /**
   * Finds the objects.
   *
   * @param json the value, exported by {@link Renderer#RULES}
   */
  List<KubernetesObject> collect(DhallValue value, Json json) {
    return value.metered(meter -> collect(value, json, meter));
  }

  private List<KubernetesObject> collect(DhallValue value, Json json, Meter meter) {
    var places = new SourcePlaces(value);
    var reading = new ObjectReading(value, meter, secrets, places, faults);
    var manifests = new ManifestsReader(reading, decryption, defaultNamespace);
    new ObjectSearch(
            secrets,
            faults,
            "Return only objects, in records, lists, maps, unions or Optionals.",
            (Found found) -> manifests.objectsOf(found).forEach(object -> add(object, reading)))
        .walk(json, Route.ROOT);
    new RestartMistakes(reading).findIn(objects, defaultNamespace);
    faults.throwIfAny();
    countTogether(meter);
    return objects;
  }

  private void add(KubernetesObject object, ObjectReading reading) {
    SourcePlaces places = reading.places();
    if (objects.size() == mostObjects) {
      throw new DhallException(
          Diagnostic.of(
                  Reason.LIMIT_EXCEEDED,
                  "there are more than " + mostObjects + " objects (limit: objects)")
              .withHint("Split the config, or have the limit raised."));
    }
    objects.add(object);
    decryption.leftIn(object).ifPresent(fault -> reading.faultInData(object.source(), fault));
    KubernetesObject first = byIdentity.putIfAbsent(object.id().placedIn(defaultNamespace), object);
    if (first != null) {
      Diagnostic twice =
          error(ValuePath.ROOT, shown(object.id()) + " is rendered twice")
              .withHint("The other one is at " + where(first, places) + ". Rename or remove one.");
      faults.add(places.place(object.source(), twice));
    }
  }

  private static String where(KubernetesObject object, SourcePlaces places) {
    return switch (object.source().at(ValuePath.ROOT)) {
      case InDhall(ValuePath path) -> path.toString();
      case InYaml spot ->
          places.place(spot, false, error(ValuePath.ROOT, "")).place().orElseThrow()
              + ", in "
              + object.path();
    };
  }

  /** The export has counted the objects in Dhall, and the meter those in YAML, but each apart. */
  private void countTogether(Meter meter) {
    List<KubernetesObject> inDhall =
        objects.stream().filter(object -> object.source() instanceof InDhall).toList();
    if (inDhall.size() < objects.size()) {
      inDhall.forEach(each -> meter.countRendered(JsonWriter.COMPACT.toBytes(each.body()).length));
    }
  }

  /** Dhall may have changed a secret on its way into a name, and no search would then find it. */
  private String shown(ObjectId id) {
    return secrets.texts().isEmpty() ? id.toString() : "this " + secrets.shown(id.kind());
  }
}
