package dev.dhalloperator.cli.changes;

import dev.dhalloperator.cli.changes.Outcome.Broken;
import dev.dhalloperator.cli.changes.Outcome.Library;
import dev.dhalloperator.cli.changes.Outcome.Rendered;
import dev.dhalloperator.cli.changes.Outcome.Undecided;
import dev.dhalloperator.cli.changes.Search.Found;
import dev.dhalloperator.cli.frame.Faults;
import dev.dhalloperator.cli.report.Action;
import dev.dhalloperator.cli.report.ConfigReport;
import dev.dhalloperator.cli.report.ConfigReport.State;
import dev.dhalloperator.cli.report.ObjectChange;
import dev.dhalloperator.dhall.DhallException;
import dev.dhalloperator.manifests.KubernetesObject;
import dev.dhalloperator.manifests.config.Variable;
import dev.dhalloperator.manifests.schema.text.JsonPaths;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Compares the DhallConfigs of the two sides. A config is known by its namespace and name. */
record ManifestComparison(ManifestRenderer base, ManifestRenderer now, Repository repository) {
  List<ConfigReport> of(Found before, Found after) {
    Map<Manifest, Manifest> earlier =
        Pairing.of(
            before.manifests(),
            after.manifests(),
            manifest -> new Pairing.Traits(manifest.name(), manifest.file(), manifest.json()));
    List<ConfigReport> reports = new ArrayList<>();
    // What these files held may well be there still, so it does not count as removed.
    Set<Path> inDoubt = new HashSet<>(after.unreadable().keySet());
    inDoubt.addAll(after.unfinished());
    for (Manifest manifest : after.manifests()) {
      Manifest old = earlier.get(manifest);
      if (old == null && manifest.ifValid().isEmpty()) {
        inDoubt.add(manifest.file());
      }
      DhallException unread = old == null ? before.unreadable().get(manifest.file()) : null;
      Outcome outcome = now.render(manifest);
      Outcome was =
          old != null ? base.render(old) : unread != null ? new Broken(unread) : Rendered.NOTHING;
      reports.add(present(old, was, manifest, outcome));
    }
    Set<Manifest> paired = new HashSet<>(earlier.values());
    for (Manifest old : before.manifests()) {
      if (!paired.contains(old) && !inDoubt.contains(old.file())) {
        reports.add(removed(old));
      }
    }
    reports.addAll(ofWholeFiles(before, after));
    return reports;
  }

  private List<ConfigReport> ofWholeFiles(Found before, Found after) {
    List<ConfigReport> reports = new ArrayList<>();
    after
        .unreadable()
        .forEach(
            (file, fault) ->
                reports.add(bare(file, State.EXISTING).withFaults(Faults.allOf(fault))));
    before
        .unreadable()
        .forEach(
            (file, fault) -> {
              if (!(now.side().files().target(file) instanceof Entry.File)) {
                reports.add(bare(file, State.REMOVED).withNote(new Broken(fault).atTheBase()));
              }
            });
    return reports;
  }

  private ConfigReport present(@Nullable Manifest old, Outcome was, Manifest manifest, Outcome is) {
    State state = old == null && was instanceof Rendered ? State.ADDED : State.EXISTING;
    State unknown = state == State.ADDED ? state : State.UNCOMPARED;
    ConfigReport report =
        switch (is) {
          case Broken(var fault) when isElsewhere(manifest, was, fault) ->
              bare(manifest, unknown)
                  .withNote(
                      "its source seems to be another repository; give a checkout with --source DIR"
                          + "\n"
                          + Outcome.gist(fault));
          case Broken(var fault) -> bare(manifest, state).withFaults(Faults.allOf(fault));
          case Library(var fault, _) -> bare(manifest, state).withFaults(Faults.allOf(fault));
          case Undecided(String why) -> bare(manifest, unknown).withNote("not decided: " + why);
          case Rendered objects ->
              was instanceof Rendered oldObjects
                  ? compared(manifest, state, oldObjects, objects)
                  : bare(manifest, unknown).withNote(whyNot(was));
        };
    if (old != null && old.ifValid().isPresent() && manifest.ifValid().isPresent()) {
      report = withEdits(report, old, manifest);
    }
    return withAssumptions(report, manifest, is);
  }

  private ConfigReport compared(Manifest manifest, State state, Rendered before, Rendered after) {
    boolean prunes = JsonPaths.isTrue(manifest.setting("prune"));
    ConfigReport report =
        changes(
            manifest,
            state,
            before,
            after,
            object -> !prunes || KeptObjects.stays(object, after.objects()));
    if (!prunes && releases(report)) {
      report = report.withNote("what it drops is not deleted, since spec.prune is false");
    }
    for (String fixed : List.of("tag", "commit")) {
      String ref = JsonPaths.text(manifest.setting("source"), "git", "ref", fixed);
      if (!ref.isEmpty() && !report.changes().isEmpty()) {
        report =
            report.withNote(
                "it takes its files from the %s %s, and not from here".formatted(fixed, ref));
      }
    }
    return manifest.isPaused() && !report.changes().isEmpty()
        ? report.withNote("nothing is applied while it is suspended or in Plan mode")
        : report;
  }

