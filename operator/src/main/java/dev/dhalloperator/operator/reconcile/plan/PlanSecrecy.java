package dev.dhalloperator.operator.reconcile.plan;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toSet;

import dev.dhalloperator.dhall.Json;
import dev.dhalloperator.manifests.ObjectId;
import dev.dhalloperator.manifests.diff.Masking;
import dev.dhalloperator.manifests.diff.ObjectDiff;
import dev.dhalloperator.manifests.diff.Provenance;
import dev.dhalloperator.manifests.diff.ProvenanceMasking;
import dev.dhalloperator.manifests.diff.SecretFinder;
import dev.dhalloperator.operator.reconcile.inputs.RenderedConfig;
import dev.dhalloperator.operator.reconcile.outcome.Redactor;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Decides what a plan may show. A secret can be in the proposal, and it can be in a live object,
 * where it has come from the stored config or from an earlier one.
 */
final class PlanSecrecy {
  private final TracedObjects proposed;
  private final LiveSecrets live;
  private final Set<String> secretWords;
  private final SecretFinder knownSecrets;
  private final UnaryOperator<String> withoutWords;

  PlanSecrecy(TracedObjects proposed, LiveSecrets live) {
    this.proposed = proposed;
    this.live = live;
    List<TracedObjects> both = Stream.concat(Stream.of(proposed), live.render().stream()).toList();
    secretWords = both.stream().flatMap(each -> each.trace().secretWords()).collect(toSet());
    withoutWords = without(secretWords);
    // A database's user is often named like its Deployment, and would hide half of every diff.
    String names =
        both.stream()
            .flatMap(each -> each.manifests().keySet().stream())
            .flatMap(id -> Stream.of(id.name(), id.namespace()))
            .filter(name -> !secretWords.contains(name))
            .distinct()
            .collect(joining("/"));
    knownSecrets =
        new SecretFinder(
            both.stream()
                .flatMap(each -> each.trace().rendered().redactor().knownForms().stream())
                .filter(secret -> !names.contains(secret))
                .toList());
  }

  /** Blanks some words wherever they stand in a message. */
  static UnaryOperator<String> without(Set<String> words) {
    List<byte[]> secrets = words.stream().map(word -> word.getBytes(UTF_8)).toList();
    return new Redactor(secrets, List.of())::withoutSecrets;
  }

  /**
   * For the server's refusals. A policy or a webhook can repeat any value in its own words, and one
   * of the live object too, of which the proposal knows nothing.
   */
  Redactor ofRefusals() {
    RenderedConfig own = proposed.trace().rendered();
    if (!own.usesSecrets() && !live.holdsSecrets()) {
      return own.redactor();
    }
    return own.redactor()
        .after(live.render().map(last -> last.trace().rendered().redactor()).orElse(Redactor.NONE))
        .alsoHiding(
            Stream.concat(Stream.of(proposed), live.render().stream())
                .map(TracedObjects::trace)
                .flatMap(
                    trace ->
                        Stream.concat(
                            trace.secretValues(),
                            trace.rendered().redactor().knownForms().stream()))
                .collect(toSet()));
  }

  /** The name of an object or its namespace, as a plan may show it. */
  String name(String name) {
    return !name.isEmpty() && secretWords.contains(name) ? ObjectDiff.HIDDEN : name;
  }

  /** A message that names objects or fields, as a plan may show it. */
  String text(String text) {
    return withoutWords.apply(text);
  }

  /**
   * What the diff of an object must hide, or nothing if that is all of it.
   *
   * @param marked whether the live object has been applied by a config
   */
  Optional<Masking> masking(
      ObjectId id, Json.@Nullable Obj before, Json.@Nullable Obj after, boolean marked) {
    Optional<Provenance> next = proposed.provenance(id);
    if (next.isEmpty() && proposed.manifests().containsKey(id)) {
      return Optional.empty();
    }
    Optional<Provenance> last = live.render().flatMap(render -> render.provenance(id));
    List<Provenance> renders = Stream.concat(next.stream(), last.stream()).toList();
    var masking = new ProvenanceMasking(renders, knownSecrets);
    if (before == null || !isInDoubt(id, marked, last)) {
      return Optional.of(masking);
    }
    return renders.isEmpty()
        ? Optional.empty()
        : Optional.of(masking.doubting(before, next.isPresent() ? after : null));
  }

  /** Whether a live object may have a secret in a place that no render at hand tells of. */
  private boolean isInDoubt(ObjectId id, boolean marked, Optional<Provenance> last) {
    if (!live.tracked().contains(id)) {
      return marked;
    }
    // A key or name that is made of a secret is in another place once the secret has changed.
    boolean explained =
        live.isApplied() && last.filter(known -> known.secretWords().isEmpty()).isPresent();
    return live.holdsSecrets() && !explained;
  }
}
