package dev.dhalloperator.manifests;

import static dev.dhalloperator.manifests.RenderFaults.error;
import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import dev.dhalloperator.dhall.DhallException;
import dev.dhalloperator.dhall.Diagnostic;
import dev.dhalloperator.dhall.Json;
import dev.dhalloperator.dhall.ValuePath;
import dev.dhalloperator.manifests.patch.Merge;
import dev.dhalloperator.manifests.schema.text.JsonPaths;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** The objects of one text, while its patches find and change them. */
final class PatchedObjects {
  private static final ValuePath NAME = ValuePath.ROOT.field("metadata").field("name");
  private static final int MOST_LISTED = 5;

  private final ObjectReading reading;
  private final String defaultNamespace;
  private final boolean mayName;

  /** By the number that each got when it was added, and in that order. */
  private final Map<Integer, KubernetesObject> objects = new LinkedHashMap<>();

  private final Map<ObjectId, List<Integer>> namesakes = new HashMap<>();
  private final Map<ObjectId, Integer> lastAdded = new HashMap<>();
  private int added;

  /**
   * Starts with no objects.
   *
   * @param mayName whether the objects' names are known to owe nothing to a secret
   */
  PatchedObjects(ObjectReading reading, String defaultNamespace, boolean mayName) {
    this.reading = reading;
    this.defaultNamespace = defaultNamespace;
    this.mayName = mayName;
  }

  void add(KubernetesObject object) {
    namesakes.computeIfAbsent(object.id().withNamespace(""), _ -> new ArrayList<>()).add(added);
    lastAdded.put(object.id().placedIn(defaultNamespace), added);
    objects.put(added++, object);
  }

  /** kubectl applies both copies of an object that a text has twice, and so leaves the last. */
  void addOrReplace(KubernetesObject object) {
    Integer earlier = lastAdded.get(object.id().placedIn(defaultNamespace));
    if (earlier == null) {
      add(object);
    } else {
      objects.put(earlier, object);
    }
  }

  List<KubernetesObject> objects() {
    return List.copyOf(objects.values());
  }

  /**
   * Merges a patch into its object, or notes why not.
   *
   * @param isCertain false if another patch is faulty or undecided. This one may build on it, so it
   *     is only checked for having an object.
   */
  void apply(KubernetesObject patch, boolean isCertain) {
    List<Integer> targets = targetsOf(patch.id());
    if (targets.isEmpty()) {
      reading.fault(patch.source(), noTarget(patch.id()));
    } else if (isCertain && targets.size() > 1) {
      reading.fault(patch.source(), severalTargets(targets));
    } else if (isCertain) {
      merge(patch, targets.getFirst());
    }
  }

  private List<Integer> targetsOf(ObjectId patch) {
    List<Integer> targets = new ArrayList<>();
    for (int number : namesakes.getOrDefault(patch.withNamespace(""), List.of())) {
      reading.meter().step();
      KubernetesObject object = objects.get(number);
      if (object != null
          && (patch.namespace().isEmpty()
              || patch.equals(object.id().placedIn(defaultNamespace)))) {
        targets.add(number);
      }
    }
    return targets;
  }

  private void merge(KubernetesObject patch, int number) {
    KubernetesObject target = requireNonNull(objects.get(number));
    var merge = new Merge(target.body(), withoutAddress(patch));
    Optional<Json.Obj> result;
    try {
      result = merge.result();
    } catch (DhallException e) {
      e.diagnostics().forEach(each -> reading.faultInData(patch.source(), each));
      return;
    }
    reading.meter().check();
    if (result.isEmpty()) {
      objects.remove(number);
      return;
    }
    var source = new ObjectSource.Patched(target.source(), patch.source(), merge);
    reading
        .object(result.get(), target.path(), source)
        .ifPresent(patched -> objects.put(number, patched));
  }

  /** A patch's version and namespace serve to find its object, and do not convert or move it. */
  private static Json.Obj withoutAddress(KubernetesObject patch) {
    boolean removesNamespace =
        JsonPaths.members(patch.body(), "metadata").get("namespace") instanceof Json.Null;
    Map<String, Json> members =
        new LinkedHashMap<>((removesNamespace ? patch : patch.withNamespace("")).body().members());
    members.remove("apiVersion");
    return new Json.Obj(members);
  }

  private Diagnostic noTarget(ObjectId patch) {
    String wanted = reading.secrets().texts().isEmpty() ? patch.toString() : "such object";
    return error(NAME, "this patch finds no " + wanted + " in the YAML")
        .withHint(
            (mayName ? suggestion(patch) : Optional.<String>empty())
                .orElse("A patch finds its object by group, kind, name and namespace."));
  }

  private Optional<String> suggestion(ObjectId patch) {
    Predicate<ObjectId> sameKind =
        id -> id.group().equals(patch.group()) && id.kind().equals(patch.kind());
    Predicate<ObjectId> sameName = id -> id.name().equals(patch.name());
    List<ObjectId> ofKind = ids().filter(sameKind).toList();
    if (ofKind.stream().filter(sameName).anyMatch(id -> id.namespace().isEmpty())) {
      return Optional.of("The YAML gives it no namespace. Leave that out of the patch too.");
    }
    Optional<String> name =
        Spelling.nearest(patch.name(), ofKind.stream().map(ObjectId::name).toList());
    Optional<String> kind =
        Spelling.nearest(patch.kind(), ids().filter(sameName).map(ObjectId::kind).toList());
    return Stream.<Predicate<ObjectId>>of(
            sameKind.and(id -> name.equals(Optional.of(id.name()))),
            sameName.and(id -> kind.equals(Optional.of(id.kind()))))
        .flatMap(near -> ids().filter(near))
        .findFirst()
        .map(meant -> "Did you mean " + meant + "?")
        .or(() -> listing(ofKind.isEmpty() ? ids().filter(sameName).toList() : ofKind));
  }

  private Diagnostic severalTargets(List<Integer> targets) {
    List<ObjectId> ids =
        targets.stream().map(each -> requireNonNull(objects.get(each)).id()).toList();
    return error(NAME, "this patch finds " + ids.size() + " objects in the YAML")
        .withHint(
            "Set metadata.namespace to choose one."
                + listing(mayName ? ids : List.of()).map(" "::concat).orElse(""));
  }

  private Stream<ObjectId> ids() {
    return objects.values().stream().map(KubernetesObject::id);
  }

  private static Optional<String> listing(List<ObjectId> ids) {
    String end = ids.size() > MOST_LISTED ? " and " + (ids.size() - MOST_LISTED) + " more." : ".";
    return Optional.of(ids)
        .filter(all -> !all.isEmpty())
        .map(
            all ->
                all.stream()
                    .limit(MOST_LISTED)
                    .map(ObjectId::toString)
                    .collect(joining(", ", "The YAML has ", end)));
  }
}
