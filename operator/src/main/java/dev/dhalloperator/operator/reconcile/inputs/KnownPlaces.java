package dev.dhalloperator.operator.reconcile.inputs;

import static java.util.stream.Collectors.toSet;

import dev.dhalloperator.dhall.DhallException;
import dev.dhalloperator.manifests.ObjectId;
import dev.dhalloperator.manifests.ObjectPart;
import dev.dhalloperator.manifests.PartPlace;
import dev.dhalloperator.operator.api.ConfigKey;
import dev.dhalloperator.operator.apply.Manifest;
import dev.dhalloperator.operator.apply.RefusedField;
import dev.dhalloperator.operator.cluster.ApiException;
import dev.dhalloperator.operator.reconcile.outcome.Failure;
import dev.dhalloperator.operator.reconcile.outcome.FailureWording;
import dev.dhalloperator.operator.reconcile.outcome.Outcome;
import dev.dhalloperator.operator.source.tree.SourceException;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.function.Function;

/**
 * The places of the refused fields of one render, kept so that a config that keeps failing is not
 * evaluated at each retry.
 */
final class KnownPlaces {
  /** How long a search that failed is not repeated. */
  private static final Duration PAUSE = Duration.ofMinutes(10);

  private final ConfigKey config;
  private final String targetNamespace;
  private final InstantSource clock;
  private final Map<ObjectPart, Optional<PartPlace>> known = new HashMap<>();
  private Instant pausedUntil = Instant.MIN;

  KnownPlaces(ConfigKey config, String targetNamespace, InstantSource clock) {
    this.config = config;
    this.targetNamespace = targetNamespace;
    this.clock = clock;
  }

  /** The outcome with the places that are known, or that {@code search} finds. */
  Outcome locate(
      Outcome outcome,
      RenderedConfig rendered,
      Function<Set<ObjectPart>, Map<ObjectPart, PartPlace>> search) {
    try {
      Map<RefusedField, ObjectPart> parts = new HashMap<>();
      for (RefusedField field : outcome.refusedFields()) {
        manifestOf(field.object(), rendered)
            .ifPresent(manifest -> parts.put(field, field.in(manifest)));
      }
      learn(
          parts.values().stream().filter(part -> !known.containsKey(part)).collect(toSet()),
          search);
      Map<RefusedField, PartPlace> places = new HashMap<>();
      parts.forEach(
          (field, part) ->
              known
                  .getOrDefault(part, Optional.empty())
                  .ifPresent(place -> places.put(field, rendered.redactor().safe(place))));
      return outcome.placed(places);
    } catch (CancellationException e) {
      throw e;
    } catch (RuntimeException | OutOfMemoryError | StackOverflowError e) {
      FailureWording.logBug(e, config);
      return outcome;
    }
  }

  private void learn(
      Set<ObjectPart> parts, Function<Set<ObjectPart>, Map<ObjectPart, PartPlace>> search) {
    if (parts.isEmpty() || clock.instant().isBefore(pausedUntil)) {
      return;
    }
    pausedUntil = clock.instant().plus(PAUSE);
    try {
      Map<ObjectPart, PartPlace> found = search.apply(parts);
      parts.forEach(part -> known.put(part, Optional.ofNullable(found.get(part))));
      pausedUntil = Instant.MIN;
    } catch (DhallException | SourceException | ApiException | Failure e) {
      // The refusal is what the user must hear of, with or without its place.
    }
  }

  /** The server's name for an object has the namespace that it went to, or none. */
  private Optional<Manifest> manifestOf(ObjectId placed, RenderedConfig rendered) {
    List<Manifest> namesakes =
        rendered.manifests().stream()
            .filter(each -> each.id().withNamespace(placed.namespace()).equals(placed))
            .toList();
    return namesakes.stream()
        .filter(each -> each.id().equals(placed))
        .findFirst()
        .or(
            () ->
                namesakes.stream()
                    .filter(
                        each ->
                            placed.namespace().isEmpty()
                                || (each.id().namespace().isEmpty()
                                    && placed.namespace().equals(targetNamespace)))
                    .findFirst());
  }
}
