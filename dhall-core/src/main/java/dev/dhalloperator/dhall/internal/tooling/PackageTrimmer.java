package dev.dhalloperator.dhall.internal.tooling;

import static java.util.Objects.requireNonNullElse;

import dev.dhalloperator.dhall.DhallException;
import dev.dhalloperator.dhall.Limits;
import dev.dhalloperator.dhall.internal.limits.Budget;
import dev.dhalloperator.dhall.internal.parser.Parser;
import dev.dhalloperator.dhall.internal.printer.Printer;
import dev.dhalloperator.dhall.internal.syntax.Children;
import dev.dhalloperator.dhall.internal.syntax.Expr;
import dev.dhalloperator.dhall.internal.syntax.Fields;
import dev.dhalloperator.dhall.internal.syntax.ImportTarget;
import dev.dhalloperator.dhall.internal.syntax.Span;
import java.nio.file.Path;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Stream;

/**
 * Cuts a generated package of schemas down to what some other files use of it.
 *
 * <p>The package may reach those files through any function or record, so they are taken to use
 * each of its names that they select from anything. Within the package, uses are followed exactly.
 * That is a guess, so the caller must check the result.
 */
public final class PackageTrimmer {
  private final Map<String, SourceFile> files;
  private final String openUnion;
  private final Map<String, Module> modules = new TreeMap<>();
  private final Set<String> selected = new HashSet<>();
  private final Set<Use> seen = new HashSet<>();

  /** For each record and union that is only taken apart, the labels that are taken. */
  private final IdentityHashMap<Expr, Set<String>> parts = new IdentityHashMap<>();

  private final Set<Expr> whole = Collections.newSetFromMap(new IdentityHashMap<>());

  private boolean pinsFiles;

  /**
   * A package that has been cut down.
   *
   * @param files those of the package that are needed, without comments and with a line for each
   *     definition
   * @param pinsFiles whether the other files pin a local one, whose hash may now be another
   */
  public record Result(Map<String, String> files, boolean pinsFiles) {}

  private record Use(String file, String variable, List<String> path) {}

  /** One file of the package, whose {@code let}s all have different names. */
  private static final class Module {
    final String path;
    final Map<String, Expr.Binding> bindings = new LinkedHashMap<>();
    final Set<String> used = new HashSet<>();
    final Expr body;

    Module(String path, Expr expr) {
      this.path = path;
      Expr rest = expr;
      while (rest instanceof Expr.Let let) {
        let.bindings().forEach(binding -> bindings.put(binding.name(), binding));
        rest = let.body();
      }
      body = rest;
    }
  }

  private PackageTrimmer(Map<String, SourceFile> files, String openUnion) {
    this.files = files;
    this.openUnion = openUnion;
  }

  /**
   * Cuts a package down, unless one of its files is imported as a text.
   *
   * @param generated the package, by path
   * @param users the other files, by path from the same folder; those that are no Dhall are skipped
   * @param openUnion the name of a union that need have only the alternatives that are selected
   */
  public static Optional<Result> trim(
      Map<String, SourceFile> generated,
      Map<String, SourceFile> users,
      String openUnion,
      Limits limits) {
    return Budget.run(limits, () -> new PackageTrimmer(generated, openUnion).trimFor(users));
  }

  private Optional<Result> trimFor(Map<String, SourceFile> users) {
    var entries = new TreeSet<String>();
    var verbatim = new TreeSet<String>();
    users.forEach(
        (path, file) -> {
          try {
            Expr expr = Parser.parse(file.source());
            noteSelections(expr);
            for (ImportSite site : ImportSite.allIn(expr)) {
              Expr.Import written = site.written();
              Optional<String> target =
                  SourceFile.relativePath(written).map(relative -> beside(path, relative));
              switch (written.mode()) {
                case CODE -> target.ifPresent(entries::add);
                case TEXT, BYTES -> target.ifPresent(verbatim::add);
                case LOCATION -> {}
              }
            }
          } catch (DhallException _) {
            // It is imported as a text.
          }
        });
    if (!Collections.disjoint(verbatim, files.keySet())) {
      return Optional.empty();
    }
    entries.retainAll(files.keySet());
    entries.forEach(path -> useFile(path, List.of()));
    var trimmed = new TreeMap<String, String>();
    modules.forEach((path, module) -> trimmed.put(path, source(module)));
    return Optional.of(new Result(trimmed, pinsFiles));
  }

  private void noteSelections(Expr expr) {
    switch (expr) {
      case Expr.Field field -> selected.add(field.label());
      case Expr.Project projection -> selected.addAll(projection.labels());
      case Expr.Import written ->
          pinsFiles |= written.hash() != null && written.target() instanceof ImportTarget.Local;
      default -> {}
    }
    Children.forEach(expr, this::noteSelections);
  }

