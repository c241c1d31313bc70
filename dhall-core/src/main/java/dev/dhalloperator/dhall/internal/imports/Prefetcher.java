package dev.dhalloperator.dhall.internal.imports;

import dev.dhalloperator.dhall.DhallException;
import dev.dhalloperator.dhall.internal.imports.cache.Pins;
import dev.dhalloperator.dhall.internal.imports.failure.ImportFailure;
import dev.dhalloperator.dhall.internal.imports.http.Headers;
import dev.dhalloperator.dhall.internal.imports.http.HttpReply;
import dev.dhalloperator.dhall.internal.imports.loaded.Parsed;
import dev.dhalloperator.dhall.internal.imports.location.Locations;
import dev.dhalloperator.dhall.internal.imports.policy.Rules;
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
  private final Rules rules;
  private final Contents contents;
  private final Pins pins;
  private final OriginHeaders originHeaders;

  Prefetcher(Rules rules, Contents contents, Pins pins, OriginHeaders originHeaders) {
    this.rules = rules;
    this.contents = contents;
    this.pins = pins;
    this.originHeaders = originHeaders;
  }

  void scout(List<Expr> sites, Frame frame) {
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
        scout(Parsed.sitesIn(firstToBeTried(site)), frame);
      }
    }
  }

  /** A fallback is not fetched unless it is sure to be needed. */
  private Expr firstToBeTried(Expr alternatives) {
    List<Expr> sides = Parsed.alternatives(alternatives);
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

  private void scout(Expr.Import written, Frame parent) {
    boolean inherited =
        parent.location() instanceof Remote && Locations.isRelative(written.target());
    boolean plainUrl = written.target() instanceof Remote url && url.headers() == null;
    if (!(inherited || plainUrl) || written.mode() == Expr.Mode.LOCATION || isCached(written)) {
      return;
    }
    var url = (Remote) Locations.chain(parent.location(), written.target());
    Frame frame = parent.child(written, url, parent.inheritedBy(written));
    if (rules.requiresPins() && frame.pin() == null) {
      return;
    }
    try {
      Headers headers = originHeaders.forRequest(url, frame.headers());
      contents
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
      Expr.Import written, Frame parent, Frame frame, Headers headers, HttpReply reply) {
    if (written.mode() != Expr.Mode.CODE) {
      return;
    }
    try {
      Content content =
          contents.received(parent.location(), (Remote) frame.location(), headers, reply);
      scout(content.asCode(null).sites(), frame);
    } catch (ImportFailure | DhallException _) {
      // The resolver reports it, with its place and its chain.
    }
  }

  private boolean isCached(Expr.Import written) {
    return written.hash() != null && pins.contains(written.hash());
  }
}
