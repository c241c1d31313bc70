package dev.dhalloperator.dhall.internal.imports.loaded;

import dev.dhalloperator.dhall.internal.eval.Checked;
import dev.dhalloperator.dhall.internal.syntax.Expr;
import dev.dhalloperator.dhall.internal.syntax.ImportTarget;
import dev.dhalloperator.dhall.internal.typecheck.SourceOutline;
import java.util.IdentityHashMap;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** An expression or an import, resolved and checked. */
public final class LoadedExpression {
  /**
   * An import that was used.
   *
   * @param offset where it is written in its parent
   * @param hash a pin that it is known to match
   */
  public record Dependency(
      int offset,
      ImportTarget location,
      Expr.Mode mode,
      @Nullable String hash,
      LoadedExpression target) {}

  private final NumberedImport numbered;
  private final Provenance provenance;
  private final List<Dependency> dependencies;
  private final @Nullable Expr syntax;

  public LoadedExpression(
      NumberedImport numbered, Provenance provenance, List<Dependency> dependencies) {
    this(numbered, provenance, dependencies, null);
  }

  public LoadedExpression(
      NumberedImport numbered,
      Provenance provenance,
      List<Dependency> dependencies,
      @Nullable Expr syntax) {
    this.syntax = syntax;
    this.numbered = numbered;
    this.provenance = provenance;
    this.dependencies = dependencies;
  }

  /** A value that came from the caller, not from an import. */
  public static LoadedExpression given(Checked checked, boolean secret) {
    return new LoadedExpression(
        NumberedImport.of(checked), secret ? Provenance.SECRET : Provenance.RESTRICTED, List.of());
  }

  public Checked checked() {
    return numbered.checked();
  }

  public boolean secret() {
    return provenance.isSecret();
  }

  /** Its own imports. One that came from the cache by its pin has none. */
  public List<Dependency> dependencies() {
    return dependencies;
  }

  /** Its syntax, with its imports embedded. One that came from the cache by its pin has none. */
  public @Nullable Expr syntax() {
    return syntax;
  }

  /** Its syntax and that of its local files. A pinned file has none, as it would not if cached. */
  public @Nullable SourceOutline outline() {
    if (syntax == null) {
      return null;
    }
    var files = new IdentityHashMap<Expr.Payload, Expr>();
    collectFiles(files);
    return new SourceOutline(syntax, files);
  }

  private void collectFiles(IdentityHashMap<Expr.Payload, Expr> files) {
    for (Dependency dependency : dependencies) {
      LoadedExpression file = dependency.target();
      if (dependency.location() instanceof ImportTarget.Local
          && dependency.hash() == null
          && file.syntax != null
          && files.put(file.checked(), file.syntax) == null) {
        file.collectFiles(files);
      }
    }
  }

  public NumberedImport numbered() {
    return numbered;
  }

  public Provenance provenance() {
    return provenance;
  }
}
