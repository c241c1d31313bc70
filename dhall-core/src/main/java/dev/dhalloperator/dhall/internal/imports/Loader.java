package dev.dhalloperator.dhall.internal.imports;

import dev.dhalloperator.dhall.EnvironmentValue;
import dev.dhalloperator.dhall.internal.imports.cache.Pins;
import dev.dhalloperator.dhall.internal.imports.failure.ImportFailure;
import dev.dhalloperator.dhall.internal.imports.http.KeptDownloads;
import dev.dhalloperator.dhall.internal.imports.loaded.Loaded;
import dev.dhalloperator.dhall.internal.imports.loaded.Parsed;
import dev.dhalloperator.dhall.internal.imports.loaded.Provenance;
import dev.dhalloperator.dhall.internal.imports.location.Locations;
import dev.dhalloperator.dhall.internal.imports.policy.Allowance;
import dev.dhalloperator.dhall.internal.limits.Budget;
import dev.dhalloperator.dhall.internal.syntax.Expr;
import dev.dhalloperator.dhall.internal.syntax.ImportTarget.Local;
import dev.dhalloperator.dhall.internal.syntax.Span;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Takes an expression from its source to its checked value. */
public final class Loader {
  private final Settings settings;

  private Loader(Settings settings) {
    this.settings = settings;
  }

  /** Runs work under the given settings, and within their limits. */
  public static <T> T run(Settings settings, Function<Loader, T> work) {
    return Budget.run(settings.limits(), () -> work.apply(new Loader(settings)));
  }

  /** A loader that checks every pin against its source. */
  public Loader withoutCache() {
    return new Loader(settings.withoutCache());
  }

  /** A loader that shares its downloads with every other that is given {@code kept}. */
  public Loader keeping(KeptDownloads kept) {
    return new Loader(settings.keeping(kept));
  }

  /** Loads an expression that is in no file; {@code name} is for diagnostics. */
  public Loaded load(String name, byte[] source) {
    return resolve(parse(name, source), null);
  }

  public Loaded loadFile(Path file) {
    return resolve(parseFile(file), file);
  }

  /** Resolves and checks an expression that is written in {@code file}, or in none. */
  public Loaded resolve(Expr expr, @Nullable Path file) {
    Frame frame = frame(file);
    Provenance own = Provenance.RESTRICTED;
    for (Loaded defined : settings.definitions().values()) {
      own = own.and(defined.provenance());
    }
    return Checker.uncached(substitute(expr, frame), frame, own);
  }

  /** As {@link #resolve}, but only the imports are checked, and not the expression itself. */
  public Resolution resolveImports(Expr expr, @Nullable Path file) {
    Frame frame = frame(file);
    return new Resolution(substitute(expr, frame), frame.dependencies());
  }

  /** An expression whose imports are embedded, and those imports. */
  public record Resolution(Expr expr, List<Loaded.Dependency> dependencies) {}

  /** Gives a value's hash, and caches the value under it. */
  public String pin(Loaded value) {
    var allowance = new Allowance(Budget.current().limits(), settings.rules());
    return new Pins(settings.cache(), allowance).verify(null, value).hash();
  }

  public Expr parse(String name, byte[] source) {
    return parse(
        name,
        contents -> contents.of(Locations.WORKING_DIRECTORY, name, EnvironmentValue.plain(source)));
  }

  public Expr parseFile(Path file) {
    Local location = Locations.of(file);
    return parse(Locations.text(location), contents -> contents.local(location));
  }

  /** Every local file that {@code file} can reach, on either side of any {@code ?}. */
  public List<String> localImports(Path file) {
    try (Contents contents = contents()) {
      return new LocalImports(contents).reachableFrom(Locations.of(file), parseFile(file));
    } catch (ImportFailure failure) {
      throw failure.toException();
    }
  }

  private Expr parse(String name, Function<Contents, Content> read) {
    try (Contents contents = contents()) {
      return read.apply(contents).asCode(null).expr();
    } catch (ImportFailure failure) {
      throw failure.at(Span.NONE, name).toException();
    }
  }

  private Contents contents() {
    return new Contents(settings, new Allowance(Budget.current().limits(), settings.rules()));
  }

  private Frame frame(@Nullable Path file) {
    return Frame.outermost(
        file == null ? Locations.WORKING_DIRECTORY : Locations.of(file), settings.definitions());
  }

  private Expr substitute(Expr expr, Frame frame) {
    try (var resolver = new Resolver(settings)) {
      resolver.enter(frame.location());
      return resolver.resolve(Parsed.of(expr), frame);
    } catch (ImportFailure failure) {
      throw failure.toException();
    }
  }
}
