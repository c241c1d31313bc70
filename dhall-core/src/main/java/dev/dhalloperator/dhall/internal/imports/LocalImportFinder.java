package dev.dhalloperator.dhall.internal.imports;

import dev.dhalloperator.dhall.internal.imports.failure.ImportFailure;
import dev.dhalloperator.dhall.internal.imports.location.ImportLocations;
import dev.dhalloperator.dhall.internal.syntax.Children;
import dev.dhalloperator.dhall.internal.syntax.Expr;
import dev.dhalloperator.dhall.internal.syntax.ImportTarget;
import dev.dhalloperator.dhall.internal.syntax.ImportTarget.Local;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;

/** Finds the local files that a file can reach, without resolving or checking anything. */
final class LocalImportFinder {
  private final ImportReader reader;
  private final Set<String> found = new TreeSet<>();
  private final Set<String> visited = new HashSet<>();

  LocalImportFinder(ImportReader reader) {
    this.reader = reader;
  }

  List<String> reachableFrom(Local file, Expr expr) {
    visited.add(ImportLocations.path(file));
    visit(expr, file);
    return List.copyOf(found);
  }

  private void visit(Expr expr, Local parent) {
    if (!(expr instanceof Expr.Import written)) {
      Children.forEach(expr, child -> visit(child, parent));
    } else if (written.mode() != Expr.Mode.LOCATION) {
      if (written.target() instanceof ImportTarget.Remote url && url.headers() != null) {
        visit(url.headers(), parent);
      } else if (ImportLocations.chain(parent, written.target()) instanceof Local file) {
        follow(written, file);
      }
    }
  }

  private void follow(Expr.Import written, Local file) {
    try {
      ImportedBytes content = reader.local(file);
      found.add(ImportLocations.path(file));
      if (written.mode() == Expr.Mode.CODE && visited.add(ImportLocations.path(file))) {
        visit(content.asCode(null).expr(), file);
      }
    } catch (ImportFailure failure) {
      // A file that is not there may have a fallback; evaluating the expression settles that.
      if (failure.kind() != ImportFailure.Kind.ABSENT) {
        throw failure.at(written.span(), ImportLocations.shown(file));
      }
    }
  }
}
