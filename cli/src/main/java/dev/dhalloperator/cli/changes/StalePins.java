package dev.dhalloperator.cli.changes;

import dev.dhalloperator.cli.changes.LocalImports.Edge;
import dev.dhalloperator.dhall.DhallException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;

/**
 * Finds edits that a pin hides. The cache answers for a pinned file without reading it, so such an
 * edit changes no object here, and fails wherever the cache is empty.
 */
final class StalePins {
  private StalePins() {}

  /** The files that the imports lead to and that no longer have the hash they are pinned to. */
  static List<Path> among(List<Edge> imports, Side now, Predicate<Path> isEdited) {
    List<Edge> edges = new ArrayList<>(imports);
    now.imports().reachable(imports).forEach(file -> edges.addAll(now.imports().of(file)));
    return edges.stream()
        .filter(edge -> edge.pin().isPresent())
        .distinct()
        .filter(edge -> now.imports().reachable(List.of(edge)).stream().anyMatch(isEdited))
        .filter(edge -> !holds(edge, now))
        .map(Edge::file)
        .distinct()
        .sorted(Comparator.naturalOrder())
        .toList();
  }

  private static boolean holds(Edge edge, Side now) {
    try {
      String hash = now.dhall().evaluateFile(Path.of(now.name(edge.file()))).semanticHash();
      return hash.equals("sha256:" + edge.pin().orElseThrow());
    } catch (DhallException _) {
      return false;
    }
  }
}
