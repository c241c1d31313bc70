package dev.dhalloperator.dhall.internal.imports;

import dev.dhalloperator.dhall.EnvironmentValue;
import dev.dhalloperator.dhall.internal.imports.cache.PinnedImports;
import dev.dhalloperator.dhall.internal.imports.failure.ImportFailure;
import dev.dhalloperator.dhall.internal.imports.http.KeptDownloads;
import dev.dhalloperator.dhall.internal.imports.loaded.LoadedExpression;
import dev.dhalloperator.dhall.internal.imports.loaded.ParsedSource;
import dev.dhalloperator.dhall.internal.imports.loaded.Provenance;
import dev.dhalloperator.dhall.internal.imports.location.ImportLocations;
import dev.dhalloperator.dhall.internal.imports.policy.ReadAllowance;
import dev.dhalloperator.dhall.internal.limits.Budget;
import dev.dhalloperator.dhall.internal.syntax.Expr;
import dev.dhalloperator.dhall.internal.syntax.ImportTarget.Local;
import dev.dhalloperator.dhall.internal.syntax.Span;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Takes an expression from its source to its checked value. */
public final class ExpressionLoader {
  private final LoaderSettings settings;

  private ExpressionLoader(LoaderSettings settings) {
    this.settings = settings;
  }

  /** Runs work under the given settings, and within their limits. */
  public static <T> T run(LoaderSettings settings, Function<ExpressionLoader, T> work) {
    return Budget.run(settings.limits(), () -> work.apply(new ExpressionLoader(settings)));
  }

  /** A loader that checks every pin against its source. */
  public ExpressionLoader withoutCache() {
    return new ExpressionLoader(settings.withoutCache());
  }

  /** A loader that shares its downloads with every other that is given {@code kept}. */
  public ExpressionLoader keeping(KeptDownloads kept) {
    return new ExpressionLoader(settings.keeping(kept));
  }

  /** Loads an expression that is in no file; {@code name} is for diagnostics. */
  public LoadedExpression load(String name, byte[] source) {
    return resolve(parse(name, source), null);
  }

  public LoadedExpression loadFile(Path file) {
    return resolve(parseFile(file), file);
  }

  /** Loads a file from its source, as if reached through a pin, which is not checked. */
  LoadedExpression load(Local file, String pin) {
    ImportFrame frame = ImportFrame.pinned(file, pin);
    Expr expr = parse(ImportLocations.text(file), reader -> reader.local(file));
    return ImportChecker.uncached(substitute(expr, frame), frame, Provenance.RESTRICTED);
  }

  /** Resolves and checks an expression that is written in {@code file}, or in none. */
  public LoadedExpression resolve(Expr expr, @Nullable Path file) {
    ImportFrame frame = frame(file);
    Provenance own = Provenance.RESTRICTED;
    for (LoadedExpression defined : settings.definitions().values()) {
      own = own.and(defined.provenance());
    }
    return ImportChecker.uncached(substitute(expr, frame), frame, own);
  }

  /** As {@link #resolve}, but only the imports are checked, and not the expression itself. */
  public Resolution resolveImports(Expr expr, @Nullable Path file) {
    ImportFrame frame = frame(file);
    return new Resolution(substitute(expr, frame), frame.dependencies());
  }

  /** An expression whose imports are embedded, and those imports. */
  public record Resolution(Expr expr, List<LoadedExpression.Dependency> dependencies) {}

  /** Gives a value's hash, and caches the value under it. */
  public String pin(LoadedExpression value) {
    var allowance = new ReadAllowance(Budget.current().limits(), settings.rules());
    return new PinnedImports(settings.cache(), allowance).verify(null, value).hash();
  }

  public Expr parse(String name, byte[] source) {
    return parse(
        name,
        reader ->
            reader.of(ImportLocations.WORKING_DIRECTORY, name, EnvironmentValue.plain(source)));
  }

  public Expr parseFile(Path file) {
    Local location = ImportLocations.of(file);
    return parse(ImportLocations.text(location), reader -> reader.local(location));
  }

  /** Every local file that {@code file} can reach, on either side of any {@code ?}. */
  public List<String> localImports(Path file) {
    try (ImportReader reader = newReader()) {
      return new LocalImportFinder(reader).reachableFrom(ImportLocations.of(file), parseFile(file));
    } catch (ImportFailure failure) {
      throw failure.toException();
    }
  }

  private Expr parse(String name, Function<ImportReader, ImportedBytes> read) {
    try (ImportReader reader = newReader()) {
      return read.apply(reader).asCode(null).expr();
    } catch (ImportFailure failure) {
      throw failure.at(Span.NONE, name).toException();
    }
  }

  private ImportReader newReader() {
    return new ImportReader(
        settings, new ReadAllowance(Budget.current().limits(), settings.rules()));
  }

  private ImportFrame frame(@Nullable Path file) {
    return ImportFrame.outermost(
        file == null ? ImportLocations.WORKING_DIRECTORY : ImportLocations.of(file),
        settings.definitions());
  }

  private Expr substitute(Expr expr, ImportFrame frame) {
    try (var resolver = new ImportResolver(settings)) {
      resolver.enter(frame.location());
      return resolver.resolve(ParsedSource.of(expr), frame);
    } catch (ImportFailure failure) {
      throw failure.toException();
    }
  }
}
