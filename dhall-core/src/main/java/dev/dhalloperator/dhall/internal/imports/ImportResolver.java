package dev.dhalloperator.dhall.internal.imports;

import dev.dhalloperator.dhall.DhallException;
import dev.dhalloperator.dhall.Diagnostic;
import dev.dhalloperator.dhall.EnvironmentValue;
import dev.dhalloperator.dhall.internal.imports.cache.PinnedImports;
import dev.dhalloperator.dhall.internal.imports.failure.ImportFailure;
import dev.dhalloperator.dhall.internal.imports.failure.ImportHints;
import dev.dhalloperator.dhall.internal.imports.failure.ImportMessages;
import dev.dhalloperator.dhall.internal.imports.http.RequestHeaders;
import dev.dhalloperator.dhall.internal.imports.loaded.LoadedExpression;
import dev.dhalloperator.dhall.internal.imports.loaded.LoadedExpression.Dependency;
import dev.dhalloperator.dhall.internal.imports.loaded.ParsedSource;
import dev.dhalloperator.dhall.internal.imports.loaded.Provenance;
import dev.dhalloperator.dhall.internal.imports.location.ImportLocations;
import dev.dhalloperator.dhall.internal.imports.policy.ImportRules;
import dev.dhalloperator.dhall.internal.imports.policy.ReadAllowance;
import dev.dhalloperator.dhall.internal.limits.Budget;
import dev.dhalloperator.dhall.internal.syntax.Children;
import dev.dhalloperator.dhall.internal.syntax.Expr;
import dev.dhalloperator.dhall.internal.syntax.Expr.Mode;
import dev.dhalloperator.dhall.internal.syntax.ImportTarget;
import dev.dhalloperator.dhall.internal.syntax.ImportTarget.Environment;
import dev.dhalloperator.dhall.internal.syntax.ImportTarget.Local;
import dev.dhalloperator.dhall.internal.syntax.ImportTarget.Remote;
import dev.dhalloperator.dhall.internal.syntax.Operator;
import dev.dhalloperator.dhall.internal.syntax.Span;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;

/**
 * The standard's import resolution judgment, for one evaluation on one thread. Each import is
 * checked once, and takes its place in its parent as one opaque node.
 */
final class ImportResolver implements AutoCloseable {
  private final LoaderSettings settings;
  private final ImportRules rules;
  private final ImportReader reader;
  private final PinnedImports pins;
  private final OriginHeaders originHeaders;
  private final Prefetcher prefetcher;
  private final ImportChecker checker;
  private final SnapshotImports snapshot;
  private final Set<String> inProgress = new HashSet<>();
  private final Map<String, LoadedExpression> loaded = new HashMap<>();

  /** Without this, nested fallbacks to one broken file would take exponential time. */
  private final Map<String, ImportFailure> failed = new HashMap<>();

  ImportResolver(LoaderSettings settings) {
    this.settings = settings;
    this.rules = settings.rules();
    var allowance = new ReadAllowance(Budget.current().limits(), rules);
    this.reader = new ImportReader(settings, allowance);
    this.pins = new PinnedImports(settings.cache(), allowance);
    this.originHeaders = new OriginHeaders(settings, reader, this);
    this.snapshot = new SnapshotImports(settings);
    this.prefetcher = new Prefetcher(rules, reader, pins, originHeaders, snapshot);
    this.checker = new ImportChecker(settings.cache().memory());
  }

  @Override
  public void close() {
    reader.close();
  }

  /** Resolves a whole source. */
  Expr resolve(ParsedSource parsed, ImportFrame frame) {
    if (parsed.sites().isEmpty() && frame.definitions().isEmpty()) {
      return parsed.expr();
    }
    prefetcher.scout(parsed.sites(), frame);
    return substitute(parsed.expr(), frame);
  }

