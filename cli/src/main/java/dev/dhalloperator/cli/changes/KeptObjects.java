package dev.dhalloperator.cli.changes;

import dev.dhalloperator.manifests.KubernetesObject;
import dev.dhalloperator.manifests.ObjectId;
import dev.dhalloperator.manifests.PruneRules;
import dev.dhalloperator.manifests.schema.text.JsonPaths;
import java.util.List;

/** Which dropped objects the operator would keep, as far as that can be told with no cluster. */
final class KeptObjects {
  private KeptObjects() {}

  /** {@code rest} are the objects that its config still has. */
  static boolean stays(KubernetesObject dropped, List<KubernetesObject> rest) {
    ObjectId id = dropped.id();
    String annotation = dropped.annotation(PruneRules.ANNOTATION).orElse("");
    List<ObjectId> wanted = rest.stream().map(KubernetesObject::id).toList();
    if (wanted.stream().anyMatch(other -> holds(dropped, other))) {
      return true;
    }
    return annotation.isEmpty()
        ? PruneRules.isKeptByDefault(id)
            || wanted.stream().anyMatch(other -> isRegrouped(id, other))
        : PruneRules.asksToStay(annotation);
  }

  private static boolean holds(KubernetesObject container, ObjectId other) {
    return switch (container.id().group() + "/" + container.id().kind()) {
      case "/Namespace" -> other.namespace().equals(container.id().name());
      case "apiextensions.k8s.io/CustomResourceDefinition" ->
          other.group().equals(JsonPaths.text(container.body(), "spec", "group"))
              && other.kind().equals(JsonPaths.text(container.body(), "spec", "names", "kind"));
      default -> false;
    };
  }

  private static boolean isRegrouped(ObjectId id, ObjectId other) {
    return id.equals(new ObjectId(id.group(), other.kind(), other.namespace(), other.name()));
  }
}