  private ConfigReport removed(Manifest old) {
    Outcome was = base.render(old);
    boolean orphans = JsonPaths.text(old.setting("deletionPolicy")).equals("Orphan");
    boolean keeps = orphans || old.isPaused();
    ConfigReport report =
        was instanceof Rendered objects
            ? changes(
                old,
                State.REMOVED,
                objects,
                Rendered.NOTHING,
                object -> keeps || KeptObjects.stays(object, List.of()))
            : removedUnseen(old, keeps).withNote(whyNot(was));
    if (keeps) {
      String why = orphans ? "spec.deletionPolicy is Orphan" : "it is suspended or in Plan mode";
      report = report.withNote("its objects are not deleted, since " + why);
    }
    return withAssumptions(report, old, was);
  }

  /** The config stands for its unknown objects, so that their deletion does not pass unnoticed. */
  private ConfigReport removedUnseen(Manifest old, boolean keeps) {
    if (keeps || old.ifValid().isEmpty()) {
      return bare(old, State.REMOVED);
    }
    ObjectChange deletion = ObjectChanges.withoutDiff(Action.PRUNE, old.id());
    return ConfigReport.of(name(old), fileName(old), State.REMOVED, List.of(deletion))
        .withNote("its objects are deleted with it, and cannot be listed");
  }

  private ConfigReport changes(
      Manifest manifest,
      State state,
      Rendered before,
      Rendered after,
      Predicate<KubernetesObject> stays) {
    return ObjectChanges.between(before, after, stays, now.givenSecrets())
        .map(changes -> ConfigReport.of(name(manifest), fileName(manifest), state, changes))
        .orElseGet(
            () ->
                bare(manifest, State.UNCOMPARED)
                    .withNote("not decided: the sides need different variables; use --env"));
  }

  private static boolean releases(ConfigReport report) {
    return report.changes().stream().anyMatch(change -> change.action() == Action.RELEASE);
  }

  /** Whether files are missing because this repository was wrongly taken for the source. */
  private boolean isElsewhere(Manifest manifest, Outcome was, DhallException fault) {
    if (!now.assumesSource(manifest) || !now.findsNoFile(manifest, fault)) {
      return false;
    }
    return switch (repository.kinshipWith(
        JsonPaths.text(manifest.setting("source"), "git", "url"))) {
      case SAME -> false;
      case OTHER -> !(was instanceof Rendered before) || before.objects().isEmpty();
      case UNKNOWN -> was instanceof Broken(var before) && base.findsNoFile(manifest, before);
    };
  }

  private ConfigReport withEdits(ConfigReport report, Manifest old, Manifest manifest) {
    var edits = new SpecNotes(old, manifest);
    List<String> notes = new ArrayList<>(edits.ofInputs());
    boolean unseen = !notes.isEmpty() && report.changes().isEmpty() && report.faults().isEmpty();
    notes.addAll(edits.ofSettings());
    if (!old.file().equals(manifest.file()) && !report.changes().isEmpty()) {
      notes.add("compared with the config of this name in " + fileName(old));
    }
    notes.addAll(report.notes());
    return new ConfigReport(
        report.name(),
        report.file(),
        unseen ? State.UNCOMPARED : report.state(),
        report.sourceRevision(),
        report.changes(),
        report.omittedChanges(),
        report.faults(),
        notes);
  }

  private ConfigReport withAssumptions(ConfigReport report, Manifest manifest, Outcome outcome) {
    Map<String, String> given = now.side().manifests().variables();
    String open =
        manifest.references().stream()
            .map(Variable.Referenced::name)
            .filter(name -> !given.containsKey(name))
            .distinct()
            .collect(Collectors.joining(", "));
    return !open.isEmpty() && outcome instanceof Rendered
        ? report.withNote("compared without the value of " + open + ", which is in the cluster")
        : report;
  }

  private static String whyNot(Outcome was) {
    return switch (was) {
      case Broken broken -> broken.atTheBase();
      case Library(var fault, _) -> new Broken(fault).atTheBase();
      case Undecided(String why) -> "not decided at the base: " + why;
      case Rendered _ -> throw new IllegalArgumentException("The base renders.");
    };
  }

  private ConfigReport bare(Manifest manifest, State state) {
    return ConfigReport.of(name(manifest), fileName(manifest), state, List.of());
  }

  private ConfigReport bare(Path file, State state) {
    return ConfigReport.of(now.side().name(file), now.side().name(file), state, List.of());
  }

  private String name(Manifest manifest) {
    return Optional.of(manifest.name()).filter(name -> !name.isEmpty()).orElse(fileName(manifest));
  }

  private String fileName(Manifest manifest) {
    return now.side().name(manifest.file());
  }
}
