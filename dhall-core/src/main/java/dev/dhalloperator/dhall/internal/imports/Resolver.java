package dev.dhalloperator.dhall.internal.imports;

import dev.dhalloperator.dhall.DhallException;
import dev.dhalloperator.dhall.Diagnostic;
import dev.dhalloperator.dhall.EnvironmentValue;
import dev.dhalloperator.dhall.internal.imports.cache.Pins;
import dev.dhalloperator.dhall.internal.imports.failure.ImportFailure;
import dev.dhalloperator.dhall.internal.imports.failure.ImportHabits;
import dev.dhalloperator.dhall.internal.imports.failure.ImportMessages;
import dev.dhalloperator.dhall.internal.imports.http.Headers;
import dev.dhalloperator.dhall.internal.imports.loaded.Loaded;
import dev.dhalloperator.dhall.internal.imports.loaded.Loaded.Dependency;
import dev.dhalloperator.dhall.internal.imports.loaded.Parsed;
import dev.dhalloperator.dhall.internal.imports.loaded.Provenance;
import dev.dhalloperator.dhall.internal.imports.location.Locations;
import dev.dhalloperator.dhall.internal.imports.policy.Allowance;
import dev.dhalloperator.dhall.internal.imports.policy.Rules;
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
final class Resolver implements AutoCloseable {
  private final Settings settings;
  private final Rules rules;
  private final Contents contents;
  private final Pins pins;
  private final OriginHeaders originHeaders;
  private final Prefetcher prefetcher;
  private final Checker checker;
  private final Set<String> inProgress = new HashSet<>();
  private final Map<String, Loaded> loaded = new HashMap<>();

  /** Without this, nested fallbacks to one broken file would take exponential time. */
  private final Map<String, ImportFailure> failed = new HashMap<>();

  Resolver(Settings settings) {
    this.settings = settings;
    this.rules = settings.rules();
    var allowance = new Allowance(Budget.current().limits(), rules);
    this.contents = new Contents(settings, allowance);
    this.pins = new Pins(settings.cache(), allowance);
    this.originHeaders = new OriginHeaders(settings, contents, this);
    this.prefetcher = new Prefetcher(rules, contents, pins, originHeaders);
    this.checker = new Checker(settings.cache().memory());
  }

  @Override
  public void close() {
    contents.close();
  }

  /** Resolves a whole source. */
  Expr resolve(Parsed parsed, Frame frame) {
    if (parsed.sites().isEmpty() && frame.definitions().isEmpty()) {
      return parsed.expr();
    }
    prefetcher.scout(parsed.sites(), frame);
    return substitute(parsed.expr(), frame);
  }

  Expr substitute(Expr expr, Frame frame) {
    return switch (expr) {
      case Expr.Import written -> embed(written, frame);
      case Expr.Binary binary when binary.operator() == Operator.ALTERNATIVE ->
          new Alternatives(this, settings, pins, frame).choose(Parsed.alternatives(binary));
      // The slot -1 is that of a free variable with no index.
      case Expr.Var variable when variable.slot() == -1 -> {
        Loaded defined = frame.definitions().get(variable.name());
        yield defined == null ? expr : new Expr.Embedded(expr.span(), defined.checked());
      }
      default -> Children.map(expr, child -> substitute(child, frame));
    };
  }

  private Expr embed(Expr.Import written, Frame parent) {
    Budget.current().step();
    ImportTarget location = Locations.chain(parent.location(), written.target());
    String hash = written.mode() == Mode.LOCATION ? null : written.hash();
    Loaded target;
    try {
      if (!rules.allowsImports()) {
        throw ImportFailure.refused("imports are turned off");
      }
      target =
          hash == null
              ? unpinned(written, location, parent)
              : pinned(written, hash, location, parent);
    } catch (ImportFailure failure) {
      throw ImportHabits.hinted(written, failure).at(written.span(), Locations.shown(location));
    } catch (DhallException fault) {
      throw fault.map(
          diagnostic -> seenFrom(written.span(), ImportHabits.hinted(written, diagnostic)));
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

  private Loaded pinned(Expr.Import written, String hash, ImportTarget location, Frame parent) {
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

  private Loaded verified(Expr.Import written, String hash, ImportTarget location, Frame parent) {
    Loaded fresh = unpinned(written, location, parent);
    if (fresh.provenance().is(Provenance.UNKNOWN)) {
      throw ImportFailure.undecided("its pin covers a text that is not known yet");
    }
    Pins.Verdict verdict = pins.verify(hash, fresh);
    if (!verdict.hash().equals(hash)) {
      throw ImportMessages.hashMismatch(
          written, location, parent.location(), fresh.secret() ? null : verdict.hash());
    }
    return verdict.loaded();
  }

  /** The import's value at its source, whatever its pin says. */
  private Loaded unpinned(Expr.Import written, ImportTarget location, Frame parent) {
    if (written.mode() == Mode.LOCATION) {
      return checker.location(location);
    }
    requireAllowed(written, location, parent);
    if (location instanceof Environment(String name) && written.mode() == Mode.TEXT) {
      Optional<EnvironmentValue> value = settings.workspace().variable(name);
      if (value.isPresent() && value.get().content().isEmpty()) {
        return remembered(
            "unknown " + name, () -> Checker.unknownText(name, value.get().mayBeUnset()));
      }
    }
    Frame frame = parent.child(written, location, inlineHeaders(written, parent));
    Headers headers =
        location instanceof Remote url
            ? originHeaders.forRequest(url, frame.headers())
            : Headers.NONE;
    Content content = contents.read(parent.location(), location, headers, frame.pin());
    // What a pin lets through must not serve the same file where no pin covers it.
    boolean covered = rules.requiresPins() && frame.pin() != null;
    String key =
        written.mode().name()
            + (covered ? " pinned " : " ")
            + Locations.text(location)
            + headers.key();
    return remembered(
        key,
        () ->
            written.mode() == Mode.CODE
                ? imported(content, frame)
                : checker.raw(content, written.mode()));
  }

  private void requireAllowed(Expr.Import written, ImportTarget location, Frame parent) {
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

  private Headers inlineHeaders(Expr.Import written, Frame parent) {
    if (!(written.target() instanceof Remote url) || url.headers() == null) {
      return parent.inheritedBy(written);
    }
    Frame frame = parent.apart();
    return HeaderValues.inline(
        Checker.uncached(substitute(url.headers(), frame), frame, Provenance.RESTRICTED));
  }

  private Loaded remembered(String key, Supplier<Loaded> load) {
    Loaded known = loaded.get(key);
    if (known != null) {
      return known;
    }
    ImportFailure earlier = failed.get(key);
    if (earlier != null) {
      throw earlier;
    }
    try {
      Loaded fresh = load.get();
      loaded.put(key, fresh);
      return fresh;
    } catch (ImportFailure failure) {
      failed.put(key, failure);
      throw failure;
    }
  }

  private Loaded imported(Content content, Frame frame) {
    String location = Locations.text(frame.location());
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
    inProgress.add(Locations.text(outermost));
  }

  private Loaded code(Content content, Frame frame) {
    // A pinned URL is kept by its pin, and its content is not fetched again to be compared.
    Checker keeper =
        frame.location() instanceof Remote && frame.pin() != null ? Checker.FORGETFUL : checker;
    return keeper.code(content, resolve(keeper.parse(content), frame), frame);
  }

  /** Evaluates code that is secret, and replaces any fault in it by one that says only its kind. */
  Loaded secretCode(Content content, Frame frame, String subject, String hint) {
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
