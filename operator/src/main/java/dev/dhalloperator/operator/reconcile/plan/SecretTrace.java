package dev.dhalloperator.operator.reconcile.plan;

import static java.util.stream.Collectors.toMap;

import dev.dhalloperator.dhall.DhallException;
import dev.dhalloperator.dhall.Json;
import dev.dhalloperator.manifests.ObjectId;
import dev.dhalloperator.manifests.diff.Decoys;
import dev.dhalloperator.manifests.diff.Provenance;
import dev.dhalloperator.operator.apply.Manifest;
import dev.dhalloperator.operator.cluster.Documents;
import dev.dhalloperator.operator.reconcile.inputs.ConfigRenders;
import dev.dhalloperator.operator.reconcile.inputs.RenderedConfig;
import dev.dhalloperator.operator.source.tree.SourceException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** Where the secrets of a render have gone in its objects. */
final class SecretTrace {
  private final RenderedConfig rendered;

  /** Each object as it is with decoys for the secrets, by its identity as it was written. */
  private final Map<ObjectId, Manifest> twins;

  private SecretTrace(RenderedConfig rendered, List<Manifest> decoys) {
    this.rendered = rendered;
    twins = new HashMap<>(decoys.stream().collect(toMap(Manifest::id, each -> each)));
    // A secret in a name changes the identity. A wrong guess of the twin only hides more.
    if (decoys.size() == rendered.manifests().size()) {
      for (int i = 0; i < decoys.size(); i++) {
        twins.putIfAbsent(rendered.manifests().get(i).id(), decoys.get(i));
      }
    }
  }

  /** Traces what a slot has just rendered. That takes a second render, if it used a secret. */
  static SecretTrace of(RenderedConfig rendered, ConfigRenders.Slot slot) {
    if (!rendered.usesSecrets()) {
      return new SecretTrace(rendered, rendered.manifests());
    }
    try {
      return new SecretTrace(
          rendered, slot.renderAgain(Decoys::in).stream().map(Manifest::of).toList());
    } catch (DhallException | SourceException needsTheRealSecrets) {
      return new SecretTrace(rendered, List.of());
    }
  }

  RenderedConfig rendered() {
    return rendered;
  }

  /** Nothing if the object does not come about without the real secrets. */
  Optional<Provenance> provenance(Manifest manifest) {
    return Optional.ofNullable(twins.get(manifest.id()))
        .map(twin -> Provenance.of(jsonOf(manifest), jsonOf(twin)));
  }

  /** The names and keys that are or may be made of a secret, and that a message may quote. */
  Stream<String> secretWords() {
    if (!rendered.usesSecrets()) {
      return Stream.empty();
    }
    return rendered.manifests().stream()
        .flatMap(
            manifest ->
                provenance(manifest)
                    .map(known -> known.secretWords().stream())
                    .orElseGet(() -> Stream.of(manifest.id().name(), manifest.id().namespace())));
  }

  /** The values that are or may be made of a secret. */
  Stream<String> secretValues() {
    if (!rendered.usesSecrets()) {
      return Stream.empty();
    }
    var noTwin = new Json.Obj(Map.of());
    return rendered.manifests().stream()
        .map(each -> provenance(each).orElseGet(() -> Provenance.of(jsonOf(each), noTwin)))
        .flatMap(Provenance::secretValues);
  }

  private static Json.Obj jsonOf(Manifest manifest) {
    return Documents.export(manifest.tree());
  }
}
