package dev.dhalloperator.dhall.internal.tooling;

import dev.dhalloperator.dhall.internal.printer.Tokens;
import dev.dhalloperator.dhall.internal.syntax.Children;
import dev.dhalloperator.dhall.internal.syntax.Expr;
import dev.dhalloperator.dhall.internal.syntax.ImportTarget;
import dev.dhalloperator.dhall.internal.syntax.Operator;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * An import where it is written. Imports inside {@code using} headers are not sites: they are
 * mostly credentials, which must be neither hashed nor cached.
 *
 * @param guard the pinned import that stands in for this one, as in {@code missing sha256:… ? it}
 * @param alternatives the outermost chain of {@code ?} that it is in, unless that is only it and
 *     its guard
 * @param isOperand whether a {@code ?} in its place would need parentheses
 */
record ImportSite(
    Expr.Import written,
    Expr.@Nullable Import guard,
    Expr.@Nullable Binary alternatives,
    boolean isOperand) {

  /** The sites in the order of the source. A guard is part of its site, not one of its own. */
  static List<ImportSite> allIn(Expr expr) {
    List<ImportSite> sites = new ArrayList<>();
    collect(expr, null, false, sites);
    sites.sort(Comparator.comparingInt(site -> site.written.span().start()));
    return sites;
  }

  /** The hash that the import is held to, by its own pin or its guard's. */
  @Nullable String pin() {
    return guard == null ? written.hash() : guard.hash();
  }

  /** Whether a {@code ?} follows it. */
  boolean hasFallback() {
    return alternatives != null && written.span().end() <= alternatives.left().span().end();
  }

  boolean isRemote() {
    return written.target() instanceof ImportTarget.Remote;
  }

  /** Whether there is any content behind it for a pin to cover. */
  boolean hasContent() {
    return written.mode() != Expr.Mode.LOCATION
        && !(written.target() instanceof ImportTarget.Missing);
  }

  Expr.Import withPin(@Nullable String hash) {
    return new Expr.Import(written.span(), written.target(), hash, written.mode());
  }

  private static void collect(
      Expr expr, Expr.@Nullable Binary around, boolean isOperand, List<ImportSite> sites) {
    switch (expr) {
      case Expr.Import written -> sites.add(new ImportSite(written, null, around, isOperand));
      case Expr.Binary binary when binary.operator() == Operator.ALTERNATIVE ->
          collectSides(binary, around, sites);
      case Expr.With with -> {
        collect(with.record(), around, true, sites);
        collect(with.value(), around, false, sites);
      }
      // The fields hold a made-up operator where a label is repeated.
      case Expr.RecordLiteral record -> {
        for (Expr.Entry entry : record.written()) {
          if (entry.value() != null) {
            collect(entry.value(), around, false, sites);
          }
        }
      }
      default ->
          Children.forEach(expr, child -> collect(child, around, takesOperands(expr), sites));
    }
  }

  private static void collectSides(
      Expr.Binary chain, Expr.@Nullable Binary around, List<ImportSite> sites) {
    List<Expr> sides = new ArrayList<>();
    Expr rest = chain;
    while (rest instanceof Expr.Binary binary && binary.operator() == Operator.ALTERNATIVE) {
      sides.add(binary.right());
      rest = binary.left();
    }
    sides.add(rest);
    // From the last side to the first, so that a guard is met just after what it guards.
    int next = 0;
    while (next < sides.size()) {
      Expr side = sides.get(next++);
      if (side instanceof Expr.Import written) {
        Expr.Import guard = next < sides.size() ? guard(sides.get(next), written) : null;
        next += guard == null ? 0 : 1;
        boolean alone = guard != null && sides.size() == 2;
        sites.add(new ImportSite(written, guard, alone || around != null ? around : chain, false));
      } else {
        collect(side, around == null ? chain : around, false, sites);
      }
    }
  }

  private static Expr.@Nullable Import guard(Expr before, Expr.Import written) {
    if (written.hash() != null || !(before instanceof Expr.Import first) || first.hash() == null) {
      return null;
    }
    boolean same =
        first.mode() == written.mode()
            && Tokens.target(first.target()).equals(Tokens.target(written.target()))
            && headers(first).equals(headers(written));
    return same || first.target() instanceof ImportTarget.Missing ? first : null;
  }

  private static String headers(Expr.Import written) {
    return written.target() instanceof ImportTarget.Remote url && url.headers() != null
        ? url.headers().span().text()
        : "";
  }

  private static boolean takesOperands(Expr parent) {
    return switch (parent) {
      case Expr.Binary binary -> binary.operator().compareTo(Operator.ALTERNATIVE) > 0;
      case Expr.Application _, Expr.Some _, Expr.ShowConstructor _ -> true;
      case Expr.Merge _, Expr.ToMap _ -> true;
      default -> false;
    };
  }
}