  Expr substitute(Expr expr, ImportFrame frame) {
    return switch (expr) {
      case Expr.Import written -> embed(written, frame);
      case Expr.Binary binary when binary.operator() == Operator.ALTERNATIVE ->
          new FallbackChain(this, settings, pins, frame).choose(ParsedSource.alternatives(binary));
      // The slot -1 is that of a free variable with no index.
      case Expr.Var variable when variable.slot() == -1 -> {
        LoadedExpression defined = frame.definitions().get(variable.name());
        yield defined == null ? expr : new Expr.Embedded(expr.span(), defined.checked());
      }
      default -> Children.map(expr, child -> substitute(child, frame));
    };
  }

  private Expr embed(Expr.Import written, ImportFrame parent) {
    Budget.current().step();
    ImportTarget location = ImportLocations.chain(parent.location(), written.target());
    String hash = written.mode() == Mode.LOCATION ? null : written.hash();
    LoadedExpression target;
    try {
      if (!rules.allowsImports()) {
        throw ImportFailure.refused("imports are turned off");
      }
      target =
          hash == null
              ? unpinned(written, location, parent)
              : pinned(written, hash, location, parent);
    } catch (ImportFailure failure) {
      throw ImportHints.hinted(written, failure)
          .at(written.span(), ImportLocations.shown(location));
    } catch (DhallException fault) {
      throw fault.map(
          diagnostic -> seenFrom(written.span(), ImportHints.hinted(written, diagnostic)));
    }
    parent
        .dependencies()
        .add(new Dependency(written.span().start(), location, written.mode(), hash, target));
    return new Expr.Embedded(written.span(), target.checked());
  }

  private static Diagnostic seenFrom(Span site, Diagnostic diagnostic) {
    if (diagnostic.place().isEmpty()) {
      return site.locate(diagnostic);
    }
    return site.isKnown() ? diagnostic.importedFrom(site.place()) : diagnostic;
  }

  private LoadedExpression pinned(
      Expr.Import written, String hash, ImportTarget location, ImportFrame parent) {
    // Whatever went wrong at the source, the tenant's own part of the cache might have answered.
    boolean mayBeHidden = settings.cache().isSharedOnly() && !(location instanceof Remote);
    try {
      return pins.get(hash, location, () -> verified(written, hash, location, parent));
    } catch (ImportFailure failure) {
      boolean absent =
          settings.cache().isSharedOnly() && failure.kind() == ImportFailure.Kind.ABSENT;
      throw mayBeHidden || absent ? failure.asUndecided() : failure;
    } catch (DhallException fault) {
      throw mayBeHidden ? fault.map(ImportMessages::undecided) : fault;
    }
  }

  private LoadedExpression verified(
      Expr.Import written, String hash, ImportTarget location, ImportFrame parent) {
    LoadedExpression fresh = unpinned(written, location, parent);
    if (fresh.provenance().is(Provenance.UNKNOWN)) {
      throw ImportFailure.undecided("its pin covers a text that is not known yet");
    }
    PinnedImports.Verdict verdict = pins.verify(hash, fresh);
    if (!verdict.hash().equals(hash)) {
      throw ImportMessages.hashMismatch(
          written, location, parent.location(), fresh.secret() ? null : verdict.hash());
    }
    return verdict.loaded();
  }

  /** The import's value at its source, whatever its pin says. */
  private LoadedExpression unpinned(
      Expr.Import written, ImportTarget location, ImportFrame parent) {
    if (written.mode() == Mode.LOCATION) {
      return checker.location(location);
    }
    requireAllowed(written, location, parent);
    snapshot.noteImport(location);
    if (location instanceof Environment(String name) && written.mode() == Mode.TEXT) {
      Optional<EnvironmentValue> value = settings.workspace().variable(name);
      if (value.isPresent() && value.get().content().isEmpty()) {
        return remembered(
            "unknown " + name, () -> ImportChecker.unknownText(name, value.get().mayBeUnset()));
      }
    }
    ImportFrame frame = parent.child(written, location, inlineHeaders(written, parent));
    RequestHeaders headers =
        location instanceof Remote url
            ? originHeaders.forRequest(url, frame.headers())
            : RequestHeaders.NONE;
    String key = frame.key(written.mode(), rules, headers);
    return snapshot.load(
        key,
        frame,
        parent,
        headers,
        () -> {
          ImportedBytes content = reader.read(parent.location(), location, headers, frame.pin());
          return remembered(
              key,
              () ->
                  written.mode() == Mode.CODE
                      ? imported(content, frame)
                      : checker.raw(content, written.mode()));
        });
  }

