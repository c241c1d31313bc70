package dev.dhalloperator.manifests;

import dev.dhalloperator.dhall.Json;
import dev.dhalloperator.dhall.JsonOptions;
import dev.dhalloperator.dhall.ValuePath;
import java.util.List;
import java.util.Optional;

/** Finds a request for {@link Restarts} that would silently leave pods with old data. */
final class RestartMistakes {
  private static final List<String> ON_THE_OBJECT =
      List.of("metadata", "annotations", Restarts.ANNOTATION);
  private static final List<String> ON_THE_TEMPLATE =
      List.of("spec", "template", "metadata", "annotations", Restarts.ANNOTATION);

  private final ObjectReading reading;

  RestartMistakes(ObjectReading reading) {
    this.reading = reading;
  }

  /** Notes each mistake as a fault of the reading. */
  void findIn(List<KubernetesObject> objects, String defaultNamespace) {
    for (KubernetesObject object : objects) {
      requireWellWritten(object);
    }
    var restarts = new Restarts(objects, defaultNamespace);
    for (KubernetesObject workload : restarts.workloads()) {
      requirePods(workload);
      restarts.usedBy(workload).forEach(source -> requireInTime(source, workload));
    }
  }

  private void requireWellWritten(KubernetesObject object) {
    Optional<String> value = object.annotation(Restarts.ANNOTATION);
    if (value.isEmpty() && has(object.body(), ON_THE_TEMPLATE)) {
      fault(
          object,
          ON_THE_TEMPLATE,
          "this annotation has no effect on a pod template",
          "Move it to the workload's own metadata.annotations.");
    }
    if (value.isPresent() && !isValid(value.get())) {
      fault(
          object,
          ON_THE_OBJECT,
          "this annotation must be \"enabled\" or \"disabled\"",
          "With \"enabled\" the pods roll when a ConfigMap or Secret that they use changes.");
    }
  }

  private void requirePods(KubernetesObject workload) {
    if (PodTemplate.in(workload.body()).isEmpty()) {
      fault(
          workload,
          ON_THE_OBJECT,
          "this object has no pod template, so it has no pods to restart",
          "Put the annotation on a workload, such as a Deployment.");
    }
  }

  private void requireInTime(KubernetesObject source, KubernetesObject workload) {
    if (Waves.of(source) > Waves.of(workload) && hasKnownWave(source) && hasKnownWave(workload)) {
      fault(
          workload,
          ON_THE_OBJECT,
          "these pods would restart before a %s that they use is updated, as it is in a later wave"
              .formatted(source.id().kind()),
          "Give the %s this object's wave, or an earlier one.".formatted(source.id().kind()));
    }
  }

  private static boolean isValid(String value) {
    return value.equals("enabled") || value.equals("disabled") || isUnknown(value);
  }

  private static boolean hasKnownWave(KubernetesObject object) {
    return !isUnknown(object.annotation(Waves.ANNOTATION).orElse(""));
  }

  private static boolean isUnknown(String value) {
    return value.startsWith(JsonOptions.UNKNOWN_TEXT);
  }

  private static boolean has(Json value, List<String> keys) {
    Json part = value;
    for (String key : keys) {
      if (!(part instanceof Json.Obj(var members))) {
        return false;
      }
      part = members.getOrDefault(key, Json.NULL);
    }
    return part instanceof Json.Text;
  }

  private void fault(KubernetesObject object, List<String> keys, String message, String hint) {
    ValuePath path = ValuePath.ROOT;
    for (String key : keys) {
      path = path.field(key);
    }
    reading.fault(object.source(), RenderFaults.error(path, message).withHint(hint));
  }
}
