package dev.dhalloperator.dhall.internal.imports;

import dev.dhalloperator.dhall.DhallException;
import dev.dhalloperator.dhall.Reason;
import dev.dhalloperator.dhall.internal.eval.Checked;
import dev.dhalloperator.dhall.internal.eval.Value;
import dev.dhalloperator.dhall.internal.imports.cache.MemoryCache;
import dev.dhalloperator.dhall.internal.imports.failure.ImportMessages;
import dev.dhalloperator.dhall.internal.imports.loaded.LoadedExpression;
import dev.dhalloperator.dhall.internal.imports.loaded.LoadedExpression.Dependency;
import dev.dhalloperator.dhall.internal.imports.loaded.NumberedImport;
import dev.dhalloperator.dhall.internal.imports.loaded.ParsedSource;
import dev.dhalloperator.dhall.internal.imports.loaded.Provenance;
import dev.dhalloperator.dhall.internal.imports.location.ImportLocations;
import dev.dhalloperator.dhall.internal.imports.location.LocationValue;
import dev.dhalloperator.dhall.internal.syntax.Expr;
import dev.dhalloperator.dhall.internal.syntax.ImportTarget;
import dev.dhalloperator.dhall.internal.typecheck.TypeChecker;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Type-checks resolved sources, unless one with the same content and imports is still in memory.
 */
final class ImportChecker {
  static final ImportChecker FORGETFUL = new ImportChecker(null);

  private final @Nullable MemoryCache memory;

  ImportChecker(@Nullable MemoryCache memory) {
    this.memory = memory;
  }

  static LoadedExpression uncached(Expr resolved, ImportFrame frame, Provenance own) {
    Provenance provenance = frame.provenance(own);
    return new LoadedExpression(
        check(resolved, provenance), provenance, frame.dependencies(), resolved);
  }

  static LoadedExpression unknownText(String name, boolean mayBeUnset) {
    return new LoadedExpression(
        NumberedImport.of(Checked.unknownText(name)),
        mayBeUnset ? Provenance.UNKNOWN_OR_UNSET : Provenance.UNKNOWN,
        List.of());
  }

  ParsedSource parse(ImportedBytes content) {
    return content.asCode(memory);
  }

  LoadedExpression code(ImportedBytes content, Expr resolved, ImportFrame frame) {
    Provenance provenance = frame.provenance(content.provenance());
    if (memory == null || !provenance.isCacheable()) {
      NumberedImport fresh = check(resolved, provenance);
      boolean labelled =
          content.provenance().isSecret() && !(fresh.checked().type() instanceof Value.BuiltinCall);
      return new LoadedExpression(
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
    return new LoadedExpression(
        kept(memory, key.toString(), content.size(), () -> resolved),
        provenance,
        frame.dependencies(),
        resolved);
  }

  /** An import {@code as Text} or {@code as Bytes}. */
  LoadedExpression raw(ImportedBytes content, Expr.Mode mode) {
    Supplier<Expr> literal = mode == Expr.Mode.TEXT ? content::asText : content::asBytes;
    Provenance provenance = content.provenance();
    NumberedImport numbered =
        memory == null || !provenance.isCacheable()
            ? check(literal.get(), provenance)
            : kept(memory, mode + " " + content.digest(), content.size(), literal);
    return new LoadedExpression(numbered, provenance, List.of());
  }

  LoadedExpression location(ImportTarget location) {
    NumberedImport numbered =
        memory == null
            ? check(LocationValue.of(location), Provenance.PUBLIC)
            : kept(
                memory,
                "LOCATION " + ImportLocations.text(location),
                0,
                () -> LocationValue.of(location));
    return new LoadedExpression(numbered, Provenance.PUBLIC, List.of());
  }

  private static NumberedImport kept(
      MemoryCache memory, String key, int size, Supplier<Expr> expr) {
    NumberedImport known = memory.file(key);
    return known != null ? known : memory.keepFile(key, check(expr.get(), Provenance.PUBLIC), size);
  }

  private static NumberedImport check(Expr resolved, Provenance provenance) {
    try {
      return NumberedImport.of(TypeChecker.check(resolved, provenance.isSecret()));
    } catch (DhallException fault) {
      throw provenance.is(Provenance.SECRET_LABELS) && fault.reason() == Reason.TYPE_ERROR
          ? fault.map(ImportMessages::withoutTypes)
          : fault;
    }
  }
}
