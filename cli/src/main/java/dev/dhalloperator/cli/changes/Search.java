package dev.dhalloperator.cli.changes;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.util.stream.Collectors.toSet;

import dev.dhalloperator.cli.config.ManifestFiles;
import dev.dhalloperator.cli.frame.Input;
import dev.dhalloperator.dhall.DhallException;
import dev.dhalloperator.dhall.Json;
import dev.dhalloperator.manifests.schema.text.JsonPaths;
import dev.dhalloperator.manifests.yaml.YamlDocument;
import dev.dhalloperator.manifests.yaml.YamlReader;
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

  /** Only a file that has this is parsed, so that other tools' files are neither slow nor fatal. */
  private static final Pattern OURS =
      Pattern.compile(
          "(?m)^[^#\\n]*?(kind[\"']?\\s*:\\s*[\"']?DhallConfig"
              + "|apiVersion[\"']?\\s*:\\s*[\"']?dhall-operator\\.dev)");

  /**
   * What a side holds.
   *
   * @param named the files that the user has named, and so takes for configs
   * @param unreadable files that should hold manifests, and cannot be read
   * @param unfinished files with a DhallConfig that Helm or Kustomize has yet to complete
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
        if (isPatch(manifest)) {
          found.unfinished().add(file);
        } else {
          found.manifests().add(manifest);
        }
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

  /** A document without an expression, in a file that a kustomization has among its patches. */
  private boolean isPatch(Manifest manifest) {
    Path file = manifest.file();
    return JsonPaths.at(manifest.json(), "spec", "expression") instanceof Json.Null
        && foldersAbove(file).flatMap(this::patchesIn).anyMatch(file::equals);
  }

  private Stream<Path> patchesIn(Path folder) {
    return Stream.of("kustomization.yaml", "kustomization.yml", "Kustomization")
        .flatMap(name -> side.files().read(folder.resolve(name)).stream())
        .flatMap(bytes -> YamlReader.KUBECTL.read(side.name(folder), bytes).stream())
        .map(YamlDocument::value)
        .flatMap(
            kustomization ->
                Stream.concat(
                    JsonPaths.items(kustomization, "patches").stream()
                        .map(patch -> JsonPaths.text(patch, "path")),
                    JsonPaths.items(kustomization, "patchesStrategicMerge").stream()
                        .map(JsonPaths::text)))
        .flatMap(path -> Snapshot.inside(folder, path).stream());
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
