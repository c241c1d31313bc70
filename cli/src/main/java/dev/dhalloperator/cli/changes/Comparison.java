package dev.dhalloperator.cli.changes;

import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toSet;

import dev.dhalloperator.cli.changes.LocalImports.Edge;
import dev.dhalloperator.cli.changes.Search.Found;
import dev.dhalloperator.cli.config.LocalRenderer;
import dev.dhalloperator.cli.frame.CommandException;
import dev.dhalloperator.cli.frame.Invocation;
import dev.dhalloperator.cli.report.ConfigReport;
import dev.dhalloperator.cli.report.ConfigReport.State;
import dev.dhalloperator.dhall.DhallException;
import dev.dhalloperator.manifests.config.Variable;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** One run of {@code dhallctl changes}: finds the configs on both sides, and compares them. */
public final class Comparison {
  private static final int FILES_NAMED = 5;

  /** Keeps the base's pins out of the user's cache, where they would hide a pin that is stale. */
  private static final String BASE_SCOPE = "dhallctl changes";

  /**
   * What to compare, as the user typed it.
   *
   * @param source the folder that stands in for {@code spec.source}
   */
  public record Request(String revision, List<String> operands, Optional<String> source) {}

  private final Invocation call;
  private final Repository repository;
  private final String commit;
  private final Side base;
  private final Side now;
  private final Map<Path, Boolean> edited = new HashMap<>();

  private Comparison(Invocation call, Repository repository, String commit, Side base, Side now) {
    this.commit = commit;
    this.call = call;
    this.repository = repository;
    this.base = base;
    this.now = now;
  }

  /** Reports on every config, changed or not. What concerns no one config is a warning. */
  public static List<ConfigReport> run(Invocation call, Request request, LocalRenderer renderer) {
    Snapshot files = WorkingTree.snapshot();
    Path directory = files.real(call.path("").toAbsolutePath());
    Path first = files.real(directory.resolve(call.direct(request.operands().getFirst())));
    var repository = Repository.find(directory, nearestFolder(first), call.environment());
    String commit = repository.commit(request.revision());
    try (var baseTree = new BaseTree(repository, commit, files)) {
      var baseFiles = new Snapshot("base", baseTree::at);
      var imports = new LocalImports(files, call.bounds().evaluation());
      var comparison =
          new Comparison(
              call,
              repository,
              commit,
              Side.of(
                  call,
                  baseFiles,
                  directory,
                  renderer.scopedTo(BASE_SCOPE),
                  imports.among(baseFiles)),
              Side.of(call, files, directory, renderer, imports));
      List<ConfigReport> reports = comparison.compare(request);
      comparison.warn(
          "Git has no version of %s, so the base was given what is there now",
          baseTree.unversioned());
      return reports;
    }
  }

  private static Path nearestFolder(Path path) {
    Path parent = path.getParent();
    return Files.isDirectory(path) || parent == null ? path : nearestFolder(parent);
  }

  private List<ConfigReport> compare(Request request) {
    List<Path> operands = request.operands().stream().map(this::operand).toList();
    Optional<Path> source = request.source().map(this::sourceFolder);
    var search = new Search(base);
    Found before = search.run(operands, this::isLeftOut);
    Found after = search.next(now).run(operands, repository::ignores);
    after.manifests().forEach(manifest -> manifest.warnings().forEach(call::warn));

    Set<String> secrets = secretVariables(before, after);
    var baseManifests = new ManifestRenderer(base, source, repository.root(), secrets);
    var manifests = new ManifestRenderer(now, source, repository.root(), secrets);
    List<ConfigReport> reports =
        new ArrayList<>(
            new ManifestComparison(baseManifests, manifests, repository).of(before, after));

    var dhallFiles = new DhallFiles(now, after, importsOf(after, manifests));
    var baseFiles = new DhallFiles(base, before, importsOf(before, baseManifests));
    var files = new FileComparison(baseFiles, dhallFiles, this::isEdited);
    reports.addAll(files.reports());
    reports.addAll(unfinished(before, after));
    if (reports.isEmpty() && after.unfinished().isEmpty()) {
      throw CommandException.fault(
          "there is no DhallConfig, and no Dhall file with objects, in "
              + String.join(", ", request.operands()));
    }

    if (after.manifests().stream().anyMatch(manifests::assumesSource)) {
      call.warn("the top of this repository is assumed to be spec.source; --source DIR sets it");
    }
    warn("no DhallConfig is in %s", withoutConfigs(before, after));
    warn(
        "the objects of %s change, but not those of the configs that import them; name a file to"
            + " compare it by itself",
        files.hiddenParts(reports));
    warn(
        "taken for a library, since it is not only objects: %s; name a file to see why",
        files.doubtfulLibraries());
    warn(
        "a pin no longer matches %s, and the cache may hide the edit; run dhallctl freeze --all on"
            + " the importing file",
        stalePins(importsOf(after, manifests), dhallFiles.configs()));
    return inOrder(reports);
  }

