package dev.dhalloperator.dhall.internal.imports;

import dev.dhalloperator.dhall.DhallException;
import dev.dhalloperator.dhall.internal.imports.cache.PinnedImports;
import dev.dhalloperator.dhall.internal.imports.failure.ImportFailure;
import dev.dhalloperator.dhall.internal.imports.http.HttpReply;
import dev.dhalloperator.dhall.internal.imports.http.RequestHeaders;
import dev.dhalloperator.dhall.internal.imports.loaded.ParsedSource;
import dev.dhalloperator.dhall.internal.imports.location.ImportLocations;
import dev.dhalloperator.dhall.internal.imports.policy.ImportRules;
import dev.dhalloperator.dhall.internal.limits.Budget;
import dev.dhalloperator.dhall.internal.syntax.Expr;
import dev.dhalloperator.dhall.internal.syntax.ImportTarget;
import dev.dhalloperator.dhall.internal.syntax.ImportTarget.Remote;
import java.util.List;

/**
 * Starts the downloads that the resolver is going to ask for, and theirs in turn, so that a package
 * takes one round trip for each level and not for each file. It requests nothing that the rules
 * forbid, and reports nothing: the resolver meets any fault again when it gets there.
 */
final class Prefetcher {
  private final ImportRules rules;
  private final ImportReader reader;
  private final PinnedImports pins;
  private final OriginHeaders originHeaders;
  private final SnapshotImports snapshot;

  Prefetcher(
      ImportRules rules,
      ImportReader reader,
      PinnedImports pins,
      OriginHeaders originHeaders,
      SnapshotImports snapshot) {
    this.snapshot = snapshot;
    this.rules = rules;
    this.reader = reader;
    this.pins = pins;
    this.originHeaders = originHeaders;
  }

  void scout(List<Expr> sites, ImportFrame frame) {
    if (!rules.allowsImports()
        || rules.isOffline()
        || originHeaders.isLoading()
        || frame.depth() >= Budget.current().limits().nesting()) {
      return;
    }
    for (Expr site : sites) {
      if (site instanceof Expr.Import written) {
        scout(written, frame);
      } else {
        scout(ParsedSource.sitesIn(firstToBeTried(site)), frame);
      }
    }
  }

  /** A fallback is not fetched unless it is sure to be needed. */
  private Expr firstToBeTried(Expr alternatives) {
    List<Expr> sides = ParsedSource.alternatives(alternatives);
    for (Expr side : sides) {
      if (!(side instanceof Expr.Import written
          && written.target() instanceof ImportTarget.Missing
          && written.mode() != Expr.Mode.LOCATION
          && !isCached(written))) {
        return side;
      }
    }
    return sides.getLast();
  }

  private void scout(Expr.Import written, ImportFrame parent) {
    boolean inherited =
        parent.location() instanceof Remote && ImportLocations.isRelative(written.target());
    boolean plainUrl = written.target() instanceof Remote url && url.headers() == null;
    if (!(inherited || plainUrl) || written.mode() == Expr.Mode.LOCATION || isCached(written)) {
      return;
    }
    var url = (Remote) ImportLocations.chain(parent.location(), written.target());
    ImportFrame frame = parent.child(written, url, parent.inheritedBy(written));
    if (rules.requiresPins() && frame.pin() == null) {
      return;
    }
    try {
      RequestHeaders headers = originHeaders.forRequest(url, frame.headers());
      if (snapshot.has(() -> frame.key(written.mode(), rules, headers), frame, parent)) {
        return;
      }
      reader
          .downloads()
          .prefetch(
              url,
              headers,
              frame.pin(),
              () -> !isCached(written),
              reply -> follow(written, parent, frame, headers, reply));
    } catch (ImportFailure | DhallException _) {
      // The resolver reports it, with its place and its chain.
    }
  }

  private void follow(
      Expr.Import written,
      ImportFrame parent,
      ImportFrame frame,
      RequestHeaders headers,
      HttpReply reply) {
    if (written.mode() != Expr.Mode.CODE) {
      return;
    }
    try {
      ImportedBytes content =
          reader.received(parent.location(), (Remote) frame.location(), headers, reply);
      scout(content.asCode(null).sites(), frame);
    } catch (ImportFailure | DhallException _) {
      // The resolver reports it, with its place and its chain.
    }
  }

  private boolean isCached(Expr.Import written) {
    return written.hash() != null && pins.contains(written.hash());
  }
}
