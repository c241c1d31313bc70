package dev.dhalloperator.dhall.internal.imports;

import dev.dhalloperator.dhall.Reason;
import dev.dhalloperator.dhall.internal.imports.cache.PinnedImports;
import dev.dhalloperator.dhall.internal.imports.failure.ImportFailure;
import dev.dhalloperator.dhall.internal.imports.failure.ImportFailure.Kind;
import dev.dhalloperator.dhall.internal.imports.loaded.LoadedExpression;
import dev.dhalloperator.dhall.internal.imports.loaded.LoadedExpression.Dependency;
import dev.dhalloperator.dhall.internal.imports.loaded.Provenance;
import dev.dhalloperator.dhall.internal.syntax.Expr;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Chooses among the sides of one chain of {@code ?}. */
final class FallbackChain {
  private final ImportResolver resolver;
  private final LoaderSettings settings;
  private final PinnedImports pins;
  private final ImportFrame frame;
  private final List<ImportFailure> failures = new ArrayList<>();

  /** The pin of the last pinned side that failed. */
  private @Nullable String failedPin;

  /** A failure that may pass. After it, only a side with the same pin is sure to mean the same. */
  private @Nullable ImportFailure passing;

  FallbackChain(
      ImportResolver resolver, LoaderSettings settings, PinnedImports pins, ImportFrame frame) {
    this.resolver = resolver;
    this.settings = settings;
    this.pins = pins;
    this.frame = frame;
  }

  Expr choose(List<Expr> sides) {
    int before = frame.dependencies().size();
    for (int i = 0; i < sides.size(); i++) {
      Expr side = sides.get(i);
      if (passing != null && (failedPin == null || !failedPin.equals(pinOf(side)))) {
        continue;
      }
      try {
        Expr chosen = resolver.substitute(side, frame);
        settleUnset(side, sides.subList(i + 1, sides.size()), before);
        return settlePin(side, chosen);
      } catch (ImportFailure failure) {
        frame.truncate(before);
        note(side, failure);
      }
    }
    throw passing != null ? passing : mostTelling().among(failures);
  }

  private void note(Expr side, ImportFailure failure) {
    if (failure.kind() == Kind.FINAL) {
      // In `URL sha256:… ? URL` the second side is refused, but the first one is what went wrong.
      boolean twin =
          failure.reason() == Reason.IMPORT_REFUSED
              && !failures.isEmpty()
              && failures.getLast().subject().equals(failure.subject());
      ImportFailure cause = twin ? failures.getLast().asFinal() : failure;
      throw isUndecided() ? cause.asUndecided() : cause;
    }
    if (passing == null) {
      if (failure.kind() == Kind.PASSING && !settings.rules().isTrusted()) {
        passing = failure;
        failedPin = pinOf(side);
      } else if (pinOf(side) != null) {
        failedPin = pinOf(side);
      }
    }
    failures.add(failure);
  }

  /** {@code missing sha256:… ? ./file} means: cache the file under that pin, if it matches. */
  private Expr settlePin(Expr side, Expr chosen) {
    if (failedPin != null && side instanceof Expr.Import && settings.cache().keepsAnything()) {
      Dependency used = frame.dependencies().getLast();
      if (failedPin.equals(used.hash())) {
        return chosen;
      }
      if (used.target().provenance().isCacheable()) {
        PinnedImports.Verdict verdict = pins.verify(failedPin, used.target());
        if (verdict.hash().equals(failedPin)) {
          replaceLast(failedPin, verdict.loaded());
          return new Expr.Embedded(side.span(), verdict.loaded().checked());
        }
      }
    }
    if (isUndecided()) {
      throw mostTelling().asFinal().asUndecided();
    }
    return chosen;
  }

  /** An unknown text stands for a text fallback as well. Any other fallback is a second outcome. */
  private void settleUnset(Expr side, List<Expr> fallbacks, int before) {
    List<Dependency> used = frame.dependencies().subList(before, frame.dependencies().size());
    if (fallbacks.isEmpty()
        || used.stream()
            .noneMatch(each -> each.target().provenance().is(Provenance.UNKNOWN_OR_UNSET))) {
      return;
    }
    if (!(isTextImport(side)
        && fallbacks.stream()
            .allMatch(other -> other instanceof Expr.TextLiteral || isTextImport(other)))) {
      throw ImportFailure.undecided(
              "which side of `?` applies depends on a variable that may not be set")
          .at(side.span(), "");
    }
  }

  private void replaceLast(String hash, LoadedExpression target) {
    Dependency last = frame.dependencies().removeLast();
    frame
        .dependencies()
        .add(new Dependency(last.offset(), last.location(), last.mode(), hash, target));
  }

  private boolean isUndecided() {
    return failures.stream().anyMatch(ImportFailure::isUndecided);
  }

  /** One that another try may mend, or else the first that is more than {@code missing}. */
  private ImportFailure mostTelling() {
    ImportFailure telling =
        failures.stream()
            .filter(ImportFailure::isRetryable)
            .findFirst()
            .or(
                () ->
                    failures.stream()
                        .filter(failure -> !failure.subject().equals("missing"))
                        .findFirst())
            .orElse(failures.getFirst());
    return isUndecided() ? telling.asUndecided() : telling;
  }

  private static boolean isTextImport(Expr side) {
    return side instanceof Expr.Import written && written.mode() == Expr.Mode.TEXT;
  }

  private static @Nullable String pinOf(Expr side) {
    return side instanceof Expr.Import written && written.mode() != Expr.Mode.LOCATION
        ? written.hash()
        : null;
  }
}
