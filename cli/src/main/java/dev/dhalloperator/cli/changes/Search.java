package dev.dhalloperator.cli.changes;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.util.stream.Collectors.toSet;

import dev.dhalloperator.cli.config.ManifestFiles;
import dev.dhalloperator.cli.frame.Input;
import dev.dhalloperator.dhall.DhallException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Finds the manifests and Dhall files that the operands lead to, on one side. */
final class Search {
  private static final Pattern MANIFEST_NAME = Pattern.compile("(?is).*\\.(ya?ml|json)");

  /**
   * Only a file that has this outside a comment is parsed, so that other tools' files are neither
   * slow nor fatal. JSON, which may be all on one line, has no comments.
   */
  private static final Pattern OURS =
      Pattern.compile(
          "(?m)^(?:\\{ ?\"[^\\n]*?|[^#\\n]*?)(kind[\"']?\\s*:\\s*[\"']?DhallConfig"
              + "|apiVersion[\"']?\\s*:\\s*[\"']?dhall-operator\\.dev)");

  /**
   * What a side holds.
   *
   * @param named the files that the user has named, and so takes for configs
   * @param unreadable files that should hold manifests, and cannot be read
   * @param unfinished Helm templates of a DhallConfig, and Kustomize patches of one
   */
  record Found(
      List<Manifest> manifests,
      SortedSet<Path> dhallFiles,
      Set<Path> named,
      SortedMap<Path, DhallException> unreadable,
      SortedSet<Path> unfinished) {

    /** Whether anything was found in a file. */
    boolean accountsFor(Path file) {
      return dhallFiles.contains(file)
          || unreadable.containsKey(file)
          || unfinished.contains(file)
          || manifests.stream().anyMatch(manifest -> manifest.file().equals(file));
    }
  }

  /** A file with a certain content. */
  private record Version(Path file, ByteBuffer content) {}

  private final Side side;
  private final Map<Version, List<Manifest>> read;
  private final Set<Path> expected;
  private final Map<Path, Set<Path>> patchesByFolder = new HashMap<>();
  private final Found found =
      new Found(
          new ArrayList<>(), new TreeSet<>(), new HashSet<>(), new TreeMap<>(), new TreeSet<>());

  Search(Side side) {
    this(side, new HashMap<>(), Set.of());
  }

  private Search(Side side, Map<Version, List<Manifest>> read, Set<Path> expected) {
    this.side = side;
    this.read = read;
    this.expected = expected;
  }

  /**
   * The search of the side that follows this one. A file that held a manifest here must be readable
   * there, whatever it now looks like, and one that is the same is not parsed again.
   */
  Search next(Side later) {
    return new Search(later, read, found.manifests().stream().map(Manifest::file).collect(toSet()));
  }

  Found run(List<Path> operands, Predicate<Path> passedOver) {
    SortedSet<Path> files = new TreeSet<>();
    for (Path operand : operands) {
      if (side.files().target(operand) instanceof Entry.File) {
        found.named().add(operand);
        files.add(operand);
      }
      files.addAll(side.files().filesUnder(operand, passedOver));
    }
    files.forEach(this::examine);
    return found;
  }

  private void examine(Path file) {
    String name = side.name(file);
    boolean wanted = found.named().contains(file) || expected.contains(file);
    try {
      if (name.endsWith(".dhall")) {
        if (side.files().target(file) instanceof Entry.File) {
          found.dhallFiles().add(file);
        }
      } else if (wanted || MANIFEST_NAME.matcher(name).matches()) {
        side.files()
            .peek(file)
            .ifPresent(bytes -> examine(file, new Input(name, bytes, Optional.empty()), wanted));
      }
    } catch (DhallException e) {
      found.unreadable().put(file, e);
    }
  }

  private void examine(Path file, Input input, boolean wanted) {
    if (!ManifestFiles.isManifest(input)) {
      found.dhallFiles().add(file);
      return;
    }
    // Dropping zero bytes lets the pattern see through UTF-16.
    String text = new String(input.bytes(), ISO_8859_1).replace("\0", "");
    if (!wanted && !(text.contains("hall") && OURS.matcher(text).find())) {
      return;
    }
    if (text.contains("{{") && isInChart(file)) {
      found.unfinished().add(file);
      return;
    }
    try {
      for (Manifest manifest : manifestsIn(file, input)) {
        if (isPatch(file)) {
          found.unfinished().add(file);
        } else {
          found.manifests().add(manifest);
        }
      }
      if (text.contains("patches")) {
        Patch.allIn(file, input.bytes()).stream()
            .filter(Patch::isOfConfigs)
            .forEach(patch -> found.unfinished().add(patch.file()));
      }
    } catch (DhallException e) {
      if (wanted || !text.contains("{{")) {
        throw e;
      }
      found.unfinished().add(file);
    }
  }

  private List<Manifest> manifestsIn(Path file, Input input) {
    return read.computeIfAbsent(
        new Version(file, ByteBuffer.wrap(input.bytes())),
        _ ->
            ManifestFiles.configsIn(input, _ -> {}).stream()
                .map(document -> new Manifest(file, document))
                .toList());
  }

  private boolean isInChart(Path file) {
    return foldersAbove(file)
        .filter(folder -> folder.endsWith("templates"))
        .anyMatch(
            folder ->
                side.files().target(folder.resolveSibling("Chart.yaml")) instanceof Entry.File);
  }

  /** Whether a kustomization has a file among its patches. */
  private boolean isPatch(Path file) {
    return foldersAbove(file)
        .anyMatch(
            folder -> patchesByFolder.computeIfAbsent(folder, this::patchesIn).contains(file));
  }

  private Set<Path> patchesIn(Path folder) {
    try {
      return Stream.of("kustomization.yaml", "kustomization.yml", "Kustomization")
          .map(folder::resolve)
          .flatMap(file -> side.files().read(file).map(bytes -> Patch.allIn(file, bytes)).stream())
          .flatMap(List::stream)
          .map(Patch::file)
          .collect(toSet());
    } catch (DhallException _) {
      // Its faults are for Kustomize to report.
      return Set.of();
    }
  }

  /** Up to the top of the repository. */
  private Stream<Path> foldersAbove(Path file) {
    List<Path> folders = new ArrayList<>();
    for (Path folder = file.getParent(); folder != null; folder = folder.getParent()) {
      folders.add(folder);
      if (side.files().target(folder) instanceof Entry.Folder above && above.isRepository()) {
        break;
      }
    }
    return folders.stream();
  }
}