  private static String beside(String file, String relative) {
    return Path.of(file).resolveSibling(relative).normalize().toString();
  }

  private void useFile(String file, List<String> path) {
    SourceFile source = files.get(file);
    if (source == null || !seen.add(new Use(file, "", path))) {
      return;
    }
    Module module =
        modules.computeIfAbsent(file, _ -> new Module(file, Parser.parse(source.source())));
    if (path.isEmpty() && module.body instanceof Expr.RecordLiteral exports) {
      useSelected(module, exports, exports.fields());
    } else {
      use(module, module.body, path);
    }
  }

  private void useSelected(Module module, Expr container, Fields<?> members) {
    parts.computeIfAbsent(container, _ -> new HashSet<>());
    members.labels().stream()
        .filter(selected::contains)
        .forEach(label -> use(module, container, List.of(label)));
  }

  /** Notes that the part of an expression at a path of labels is needed. */
  private void use(Module module, Expr expr, List<String> path) {
    switch (expr) {
      case Expr.Field field ->
          use(
              module,
              field.record(),
              Stream.concat(Stream.of(field.label()), path.stream()).toList());
      case Expr.Var variable -> useVariable(module, variable.name(), path);
      case Expr.Import written ->
          SourceFile.relativePath(written)
              .ifPresent(file -> useFile(beside(module.path, file), path));
      case Expr.RecordLiteral record when !path.isEmpty() ->
          usePart(module, record, Optional.ofNullable(record.fields().get(path.getFirst())), path);
      case Expr.UnionType union when !path.isEmpty() ->
          usePart(
              module,
              union,
              requireNonNullElse(union.alternatives().get(path.getFirst()), Optional.empty()),
              path);
      default -> {
        whole.add(expr);
        Children.forEach(expr, child -> use(module, child, List.of()));
      }
    }
  }

  private void usePart(Module module, Expr container, Optional<Expr> part, List<String> path) {
    parts.computeIfAbsent(container, _ -> new HashSet<>()).add(path.getFirst());
    part.ifPresent(inner -> use(module, inner, path.subList(1, path.size())));
  }

  private void useVariable(Module module, String name, List<String> path) {
    Expr.Binding binding = module.bindings.get(name);
    if (binding == null || !seen.add(new Use(module.path, name, path))) {
      return;
    }
    module.used.add(name);
    if (binding.value() instanceof Expr.UnionType union) {
      if (name.equals(openUnion)) {
        useSelected(module, union, union.alternatives());
      } else {
        use(module, union, List.of());
      }
    } else {
      use(module, binding.value(), path);
    }
  }

  /**
   * A CRD repeats a pod's types wherever it has a pod, so equal definitions become one, with a
   * short name.
   */
  private String source(Module module) {
    var source = new StringBuilder();
    var byValue = new HashMap<String, String>();
    var renamed = new HashMap<String, String>();
    for (Expr.Binding binding : module.bindings.values()) {
      if (module.used.contains(binding.name())) {
        String value = Printer.oneLine(trimmed(binding.value(), renamed));
        if (!byValue.containsKey(value)) {
          byValue.put(value, "_" + byValue.size());
          source.append("let " + byValue.get(value) + " = " + value + "\n");
        }
        renamed.put(binding.name(), byValue.get(value));
      }
    }
    String body = Printer.oneLine(trimmed(module.body, renamed));
    return source + (source.isEmpty() ? "" : "in ") + body + "\n";
  }

  private Expr trimmed(Expr expr, Map<String, String> renamed) {
    Set<String> labels = whole.contains(expr) ? null : parts.get(expr);
    Expr narrowed =
        switch (expr) {
          case Expr.RecordLiteral record when labels != null ->
              new Expr.RecordLiteral(Span.NONE, only(labels, record.fields()), List.of());
          case Expr.UnionType union when labels != null ->
              new Expr.UnionType(Span.NONE, only(labels, union.alternatives()), List.of());
          case Expr.Var name when renamed.containsKey(name.name()) ->
              new Expr.Var(Span.NONE, renamed.get(name.name()), 0, name.slot());
          default -> expr;
        };
    return Children.map(narrowed, child -> trimmed(child, renamed));
  }

  private static <T> Fields<T> only(Set<String> labels, Fields<T> all) {
    var kept = new Fields.Builder<T>();
    for (int index = 0; index < all.size(); index++) {
      if (labels.contains(all.label(index))) {
        kept.add(all.label(index), all.value(index));
      }
    }
    return kept.build();
  }
}
