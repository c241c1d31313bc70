package dev.dhalloperator.operator.apply;

import static java.util.stream.Collectors.toMap;
import static java.util.stream.Collectors.toSet;

import dev.dhalloperator.manifests.ObjectId;
import dev.dhalloperator.manifests.Waves;
import dev.dhalloperator.operator.cluster.ApiException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** The waves of one apply, and what they mean for an object that needs a sibling. */
final class WaveOrder {
  /** Has all objects in one wave, whatever they say. */
  static final WaveOrder NONE = new WaveOrder(Map.of());

  private final Map<ObjectId, Integer> waves;
  private final int first;

  private WaveOrder(Map<ObjectId, Integer> waves) {
    this.waves = waves;
    first = waves.values().stream().min(Integer::compare).orElse(Waves.DEFAULT);
  }

  static WaveOrder of(List<Desired> objects) {
    return new WaveOrder(objects.stream().collect(toMap(Desired::id, Desired::wave)));
  }

  int waveOf(ObjectId id) {
    return waves.getOrDefault(id, Waves.DEFAULT);
  }

  /** Whether any wave comes before that of an object. */
  boolean followsAnother(ObjectId id) {
    return waveOf(id) > first;
  }

  /** Those of some siblings that can be changed before an object is, as any dropped one can. */
  Set<ObjectId> inTimeFor(ObjectId object, Set<ObjectId> siblings) {
    return siblings.stream().filter(sibling -> !isAfter(sibling, object)).collect(toSet());
  }

  /** Whether the object only lacks the answer of a webhook that an earlier wave is to start. */
  boolean awaitsEarlierWebhook(Step.Blocked blocked, Set<ObjectId> lifters) {
    return blocked.fault() instanceof ObjectFault.Refused(ObjectId id, ApiException refusal)
        && (refusal.unsafeMessage().contains("failed calling webhook")
            || refusal.isConversionFailure())
        && lifters.stream()
            .filter(lifter -> waves.containsKey(lifter) && !Containers.isContainer(lifter))
            .anyMatch(lifter -> isAfter(id, lifter));
  }

  /**
   * The fault of an object that needs a sibling which only a later wave creates.
   *
   * @param absent the objects that are yet to be created
   */
  Optional<ObjectFault> tooEarly(ObjectId id, Stream<ObjectId> needs, Set<ObjectId> absent) {
    return needs
        .filter(needed -> absent.contains(needed) && isAfter(needed, id))
        .sorted()
        .findFirst()
        .map(needed -> new ObjectFault.TooEarly(id, waveOf(id), needed, waveOf(needed)));
  }

  /**
   * The same faults, where no dry run shows them. The server takes a workload whose pods can never
   * start, and of an object that lacks both its kind and its Namespace it names only one.
   */
  List<ObjectFault> stranded(List<Desired> objects, Set<ObjectId> absent) {
    int last = absent.stream().mapToInt(this::waveOf).max().orElse(Integer.MIN_VALUE);
    return objects.stream()
        .filter(object -> object.wave() < last)
        .flatMap(object -> tooEarly(object.id(), needsOf(object), absent).stream())
        .toList();
  }

  private static Stream<ObjectId> needsOf(Desired object) {
    return Stream.concat(Containers.of(object.address()).stream(), PodNeeds.of(object));
  }

  private boolean isAfter(ObjectId one, ObjectId other) {
    return waves.containsKey(one) && waveOf(one) > waveOf(other);
  }
}