  private List<Path> stalePins(List<Edge> ofManifests, Set<Path> configs) {
    List<Edge> used = new ArrayList<>(ofManifests);
    configs.forEach(file -> used.addAll(now.imports().of(file)));
    return Stream.concat(
            StalePins.among(used, now, editedImports(configs)).stream(),
            StalePins.amongTexts(used, now, this::isEdited).stream())
        .distinct()
        .toList();
  }

  private Path operand(String typed) {
    Path path = now.directory().resolve(call.direct(typed)).normalize();
    if (!path.startsWith(repository.root())) {
      path = now.files().real(path);
    }
    if (!path.startsWith(repository.root())) {
      throw CommandException.fault(typed + " is outside the repository at " + repository.root());
    }
    if (now.files().target(path) instanceof Entry.Absent
        && base.files().target(path) instanceof Entry.Absent) {
      throw CommandException.fault(typed + " is neither in the working tree nor at the base");
    }
    return path;
  }

  private Path sourceFolder(String typed) {
    Path path = now.directory().resolve(call.direct(typed)).normalize();
    if (!(now.files().target(path) instanceof Entry.Folder)
        && !(base.files().target(path) instanceof Entry.Folder)) {
      throw CommandException.fault(typed + " is not a folder");
    }
    return path;
  }

  private boolean isLeftOut(Path path) {
    return now.files().entry(path) instanceof Entry.Absent && repository.leavesOut(path);
  }

  private Set<Path> editedImports(Set<Path> configs) {
    return repository.touchedSince(commit).stream()
        .flatMap(
            path ->
                Stream.concat(Stream.of(path), now.files().filesUnder(path, _ -> false).stream()))
        .filter(file -> file.toString().endsWith(".dhall") && !configs.contains(file))
        .filter(this::isEdited)
        .collect(toSet());
  }

  private boolean isEdited(Path file) {
    return edited.computeIfAbsent(
        file,
        _ -> {
          try {
            return !content(base, file).equals(content(now, file));
          } catch (DhallException _) {
            return true;
          }
        });
  }

  private static Optional<ByteBuffer> content(Side side, Path file) {
    return side.files().read(file).map(ByteBuffer::wrap);
  }

  private static Set<String> secretVariables(Found before, Found after) {
    return Stream.concat(before.manifests().stream(), after.manifests().stream())
        .flatMap(manifest -> manifest.references().stream())
        .filter(Variable.Referenced::secret)
        .map(Variable.Referenced::name)
        .collect(toSet());
  }

  private static List<Edge> importsOf(Found found, ManifestRenderer renderer) {
    return found.manifests().stream().flatMap(one -> renderer.imports(one).stream()).toList();
  }

  /** A template that is edited may change anything. One that is not is only mentioned. */
  private List<ConfigReport> unfinished(Found before, Found after) {
    Map<Boolean, List<Path>> byEdit =
        Stream.concat(before.unfinished().stream(), after.unfinished().stream())
            .distinct()
            .sorted()
            .collect(Collectors.partitioningBy(this::isEdited));
    warn("a template or patch is not compared: %s", byEdit.getOrDefault(false, List.of()));
    return byEdit.getOrDefault(true, List.of()).stream()
        .map(now::name)
        .map(
            name ->
                ConfigReport.of(name, name, State.UNCOMPARED, List.of())
                    .withNote("it is edited, but a template or patch cannot be compared"))
        .toList();
  }

  private static List<Path> withoutConfigs(Found before, Found after) {
    return after.named().stream()
        .filter(file -> !before.accountsFor(file) && !after.accountsFor(file))
        .sorted()
        .toList();
  }

  /** Configs of the same name, as in the folders of two clusters, are told apart by their files. */
  private static List<ConfigReport> inOrder(List<ConfigReport> reports) {
    Map<String, Long> uses =
        reports.stream().collect(Collectors.groupingBy(ConfigReport::name, Collectors.counting()));
    return reports.stream()
        .sorted(Comparator.comparing(ConfigReport::file).thenComparing(ConfigReport::name))
        .map(
            it ->
                uses.getOrDefault(it.name(), 0L) == 1 || it.name().equals(it.file())
                    ? it
                    : new ConfigReport(
                        it.name() + " in " + it.file(),
                        it.file(),
                        it.state(),
                        it.sourceRevision(),
                        it.changes(),
                        it.omittedChanges(),
                        it.faults(),
                        it.notes()))
        .toList();
  }

  private void warn(String message, Collection<Path> files) {
    if (!files.isEmpty()) {
      String more =
          files.size() > FILES_NAMED ? " and " + (files.size() - FILES_NAMED) + " more" : "";
      String names = files.stream().limit(FILES_NAMED).map(now::name).collect(joining(", "));
      call.warn(message.replace("%s", names + more));
    }
  }
}
