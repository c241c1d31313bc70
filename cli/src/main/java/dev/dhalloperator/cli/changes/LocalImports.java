package dev.dhalloperator.cli.changes;

import dev.dhalloperator.dhall.DhallException;
import dev.dhalloperator.dhall.Limits;
import dev.dhalloperator.dhall.internal.tooling.SourceFile;
import dev.dhalloperator.dhall.internal.tooling.SourceFile.RelativeImport;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;

/**
 * Which of one side's files import which. It goes by their text, since an evaluation does not read
 * a file that the cache answers for, or any file after a fault.
 */
final class LocalImports {
  /** An import of a file, and the hash that it is held to. */
  record Edge(Path file, Optional<String> pin, boolean isText) {}

  private final Snapshot files;
  private final Limits limits;
  private final Map<ByteBuffer, List<RelativeImport>> byContent;
  private final Map<Path, List<Edge>> byFile = new HashMap<>();

  LocalImports(Snapshot files, Limits limits) {
    this(files, limits, new HashMap<>());
  }

  private LocalImports(
      Snapshot files, Limits limits, Map<ByteBuffer, List<RelativeImport>> byContent) {
    this.files = files;
    this.limits = limits;
    this.byContent = byContent;
  }

  /** For the other side. A file that is the same on both is parsed once. */
  LocalImports among(Snapshot others) {
    return new LocalImports(others, limits, byContent);
  }

  /** The imports of a file. One that cannot be read has none; rendering it will say why. */
  List<Edge> of(Path file) {
    return byFile.computeIfAbsent(file, this::read);
  }

  private List<Edge> read(Path file) {
    try {
      return files.read(file).map(source -> of(source, Snapshot.folderOf(file))).orElse(List.of());
    } catch (DhallException _) {
      return List.of();
    }
  }

  /** The imports of a text, as if it were in a folder. */
  List<Edge> of(byte[] source, Path folder) {
    List<Edge> edges = new ArrayList<>();
    for (RelativeImport written :
        byContent.computeIfAbsent(ByteBuffer.wrap(source), _ -> parse(source))) {
      Snapshot.inside(folder, written.path())
          .ifPresent(file -> edges.add(new Edge(file, written.pin(), written.isText())));
    }
    return edges;
  }

  private List<RelativeImport> parse(byte[] source) {
    try {
      return new SourceFile("", source, limits).relativeSites();
    } catch (DhallException _) {
      return List.of();
    }
  }

  /**
   * Adds to a set all code that these imports lead to, and returns the files that are new in it.
   *
   * @param followed picks the imports that count
   */
  List<Path> addReachable(List<Edge> imports, Predicate<Edge> followed, Set<Path> reached) {
    List<Path> added = new ArrayList<>();
    Deque<Edge> ahead = new ArrayDeque<>(imports);
    while (!ahead.isEmpty()) {
      Edge edge = ahead.removeFirst();
      if (!edge.isText() && followed.test(edge) && reached.add(edge.file())) {
        added.add(edge.file());
        ahead.addAll(of(edge.file()));
      }
    }
    return added;
  }

  List<Path> reachable(List<Edge> imports, Predicate<Edge> followed) {
    return addReachable(imports, followed, new HashSet<>());
  }

  /** The files in an order in which each comes before all that it leads to. */
  List<Path> importersFirst(Set<Path> wanted, Predicate<Edge> followed) {
    var search = new DepthFirst(followed);
    wanted.forEach(file -> search.visit(file, 0));
    return search.finished.reversed().stream().filter(wanted::contains).toList();
  }

  private final class DepthFirst {
    private final Predicate<Edge> followed;
    private final Set<Path> visited = new HashSet<>();
    private final List<Path> finished = new ArrayList<>();

    DepthFirst(Predicate<Edge> followed) {
      this.followed = followed;
    }

    void visit(Path file, int depth) {
      if (depth <= limits.nesting() && visited.add(file)) {
        for (Edge edge : of(file)) {
          if (!edge.isText() && followed.test(edge)) {
            visit(edge.file(), depth + 1);
          }
        }
        finished.add(file);
      }
    }
  }
}
