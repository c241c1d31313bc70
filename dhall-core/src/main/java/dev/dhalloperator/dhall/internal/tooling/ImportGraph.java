package dev.dhalloperator.dhall.internal.tooling;

import dev.dhalloperator.dhall.Dhall;
import dev.dhalloperator.dhall.DhallException;
import dev.dhalloperator.dhall.Diagnostic;
import dev.dhalloperator.dhall.Reason;
import dev.dhalloperator.dhall.internal.binary.Encoder;
import dev.dhalloperator.dhall.internal.imports.ExpressionLoader;
import dev.dhalloperator.dhall.internal.imports.cache.DiskCache;
import dev.dhalloperator.dhall.internal.imports.loaded.LoadedExpression;
import dev.dhalloperator.dhall.internal.imports.loaded.LoadedExpression.Dependency;
import dev.dhalloperator.dhall.internal.imports.location.ImportLocations;
import dev.dhalloperator.dhall.internal.printer.CharacterSet;
import dev.dhalloperator.dhall.internal.printer.Printer;
import dev.dhalloperator.dhall.internal.syntax.Children;
import dev.dhalloperator.dhall.internal.syntax.Expr;
import dev.dhalloperator.dhall.internal.syntax.ImportTarget;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SequencedMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** Answers questions about the imports of one expression. */
public final class ImportGraph {
  private final Dhall dhall;
  private final String name;
  private final byte[] source;
  private final @Nullable Path file;

  /** {@code file} is where the source is, if it is in a file; its relative imports start there. */
  public ImportGraph(Dhall dhall, String name, byte[] source, @Nullable Path file) {
    this.dhall = dhall;
    this.name = name;
    this.source = source;
    this.file = file;
  }

  /** The expression with each import's normal form in its place. */
  public String resolved(boolean ascii) {
    CharacterSet characters = ascii ? CharacterSet.ASCII : CharacterSet.UNICODE;
    return LoaderAccess.run(dhall, loader -> Printer.print(resolve(loader).expr(), characters));
  }

  /** The imports as they are written, in that order. None is read. */
  public List<String> immediate() {
    return LoaderAccess.run(
        dhall,
        loader -> {
          // Keyed by place, as a record's fields are held in the order of their labels.
          var found = new TreeMap<Integer, String>();
          collectWritten(loader.parse(name, source), found);
          return found.values().stream().distinct().toList();
        });
  }

  /** Every location that was read, each after its own imports. A cached pin has none. */
  public List<String> transitive() {
    return LoaderAccess.run(
        dhall, loader -> List.copyOf(edges(resolve(loader).dependencies()).keySet()));
  }

  /** The same, as a graph in Graphviz's language. */
  public String dot() {
    return LoaderAccess.run(
        dhall,
        loader -> {
          List<Dependency> direct = resolve(loader).dependencies();
          var dot = new StringBuilder("strict digraph {\n");
          appendNode(dot, name, locations(direct));
          edges(direct).reversed().forEach((parent, children) -> appendNode(dot, parent, children));
          return dot.append("}\n").toString();
        });
  }

  /**
   * What a cache needs to evaluate the expression offline.
   *
   * @param entries by file name; a pin's entry covers all that it imports, so only the outermost
   * @param unpinned the URLs that no pin covers, and that therefore no cache can answer
   */
  public record Export(Map<String, byte[]> entries, Set<String> unpinned) {}

  public Export export() {
    return LoaderAccess.run(
        dhall,
        loader -> {
          var export = new Export(new TreeMap<>(), new TreeSet<>());
          collectPins(resolve(loader).dependencies(), export, new HashSet<>());
          return export;
        });
  }

  private ExpressionLoader.Resolution resolve(ExpressionLoader loader) {
    return loader.resolveImports(loader.parse(name, source), file);
  }

  private static void collectWritten(Expr expr, Map<Integer, String> found) {
    if (expr instanceof Expr.Import written) {
      // Headers and passwords stay out, as they do of every other output.
      found.put(written.span().start(), ImportLocations.shown(written.target()));
      if (written.target() instanceof ImportTarget.Remote url && url.headers() != null) {
        collectWritten(url.headers(), found);
      }
    } else {
      Children.forEach(expr, child -> collectWritten(child, found));
    }
  }

  private static SequencedMap<String, List<String>> edges(List<Dependency> direct) {
    var edges = new LinkedHashMap<String, List<String>>();
    addEdges(direct, edges, new HashSet<>());
    return edges;
  }

  private static void addEdges(
      List<Dependency> imports, Map<String, List<String>> edges, Set<LoadedExpression> visited) {
    for (Dependency dependency : read(imports)) {
      List<Dependency> own = dependency.target().dependencies();
      if (visited.add(dependency.target())) {
        addEdges(own, edges, visited);
      }
      // One location can be met as a text or a cached pin, and again with its imports.
      edges.merge(
          ImportLocations.shown(dependency.location()),
          locations(own),
          (first, next) -> first.isEmpty() ? next : first);
    }
  }

  private static List<Dependency> read(List<Dependency> imports) {
    return imports.stream()
        .filter(dependency -> dependency.mode() != Expr.Mode.LOCATION)
        .sorted(Comparator.comparingInt(Dependency::offset))
        .toList();
  }

  private static List<String> locations(List<Dependency> imports) {
    return read(imports).stream()
        .map(dependency -> ImportLocations.shown(dependency.location()))
        .distinct()
        .toList();
  }

  private static void appendNode(StringBuilder dot, String parent, List<String> children) {
    dot.append("  ").append(quoted(parent)).append(";\n");
    for (String child : children) {
      dot.append("  ").append(quoted(parent)).append(" -> ").append(quoted(child)).append(";\n");
    }
  }

  private static String quoted(String text) {
    return '"' + text.replace("\\", "\\\\").replace("\"", "\\\"") + '"';
  }

  private static void collectPins(
      List<Dependency> imports, Export export, Set<LoadedExpression> visited) {
    for (Dependency dependency : read(imports)) {
      String hash = dependency.hash();
      if (hash != null) {
        export.entries().computeIfAbsent(DiskCache.PREFIX + hash, _ -> entry(dependency));
      } else if (visited.add(dependency.target())) {
        if (dependency.location() instanceof ImportTarget.Remote) {
          export.unpinned().add(ImportLocations.shown(dependency.location()));
        }
        collectPins(dependency.target().dependencies(), export, visited);
      }
    }
  }

  private static byte[] entry(Dependency pinned) {
    if (pinned.target().secret()) {
      throw new DhallException(
          Diagnostic.of(
              Reason.IMPORT_REFUSED,
              "cannot export " + ImportLocations.shown(pinned.location()) + ": it holds a secret"));
    }
    return Encoder.encodeAlphaNormalized(pinned.target().checked().expand());
  }
}
