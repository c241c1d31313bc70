package dev.dhalloperator.cli.changes;

import dev.dhalloperator.cli.changes.LocalImports.Edge;
import dev.dhalloperator.cli.config.PackedFiles;
import dev.dhalloperator.dhall.DhallException;
import dev.dhalloperator.dhall.DhallValue;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * Finds edits that a pin hides. The cache answers for a pinned file without reading it, so such an
 * edit changes no object here, and fails wherever the cache is empty.
 */
final class StalePins {
  private StalePins() {}

  /**
   * The files that the imports lead to and that no longer have the hash they are pinned to.
   *
   * @param edited the Dhall files that differ from the base
   */
  static List<Path> among(List<Edge> imports, Side now, Set<Path> edited) {
    if (edited.isEmpty()) {
      return List.of();
    }
    LocalImports files = now.imports();
    List<Path> unpinned = files.reachable(imports, edge -> edge.pin().isEmpty());
    // A pinned package is opened only to look for an edit that is not accounted for.
    boolean accounted = new HashSet<>(unpinned).containsAll(edited);
    List<Path> reached = accounted ? unpinned : files.reachable(imports, _ -> true);
    List<Edge> edges = new ArrayList<>(imports);
    reached.forEach(file -> edges.addAll(files.of(file)));
    Set<Path> affected = leadingTo(edited, reached, files);
    return edges.stream()
        .filter(edge -> edge.pin().isPresent() && affected.contains(edge.file()))
        .distinct()
        .filter(edge -> !holds(edge, now))
        .map(Edge::file)
        .distinct()
        .sorted()
        .toList();
  }

  /** The same for the files that are pinned {@code as Text}, such as a vendor's YAML. */
  static List<Path> amongTexts(List<Edge> imports, Side now, Predicate<Path> isEdited) {
    LocalImports files = now.imports();
    Stream<Edge> further =
        files.reachable(imports, edge -> edge.pin().isEmpty()).stream()
            .flatMap(file -> files.of(file).stream());
    return Stream.concat(imports.stream(), further)
        .filter(edge -> edge.isText() && edge.pin().isPresent() && isEdited.test(edge.file()))
        .filter(edge -> !holds(edge, now))
        .map(Edge::file)
        .toList();
  }

  /** The edited files, and those among {@code all} that lead to one. */
  private static Set<Path> leadingTo(Set<Path> edited, List<Path> all, LocalImports files) {
    Set<Path> affected = new HashSet<>(edited);
    for (int known = -1; known != affected.size(); ) {
      known = affected.size();
      for (Path file : all.reversed()) {
        if (files.of(file).stream().anyMatch(edge -> affected.contains(edge.file()))) {
          affected.add(file);
        }
      }
    }
    return affected;
  }

  private static boolean holds(Edge edge, Side now) {
    try {
      Path file = Path.of(now.name(edge.file()));
      DhallValue value =
          edge.isText()
              ? now.dhall().evaluate(PackedFiles.importOf(file) + " as Text")
              : now.dhall().evaluateFile(file);
      return value.semanticHash().equals("sha256:" + edge.pin().orElseThrow());
    } catch (DhallException _) {
      return false;
    }
  }
}