  private void requireAllowed(Expr.Import written, ImportTarget location, ImportFrame parent) {
    if (parent.location() instanceof Remote
        && (location instanceof Local || location instanceof Environment)) {
      throw ImportFailure.invalid(
              "a remote file cannot import local files or environment variables")
          .withHint("Have the remote file be a function, and pass the value to it.");
    }
    if (location instanceof Remote
        && rules.requiresPins()
        && written.hash() == null
        && parent.pin() == null) {
      throw ImportMessages.unpinned(written, location);
    }
    int deepest = Budget.current().limits().nesting();
    if (parent.depth() >= deepest) {
      throw ImportFailure.exceeded(
          "nesting",
          "the chain of imports is more than " + deepest + " long",
          "Look for files that import one another without end.");
    }
  }

  private RequestHeaders inlineHeaders(Expr.Import written, ImportFrame parent) {
    if (!(written.target() instanceof Remote url) || url.headers() == null) {
      return parent.inheritedBy(written);
    }
    ImportFrame frame = parent.apart();
    return HeaderValues.inline(
        ImportChecker.uncached(substitute(url.headers(), frame), frame, Provenance.RESTRICTED));
  }

  private LoadedExpression remembered(String key, Supplier<LoadedExpression> load) {
    LoadedExpression known = loaded.get(key);
    if (known != null) {
      return known;
    }
    ImportFailure earlier = failed.get(key);
    if (earlier != null) {
      throw earlier;
    }
    try {
      LoadedExpression fresh = load.get();
      loaded.put(key, fresh);
      return fresh;
    } catch (ImportFailure failure) {
      failed.put(key, failure);
      throw failure;
    }
  }

  private LoadedExpression imported(ImportedBytes content, ImportFrame frame) {
    String location = ImportLocations.text(frame.location());
    if (!inProgress.add(location)) {
      throw ImportFailure.invalid("it is already being imported, so the imports form a cycle")
          .withHint("Move what the files share into a file that imports neither.");
    }
    try {
      return content.provenance().isSecret()
          ? secretCode(content, frame, "it", "To use it as a text, import it `as Text`.")
          : code(content, frame);
    } finally {
      inProgress.remove(location);
    }
  }

  /** Marks the outermost file as being imported, so that a cycle through it is caught at once. */
  void enter(ImportTarget outermost) {
    inProgress.add(ImportLocations.text(outermost));
  }

  private LoadedExpression code(ImportedBytes content, ImportFrame frame) {
    // A pinned URL is kept by its pin, and its content is not fetched again to be compared.
    ImportChecker keeper =
        frame.location() instanceof Remote && frame.pin() != null
            ? ImportChecker.FORGETFUL
            : checker;
    return keeper.code(content, resolve(keeper.parse(content), frame), frame);
  }

  /** Evaluates code that is secret, and replaces any fault in it by one that says only its kind. */
  LoadedExpression secretCode(
      ImportedBytes content, ImportFrame frame, String subject, String hint) {
    try {
      return code(content, frame);
    } catch (ImportFailure failure) {
      throw failure.withheld(ImportMessages.withheld(failure.reason(), subject, hint));
    } catch (DhallException fault) {
      throw ImportFailure.of(
          ImportFailure.Kind.FINAL, ImportMessages.withheld(fault.reason(), subject, hint));
    }
  }
}
