package dev.dhalloperator.dhall.internal.imports;

import dev.dhalloperator.dhall.DhallException;
import dev.dhalloperator.dhall.Reason;
import dev.dhalloperator.dhall.internal.eval.Checked;
import dev.dhalloperator.dhall.internal.eval.Value;
import dev.dhalloperator.dhall.internal.imports.cache.ResidentCache;
import dev.dhalloperator.dhall.internal.imports.failure.ImportMessages;
import dev.dhalloperator.dhall.internal.imports.loaded.Loaded;
import dev.dhalloperator.dhall.internal.imports.loaded.Loaded.Dependency;
import dev.dhalloperator.dhall.internal.imports.loaded.Numbered;
import dev.dhalloperator.dhall.internal.imports.loaded.Parsed;
import dev.dhalloperator.dhall.internal.imports.loaded.Provenance;
import dev.dhalloperator.dhall.internal.imports.location.LocationValue;
import dev.dhalloperator.dhall.internal.imports.location.Locations;
import dev.dhalloperator.dhall.internal.syntax.Expr;
import dev.dhalloperator.dhall.internal.syntax.ImportTarget;
import dev.dhalloperator.dhall.internal.typecheck.TypeChecker;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Type-checks resolved sources, unless one with the same content and imports is still in memory.
 */
final class Checker {
  static final Checker FORGETFUL = new Checker(null);

  private final @Nullable ResidentCache memory;

  Checker(@Nullable ResidentCache memory) {
    this.memory = memory;
  }

  static Loaded uncached(Expr resolved, Frame frame, Provenance own) {
    Provenance provenance = frame.provenance(own);
    return new Loaded(check(resolved, provenance), provenance, frame.dependencies(), resolved);
  }

  static Loaded unknownText(String name, boolean mayBeUnset) {
    return new Loaded(
        Numbered.of(Checked.unknownText(name)),
        mayBeUnset ? Provenance.UNKNOWN_OR_UNSET : Provenance.UNKNOWN,
        List.of());
  }

  Parsed parse(Content content) {
    return content.asCode(memory);
  }

  Loaded code(Content content, Expr resolved, Frame frame) {
    Provenance provenance = frame.provenance(content.provenance());
    if (memory == null || !provenance.isCacheable()) {
      Numbered fresh = check(resolved, provenance);
      boolean labelled =
          content.provenance().isSecret() && !(fresh.checked().type() instanceof Value.BuiltinCall);
      return new Loaded(
          fresh,
          labelled ? provenance.and(Provenance.SECRET_LABELS) : provenance,
          frame.dependencies(),
          resolved);
    }
    // Which imports were used also tells which side of each `?` was taken.
    var key = new StringBuilder(content.digest());
    for (Dependency dependency : frame.dependencies()) {
      key.append(' ')
          .append(dependency.offset())
          .append('=')
          .append(dependency.target().numbered().number());
    }
    return new Loaded(
        kept(memory, key.toString(), content.size(), () -> resolved),
        provenance,
        frame.dependencies(),
        resolved);
  }

  /** An import {@code as Text} or {@code as Bytes}. */
  Loaded raw(Content content, Expr.Mode mode) {
    Supplier<Expr> literal = mode == Expr.Mode.TEXT ? content::asText : content::asBytes;
    Provenance provenance = content.provenance();
    Numbered numbered =
        memory == null || !provenance.isCacheable()
            ? check(literal.get(), provenance)
            : kept(memory, mode + " " + content.digest(), content.size(), literal);
    return new Loaded(numbered, provenance, List.of());
  }

  Loaded location(ImportTarget location) {
    Numbered numbered =
        memory == null
            ? check(LocationValue.of(location), Provenance.PUBLIC)
            : kept(
                memory,
                "LOCATION " + Locations.text(location),
                0,
                () -> LocationValue.of(location));
    return new Loaded(numbered, Provenance.PUBLIC, List.of());
  }

  private static Numbered kept(ResidentCache memory, String key, int size, Supplier<Expr> expr) {
    Numbered known = memory.file(key);
    return known != null ? known : memory.keepFile(key, check(expr.get(), Provenance.PUBLIC), size);
  }

  private static Numbered check(Expr resolved, Provenance provenance) {
    try {
      return Numbered.of(TypeChecker.check(resolved, provenance.isSecret()));
    } catch (DhallException fault) {
      throw provenance.is(Provenance.SECRET_LABELS) && fault.reason() == Reason.TYPE_ERROR
          ? fault.map(ImportMessages::withoutTypes)
          : fault;
    }
  }
}
