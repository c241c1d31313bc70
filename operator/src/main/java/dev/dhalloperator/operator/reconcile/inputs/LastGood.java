package dev.dhalloperator.operator.reconcile.inputs;

import static java.util.stream.Collectors.toMap;
import static java.util.stream.Collectors.toSet;

import dev.dhalloperator.manifests.ObjectId;
import dev.dhalloperator.operator.apply.Desired;
import dev.dhalloperator.operator.apply.ObjectFault;
import dev.dhalloperator.operator.reconcile.outcome.Redactor;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * Each object of a config as it was last applied. After an apply that stopped half-way they come
 * from more than one render.
 *
 * @param inTheWay those that status has named as what keeps the next render from being applied.
 *     Whoever deletes one of them is making room, so it is not created again
 */
public record LastGood(List<Part> parts, Set<ObjectId> inTheWay) {
  public static final LastGood NONE = new LastGood(List.of(), Set.of());

  /** Objects of one render, which knows the secrets that they may hold. */
  record Part(List<Desired> objects, Redactor redactor) {}

  public static LastGood of(List<Desired> objects, Redactor redactor) {
    return NONE.with(objects, redactor);
  }

  public boolean isEmpty() {
    return parts.isEmpty();
  }

  public Stream<Desired> objects() {
    return parts.stream().flatMap(part -> part.objects.stream());
  }

  /** Tells whether an object is one of these, by the very same manifest. */
  public Predicate<Desired> members() {
    Map<ObjectId, String> digests = objects().collect(toMap(Desired::id, Desired::digest));
    return object -> object.digest().equals(digests.get(object.id()));
  }

  /** Those of some objects that are {@link #members}. To write one of them is a repair. */
  public Set<ObjectId> idsAmong(List<Desired> others) {
    return others.stream().filter(members()).map(Desired::id).collect(toSet());
  }

  public Redactor redactor() {
    return Redactor.of(parts.stream().map(Part::redactor).toList());
  }

  /** With these in place of their earlier versions. */
  public LastGood with(List<Desired> newer, Redactor redactor) {
    Set<ObjectId> ids = newer.stream().map(Desired::id).collect(toSet());
    LastGood rest = without(ids);
    return newer.isEmpty()
        ? rest
        : new LastGood(
            Stream.concat(rest.parts.stream(), Stream.of(new Part(newer, redactor))).toList(),
            rest.inTheWay);
  }

  public LastGood without(Set<ObjectId> gone) {
    return new LastGood(
        parts.stream()
            .map(
                part ->
                    new Part(
                        part.objects.stream().filter(each -> !gone.contains(each.id())).toList(),
                        part.redactor))
            .filter(part -> !part.objects.isEmpty())
            .toList(),
        inTheWay.stream().filter(id -> !gone.contains(id)).collect(toSet()));
  }

  /** After the faults that have stopped an apply. */
  public LastGood obstructing(List<ObjectFault> faults) {
    Stream<ObjectId> named =
        faults.stream()
            .flatMap(
                fault ->
                    switch (fault) {
                      case ObjectFault.Immutable _, ObjectFault.Unchangeable _ ->
                          Stream.of(fault.id());
                      case ObjectFault.Crowded crowded -> crowded.holders().stream();
                      default -> Stream.empty();
                    });
    return new LastGood(parts, Stream.concat(inTheWay.stream(), named).collect(toSet()));
  }
}
