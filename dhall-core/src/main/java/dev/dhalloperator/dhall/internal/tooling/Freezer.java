package dev.dhalloperator.dhall.internal.tooling;

import dev.dhalloperator.dhall.Dhall;
import dev.dhalloperator.dhall.DhallException;
import dev.dhalloperator.dhall.Diagnostic;
import dev.dhalloperator.dhall.Reason;
import dev.dhalloperator.dhall.internal.imports.ExpressionLoader;
import dev.dhalloperator.dhall.internal.imports.http.KeptDownloads;
import dev.dhalloperator.dhall.internal.imports.loaded.LoadedExpression;
import dev.dhalloperator.dhall.internal.imports.location.ImportLocations;
import dev.dhalloperator.dhall.internal.parser.Parser;
import dev.dhalloperator.dhall.internal.syntax.Expr;
import dev.dhalloperator.dhall.internal.syntax.Operator;
import dev.dhalloperator.dhall.internal.syntax.Span;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Pins the imports of a source to what they hold now, and checks pins against their sources. */
public final class Freezer {
  /** How freezing departs from pinning each remote import anew. */
  public enum Choice {
    /** Files and environment variables are pinned too. */
    ALL,
    /** Pins take the form {@code missing sha256:… ? import}. */
    CACHE,
    /** A URL that has a pin keeps it, and is not fetched. */
    KEEP_REMOTE_PINS
  }

  private final Dhall dhall;
  private final Consumer<String> warnings;
  private final KeptDownloads downloads = new KeptDownloads();

  /** It fetches each URL once, however many files and pins lead there. */
  public Freezer(Dhall dhall, Consumer<String> warnings) {
    this.dhall = dhall;
    this.warnings = warnings;
  }

  /**
   * The source's text with its imports pinned.
   *
   * @param path where the source is, or null for the working directory
   */
  public String freeze(SourceFile file, @Nullable Path path, Set<Choice> choices) {
    return LoaderAccess.run(
        dhall, loader -> freeze(loader.keeping(downloads), file, path, choices));
  }

  /**
   * Reads each pinned import from its source, past the cache.
   *
   * @throws DhallException with a diagnostic for each pin that does not hold or cannot be checked
   */
  public void verify(SourceFile file, @Nullable Path path) {
    List<Diagnostic> faults =
        LoaderAccess.run(
            dhall, loader -> faults(loader.keeping(downloads).withoutCache(), file, path));
    if (!faults.isEmpty()) {
      throw new DhallException(faults);
    }
  }

  private String freeze(
      ExpressionLoader loader, SourceFile file, @Nullable Path path, Set<Choice> choices) {
    Parser.Commented parsed = Parser.parseWithComments(file.source());
    List<ImportSite> sites = ImportSite.allIn(parsed.expr());
    sites.removeIf(
        site -> !site.hasContent() || !(site.isRemote() || choices.contains(Choice.ALL)));

    Map<Integer, String> hashes = hashes(loader, sites, path, choices);
    PinEditor editor = new PinEditor(file.text(), parsed.comments());
    for (ImportSite site : sites) {
      String hash = hashes.get(site.written().span().start());
      if (hash == null) {
        passOver(site, loader, path);
      } else if (choices.contains(Choice.CACHE)) {
        editor.guard(site, hash);
      } else {
        editor.pin(site, hash);
      }
    }
    return editor.edited();
  }

  /** An import that is not there is a fault only if nothing stands in for it. */
  private void passOver(ImportSite site, ExpressionLoader loader, @Nullable Path path) {
    var _ = loader.resolveImports(Objects.requireNonNull(site.alternatives()), path);
    Expr.Import written = site.written();
    warnings.accept(
        "%s: %s cannot be read, so it is left as it is"
            .formatted(written.span().place(), ImportLocations.shown(written.target())));
  }

  /** By where each site starts. One that is beside a {@code ?} has none if it is not there. */
  private static Map<Integer, String> hashes(
      ExpressionLoader loader, List<ImportSite> sites, @Nullable Path path, Set<Choice> choices) {
    Map<Integer, String> hashes = new HashMap<>();
    List<Expr> unpinned = new ArrayList<>();
    Expr nothing = new Expr.ListLiteral(Span.NONE, List.of());
    for (ImportSite site : sites) {
      String pin = site.pin();
      if (pin != null && site.isRemote() && choices.contains(Choice.KEEP_REMOTE_PINS)) {
        hashes.put(site.written().span().start(), pin);
      } else if (site.alternatives() == null) {
        unpinned.add(site.withPin(null));
      } else {
        unpinned.add(new Expr.Binary(Span.NONE, Operator.ALTERNATIVE, site.withPin(null), nothing));
      }
    }
    // Resolved together, they are fetched side by side.
    Expr together = new Expr.ListLiteral(Span.NONE, unpinned);
    IdentityHashMap<LoadedExpression, String> known = new IdentityHashMap<>();
    for (LoadedExpression.Dependency found : loader.resolveImports(together, path).dependencies()) {
      hashes.put(found.offset(), known.computeIfAbsent(found.target(), loader::pin));
    }
    return hashes;
  }

  private static List<Diagnostic> faults(
      ExpressionLoader loader, SourceFile file, @Nullable Path path) {
    List<Diagnostic> faults = new ArrayList<>();
    for (ImportSite site : ImportSite.allIn(Parser.parse(file.source()))) {
      if (site.hasContent() && site.pin() != null) {
        try {
          loader.resolveImports(site.withPin(site.pin()), path);
        } catch (DhallException fault) {
          // A file or variable before a `?` is an override, which need not be there.
          boolean optional = site.hasFallback() && !site.isRemote();
          if (!optional || fault.reason() != Reason.IMPORT_ERROR) {
            faults.addAll(fault.diagnostics());
          }
        }
      }
    }
    return faults;
  }
}
