package dev.dhalloperator.dhall.internal.imports;

import static java.util.Objects.requireNonNull;

import dev.dhalloperator.dhall.DhallException;
import dev.dhalloperator.dhall.Reason;
import dev.dhalloperator.dhall.internal.eval.Conversion;
import dev.dhalloperator.dhall.internal.eval.Value;
import dev.dhalloperator.dhall.internal.imports.loaded.LoadedExpression;
import dev.dhalloperator.dhall.internal.imports.loaded.LoadedExpression.Dependency;
import dev.dhalloperator.dhall.internal.imports.loaded.ParsedSource;
import dev.dhalloperator.dhall.internal.imports.location.ImportLocations;
import dev.dhalloperator.dhall.internal.limits.Budget;
import dev.dhalloperator.dhall.internal.parser.Parser;
import dev.dhalloperator.dhall.internal.syntax.Expr;
import dev.dhalloperator.dhall.internal.syntax.ImportTarget;
import dev.dhalloperator.dhall.internal.syntax.ImportTarget.Local;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Collections;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A source that is the user's own: the outermost expression, or a local file that one of these
 * imports. It is for one thread.
 */
public final class OwnSource {
  private final LoaderSettings settings;
  private final ImportTarget location;
  private final LoadedExpression loaded;
  private final Map<Integer, Dependency> byOffset = new HashMap<>();
  private @Nullable Map<Integer, Local> fallbacks;

  private OwnSource(LoaderSettings settings, ImportTarget location, LoadedExpression loaded) {
    this.settings = settings;
    this.location = location;
    this.loaded = loaded;
    loaded.dependencies().forEach(each -> byOffset.put(each.offset(), each));
  }

  /** The outermost expression, which is written in {@code file} or in none. */
  public static OwnSource outermost(
      LoaderSettings settings, @Nullable Path file, LoadedExpression loaded) {
    return new OwnSource(
        settings,
        file == null ? ImportLocations.WORKING_DIRECTORY : ImportLocations.of(file),
        loaded);
  }

  /** Its syntax, with its imports embedded. */
  public Expr syntax() {
    return requireNonNull(loaded.syntax());
  }

  /** The local file of code that one of its imports names, if it names one. */
  public @Nullable Local fileOf(Expr.Embedded embedded) {
    Dependency used = byOffset.get(embedded.span().start());
    if (used == null || used.mode() != Expr.Mode.CODE) {
      return null;
    }
    return switch (used.location()) {
      case Local file -> file;
      case ImportTarget.Missing _ -> fallbacks().get(used.offset());
      default -> null;
    };
  }

  /**
   * The source of such a file. One with a pin has come from the cache, which keeps no syntax, so it
   * is read again. The cache also answers for a file that is gone or has changed: that has none.
   */
  public Optional<OwnSource> open(Expr.Embedded embedded, Local file) {
    Dependency used = requireNonNull(byOffset.get(embedded.span().start()));
    String pin = used.hash();
    if (pin == null || used.target().syntax() != null) {
      return Optional.of(new OwnSource(settings, file, used.target()));
    }
    try {
      LoadedExpression fresh = ExpressionLoader.run(settings, loader -> loader.load(file, pin));
      return Conversion.equivalent(fresh.checked().value(), used.target().checked().value())
          ? Optional.of(new OwnSource(settings, file, fresh))
          : Optional.empty();
    } catch (DhallException fault) {
      if (fault.reason() == Reason.LIMIT_EXCEEDED) {
        throw fault;
      }
      return Optional.empty();
    }
  }

  /** The name of the import {@code as Text} that has this text, here or in what this imports. */
  public Optional<String> importOf(String text) {
    Set<LoadedExpression> seen = Collections.newSetFromMap(new IdentityHashMap<>());
    var waiting = new ArrayDeque<>(loaded.dependencies());
    while (!waiting.isEmpty()) {
      Budget.current().step();
      Dependency used = waiting.remove();
      LoadedExpression target = used.target();
      if (used.mode() == Expr.Mode.TEXT
          && !target.secret()
          && !(used.location() instanceof ImportTarget.Missing)
          && target.checked().value() instanceof Value.Text imported
          && imported.rope().length() == text.length()
          && imported.string().equals(text)) {
        return Optional.of(ImportLocations.sourceName(used.location()));
      }
      // What a secret imports is a part of it, and a pin must give the same when it is cached.
      boolean isOpen = used.location() instanceof Local || !target.secret();
      if (used.hash() == null && isOpen && seen.add(target)) {
        waiting.addAll(target.dependencies());
      }
    }
    return Optional.empty();
  }

  /** In {@code missing sha256:… ? ./file}, a cached pin leaves no trace of the file. */
  private Map<Integer, Local> fallbacks() {
    if (fallbacks == null) {
      fallbacks = new HashMap<>();
      for (Expr site : ParsedSource.sitesIn(Parser.parse(syntax().span().source()))) {
        List<Expr> sides = ParsedSource.alternatives(site);
        if (sides.getLast() instanceof Expr.Import last
            && last.mode() == Expr.Mode.CODE
            && ImportLocations.chain(location, last.target()) instanceof Local file) {
          fallbacks.put(sides.getFirst().span().start(), file);
        }
      }
    }
    return fallbacks;
  }
}
