package dev.dhalloperator.cli.changes;

import static java.util.stream.Collectors.toSet;

import dev.dhalloperator.cli.changes.Outcome.Broken;
import dev.dhalloperator.cli.changes.Outcome.Library;
import dev.dhalloperator.cli.changes.Outcome.Rendered;
import dev.dhalloperator.cli.frame.Faults;
import dev.dhalloperator.cli.report.ConfigReport;
import dev.dhalloperator.cli.report.ConfigReport.State;
import dev.dhalloperator.cli.report.ObjectChange;
import dev.dhalloperator.dhall.DhallException;
import dev.dhalloperator.dhall.Json;
import dev.dhalloperator.manifests.KubernetesObject;
import dev.dhalloperator.manifests.ObjectId;
import dev.dhalloperator.manifests.PruneRules;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/**
 * Compares the Dhall files of the two sides. A file is known by its path. Between files that go and
 * files that come, the objects are followed, so that renaming, splitting or joining is no change.
 */
final class FileComparison {
  /** An object of a file that is a config on one side only. */
  private record Loose(Path file, KubernetesObject object) {}

  private final DhallFiles base;
  private final DhallFiles now;
  private final Predicate<Path> isEdited;
  private final List<ConfigReport> reports = new ArrayList<>();
  private final SortedMap<Path, List<KubernetesObject>> added = new TreeMap<>();
  private final SortedMap<Path, List<KubernetesObject>> removed = new TreeMap<>();
  private final Set<Path> lasting = new HashSet<>();

  FileComparison(DhallFiles base, DhallFiles now, Predicate<Path> isEdited) {
    this.base = base;
    this.now = now;
    this.isEdited = isEdited;
  }

  List<ConfigReport> reports() {
    NavigableSet<Path> files = new TreeSet<>(now.configs());
    files.addAll(now.broken());
    files.addAll(base.configs());
    base.broken().stream().filter(file -> !now.has(file)).forEach(files::add);
    files.forEach(this::compare);
    followLooseObjects();
    return reports;
  }

  /**
   * The edited files whose own objects change, although no report shows it, since the configs that
   * import them override or leave out what was edited.
   */
  List<Path> hiddenParts(List<ConfigReport> all) {
    Set<ObjectId> reported =
        all.stream()
            .flatMap(report -> report.changes().stream())
            .map(change -> change.id().withNamespace(""))
            .collect(toSet());
    return now.parts().stream()
        .filter(file -> !now.isPartOfManifest(file) && !lasting.contains(file))
        .filter(file -> base.has(file) && isEdited.test(file))
        .filter(
            file ->
                now.outcome(file) instanceof Rendered after
                    && base.outcome(file) instanceof Rendered before
                    && changes(before.objects(), after.objects()).stream()
                        .anyMatch(change -> !reported.contains(change.id().withNamespace(""))))
        .toList();
  }

  /** The edited files that were taken for libraries, and may be configs with a mistake. */
  List<Path> doubtfulLibraries() {
    return now.doubtful().stream()
        .filter(file -> !now.isNamed(file) && !base.configs().contains(file))
        .filter(isEdited)
        .toList();
  }

  private void compare(Path file) {
    if (!now.has(file)) {
      gone(file);
      return;
    }
    boolean named = now.isNamed(file);
    boolean isManifests = now.isPartOfManifest(file) || base.isPartOfManifest(file);
    if (!named && isManifests && !now.broken().contains(file)) {
      return;
    }
    switch (now.outcome(file)) {
      case Rendered objects -> rendered(file, objects);
      case Library _ when !named && now.isPart(file) -> gone(file);
      case Library(var fault, _) -> faulty(file, fault);
      case Broken(var fault) when !named && wasAsBroken(file, fault) ->
          reports.add(
              report(file, State.UNCOMPARED, List.of())
                  .withNote("it renders on neither side: " + Outcome.gist(fault)));
      case Broken(var fault) -> faulty(file, fault);
      case Outcome.Undecided(String why) ->
          reports.add(report(file, State.UNCOMPARED, List.of()).withNote(why));
    }
  }

