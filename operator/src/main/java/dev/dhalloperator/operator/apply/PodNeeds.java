package dev.dhalloperator.operator.apply;

import com.fasterxml.jackson.databind.JsonNode;
import dev.dhalloperator.manifests.ObjectId;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** Finds the objects without which the pods of a workload cannot start. */
final class PodNeeds {
  /** A CronJob is not here, since nothing waits for its pods. */
  private static final Set<String> WORKLOADS =
      Set.of("Pod", "Job", "Deployment", "ReplicaSet", "StatefulSet", "DaemonSet");

  /** A record under a key, anywhere in a pod's spec, with a field that names an object. */
  private record Reference(String key, String field, Kind kind) {}

  private static final List<Reference> REFERENCES =
      List.of(
          new Reference("configMap", "name", Kind.CONFIG_MAP),
          new Reference("configMapRef", "name", Kind.CONFIG_MAP),
          new Reference("configMapKeyRef", "name", Kind.CONFIG_MAP),
          new Reference("secret", "name", Kind.SECRET),
          new Reference("secret", "secretName", Kind.SECRET),
          new Reference("secretRef", "name", Kind.SECRET),
          new Reference("secretKeyRef", "name", Kind.SECRET),
          new Reference("persistentVolumeClaim", "claimName", Kind.VOLUME_CLAIM));

  private PodNeeds() {}

  static Stream<ObjectId> of(Desired object) {
    ObjectId id = object.id();
    if (!WORKLOADS.contains(id.kind()) || !Kind.of(id).isBuiltIn()) {
      return Stream.empty();
    }
    JsonNode spec =
        object.manifest().tree().at(Kind.POD.matches(id) ? "/spec" : "/spec/template/spec");
    return Stream.concat(
        admittedWith(spec, id.namespace()),
        REFERENCES.stream().flatMap(reference -> named(reference, spec, id.namespace())));
  }

  /** What admission looks up for a pod with this spec. */
  static Stream<ObjectId> admittedWith(JsonNode spec, String namespace) {
    String account = spec.path("serviceAccount").asText("default");
    return Stream.of(
        Kind.SERVICE_ACCOUNT.named(namespace, spec.path("serviceAccountName").asText(account)),
        Kind.PRIORITY_CLASS.named("", spec.path("priorityClassName").asText()),
        Kind.RUNTIME_CLASS.named("", spec.path("runtimeClassName").asText()));
  }

  private static Stream<ObjectId> named(Reference reference, JsonNode spec, String namespace) {
    return spec.findValues(reference.key).stream()
        .filter(found -> !found.path("optional").asBoolean())
        .map(found -> reference.kind.named(namespace, found.path(reference.field).asText()));
  }
}
