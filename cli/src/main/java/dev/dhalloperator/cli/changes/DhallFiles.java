package dev.dhalloperator.cli.changes;

import dev.dhalloperator.cli.changes.LocalImports.Edge;
import dev.dhalloperator.cli.changes.Outcome.Broken;
import dev.dhalloperator.cli.changes.Outcome.Library;
import dev.dhalloperator.cli.changes.Outcome.Rendered;
import dev.dhalloperator.cli.changes.Search.Found;
import dev.dhalloperator.cli.config.LocalRenderer;
import dev.dhalloperator.dhall.DhallException;
import dev.dhalloperator.dhall.DhallType;
import dev.dhalloperator.dhall.DhallValue;
import dev.dhalloperator.manifests.sops.DecryptionFaults;
import java.nio.file.Path;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Set;
import java.util.TreeSet;

/**
 * Tells which of one side's Dhall files are configs. A file is one if the user has named it, or if
 * it gives objects and is not a part of another config.
 */
final class DhallFiles {
  /** What a value's type shows it to hold, outside of any object. */
  private enum Content {
    OBJECTS,
    HELPERS
  }

  private static final List<String> OBJECT_FIELDS = List.of("apiVersion", "kind", "metadata");

  private final Side side;
  private final Found found;
  private final Map<Path, Outcome> outcomes = new HashMap<>();
  private final NavigableSet<Path> configs = new TreeSet<>();
  private final NavigableSet<Path> broken = new TreeSet<>();
  private final Reach ofManifests = new Reach();
  private final Reach ofConfigs = new Reach();
  private final Reach ofBroken = new Reach();
  private final Reach ofLibraries = new Reach();

  /** {@code used} are the imports of the side's manifests. */
  DhallFiles(Side side, Found found, List<Edge> used) {
    this.side = side;
    this.found = found;
    if (found.named().containsAll(found.dhallFiles())) {
      configs.addAll(found.dhallFiles());
      return;
    }
    ofManifests.add(used);
    for (Path file : side.imports().importersFirst(found.dhallFiles(), this::isFollowed)) {
      if (isNamed(file) || !isPart(file)) {
        sort(file);
      }
    }
  }

  private void sort(Path file) {
    Outcome outcome = outcome(file);
    List<Edge> imports = side.imports().of(file);
    if (isNamed(file)
        || outcome instanceof Outcome.Undecided
        || (outcome instanceof Rendered all && !all.objects().isEmpty())) {
      configs.add(file);
      (outcome instanceof Rendered ? ofConfigs : ofBroken).add(imports);
    } else if (outcome instanceof Broken) {
      // Its importer has the same fault.
      if (!ofBroken.has(file)) {
        broken.add(file);
      }
      ofBroken.add(imports);
    } else {
      ofLibraries.add(imports);
    }
  }

  /** A pinned package elsewhere can have a thousand files, and does not import the user's. */
  boolean isFollowed(Edge edge) {
    return edge.pin().isEmpty() || has(edge.file());
  }

  NavigableSet<Path> configs() {
    return configs;
  }

  /** The files that may or may not be configs, since they have faults. */
  NavigableSet<Path> broken() {
    return broken;
  }

  /** The files that were found and that a config imports. */
  List<Path> parts() {
    return found.dhallFiles().stream().filter(file -> !isNamed(file) && isPart(file)).toList();
  }

  /** The files that were taken for libraries, although they have objects in them. */
  List<Path> doubtful() {
    return found.dhallFiles().stream()
        .filter(file -> outcomes.get(file) instanceof Library library && library.isDoubtful())
        .toList();
  }

  boolean has(Path file) {
    return found.dhallFiles().contains(file);
  }

  boolean isNamed(Path file) {
    return found.named().contains(file);
  }

  boolean isPart(Path file) {
    return ofConfigs.has(file) || ofManifests.has(file);
  }

  boolean isPartOfManifest(Path file) {
    return ofManifests.has(file);
  }

  Side side() {
    return side;
  }

  Outcome outcome(Path file) {
    return outcomes.computeIfAbsent(file, this::render);
  }

  private Outcome render(Path file) {
    DhallValue value;
    try {
      value = side.dhall().evaluateFile(Path.of(side.name(file)));
    } catch (DhallException e) {
      return new Broken(e);
    }
    try {
      LocalRenderer local = side.manifests();
      return Rendered.of(
          local.renderer().renderer().render(value, local.keys()).encrypted().masked());
    } catch (DhallException e) {
      return switch (e.reason()) {
        case RENDER_ERROR ->
            DecryptionFaults.isOne(e.diagnostics().getFirst())
                ? new Broken(e)
                : unrendered(file, value, e);
        case UNDECIDED -> Outcome.Undecided.of(e, "");
        default -> new Broken(e);
      };
    }
  }

  private Outcome unrendered(Path file, DhallValue value, DhallException fault) {
    if (ofLibraries.has(file) || ofBroken.has(file) || isPart(file)) {
      return new Library(fault, false);
    }
    Set<Content> contents = EnumSet.noneOf(Content.class);
    survey(value.type(), contents);
    return contents.equals(Set.of(Content.OBJECTS))
        ? new Broken(fault)
        : new Library(fault, contents.contains(Content.OBJECTS));
  }

  private static void survey(DhallType type, Set<Content> contents) {
    if (contents.size() == Content.values().length) {
      return;
    }
    switch (type.kind()) {
      case LIST, OPTIONAL -> survey(type.element(), contents);
      case UNION -> {
        Set<Content> any = EnumSet.noneOf(Content.class);
        type.alternatives().values().forEach(one -> one.ifPresent(it -> survey(it, any)));
        // The Resource of dhall-kubernetes holds objects, but has every other type in it too.
        contents.addAll(any.contains(Content.OBJECTS) ? Set.of(Content.OBJECTS) : any);
      }
      case RECORD -> {
        Map<String, DhallType> fields = type.fields();
        if (OBJECT_FIELDS.stream().filter(fields::containsKey).count() < 2) {
          fields.values().forEach(field -> survey(field, contents));
        } else if (fields.containsKey("metadata")) {
          contents.add(Content.OBJECTS);
        } else {
          // A schema's defaults look just like an object whose metadata was forgotten.
          contents.addAll(EnumSet.allOf(Content.class));
        }
      }
      default -> contents.add(Content.HELPERS);
    }
  }

  /** The files that some imports lead to, under their own names and those of their links. */
  private final class Reach {
    private final Set<Path> written = new HashSet<>();
    private final Set<Path> real = new HashSet<>();

    void add(List<Edge> imports) {
      for (Path file : side.imports().addReachable(imports, DhallFiles.this::isFollowed, written)) {
        try {
          real.add(inRealFolder(file));
          real.add(side.files().real(file));
        } catch (DhallException _) {
          // The config that imports it has this fault too, and reports it.
        }
      }
    }

    boolean has(Path file) {
      return written.contains(file) || real.contains(inRealFolder(file));
    }

    /** A link to a file is a file of its own, since imports start from where the link is. */
    private Path inRealFolder(Path file) {
      Path folder = file.getParent();
      return folder == null ? file : side.files().real(folder).resolve(file.getFileName());
    }
  }
}