  private void rendered(Path file, Rendered after) {
    switch (base.has(file) ? base.outcome(file) : null) {
      case Rendered before -> {
        lasting.add(file);
        reports.add(report(file, State.EXISTING, changes(before.objects(), after.objects())));
      }
      case Broken broken ->
          reports.add(report(file, State.UNCOMPARED, List.of()).withNote(broken.atTheBase()));
      case Outcome.Undecided(String why) ->
          reports.add(report(file, State.UNCOMPARED, List.of()).withNote(why));
      case Library(var fault, _) when now.isNamed(file) ->
          reports.add(
              report(file, State.UNCOMPARED, List.of()).withNote(new Broken(fault).atTheBase()));
      case null, default -> added.put(file, after.objects());
    }
  }

  private void gone(Path file) {
    switch (base.outcome(file)) {
      case Rendered before -> removed.put(file, before.objects());
      case Broken broken ->
          reports.add(report(file, State.REMOVED, List.of()).withNote(broken.atTheBase()));
      case Outcome.Undecided(String why) ->
          reports.add(report(file, State.REMOVED, List.of()).withNote(why));
      default -> {}
    }
  }

  private void faulty(Path file, DhallException fault) {
    State state = base.has(file) ? State.EXISTING : State.ADDED;
    reports.add(report(file, state, List.of()).withFaults(Faults.allOf(fault)));
  }

  /** Such a file may only lack a variable, or be a test of errors. This change did not break it. */
  private boolean wasAsBroken(Path file, DhallException fault) {
    return base.has(file)
        && !isEdited.test(file)
        && base.outcome(file) instanceof Broken(var before)
        && Outcome.gist(before).equals(Outcome.gist(fault));
  }

  private void followLooseObjects() {
    List<Loose> going = loose(removed, base);
    List<Loose> coming = loose(added, now);
    Map<Loose, Loose> earlier =
        Pairing.of(
            going,
            coming,
            it -> new Pairing.Traits(it.object().id(), it.file(), it.object().body()));
    Map<Path, List<Loose>> comingByFile = byFile(coming);
    added.forEach(
        (file, all) -> {
          List<Loose> own = comingByFile.getOrDefault(file, List.of());
          List<Loose> before = own.stream().map(earlier::get).filter(Objects::nonNull).toList();
          boolean isNew = before.isEmpty() && own.size() == all.size();
          var report =
              report(
                  file,
                  isNew ? State.ADDED : State.EXISTING,
                  changes(objects(before), objects(own)));
          reports.add(
              before.isEmpty() || report.changes().isEmpty()
                  ? report
                  : report.withNote("compared with " + names(before)));
        });
    Set<Loose> followed = new HashSet<>(earlier.values());
    byFile(going.stream().filter(it -> !followed.contains(it)).toList())
        .forEach(
            (file, left) ->
                reports.add(report(file, State.REMOVED, changes(objects(left), List.of()))));
  }

  /** The objects of some files, less those that they only gather from files that are compared. */
  private List<Loose> loose(Map<Path, List<KubernetesObject>> files, DhallFiles side) {
    List<Loose> loose = new ArrayList<>();
    LocalImports imports = side.side().imports();
    files.forEach(
        (file, objects) -> {
          Set<Json> gathered = new HashSet<>();
          if (!lasting.isEmpty() && !side.isNamed(file)) {
            for (Path part : imports.reachable(imports.of(file), side::isFollowed)) {
              if (lasting.contains(part) && side.outcome(part) instanceof Rendered rendered) {
                rendered.objects().forEach(object -> gathered.add(object.body()));
              }
            }
          }
          objects.stream()
              .filter(object -> !gathered.contains(object.body()))
              .forEach(object -> loose.add(new Loose(file, object)));
        });
    return loose;
  }

  /** Nothing says who applies a Dhall file, so only an object's own annotation keeps it. */
  private static List<ObjectChange> changes(
      List<KubernetesObject> before, List<KubernetesObject> after) {
    return ObjectChanges.of(
        before,
        after,
        object -> PruneRules.asksToStay(object.annotation(PruneRules.ANNOTATION).orElse("")));
  }

  private static Map<Path, List<Loose>> byFile(List<Loose> loose) {
    return loose.stream()
        .collect(Collectors.groupingBy(Loose::file, TreeMap::new, Collectors.toList()));
  }

  private static List<KubernetesObject> objects(List<Loose> loose) {
    return loose.stream().map(Loose::object).toList();
  }

  private String names(List<Loose> loose) {
    return String.join(", ", byFile(loose).keySet().stream().map(now.side()::name).toList());
  }

  private ConfigReport report(Path file, State state, List<ObjectChange> changes) {
    return ConfigReport.of(now.side().name(file), now.side().name(file), state, changes);
  }
}
