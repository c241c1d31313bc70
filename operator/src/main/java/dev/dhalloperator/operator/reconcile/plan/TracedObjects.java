package dev.dhalloperator.operator.reconcile.plan;

import static java.util.stream.Collectors.toMap;

import dev.dhalloperator.manifests.ObjectId;
import dev.dhalloperator.manifests.diff.Provenance;
import dev.dhalloperator.operator.apply.Desired;
import dev.dhalloperator.operator.apply.Manifest;
import java.util.Map;
import java.util.Optional;

/** A render's objects by their places in the cluster, and where its secrets have gone. */
record TracedObjects(Map<ObjectId, Manifest> manifests, SecretTrace trace) {
  static TracedObjects of(Draft draft, SecretTrace trace) {
    return new TracedObjects(
        draft.objects().stream().collect(toMap(Desired::id, Desired::manifest)), trace);
  }

  Optional<Provenance> provenance(ObjectId id) {
    return Optional.ofNullable(manifests.get(id)).flatMap(trace::provenance);
  }
}
