package dev.dhalloperator.operator.admission;

import dev.dhalloperator.dhall.DhallException;
import dev.dhalloperator.dhall.Diagnostic;
import dev.dhalloperator.dhall.Reason;
import dev.dhalloperator.manifests.Rendering;
import dev.dhalloperator.manifests.config.ConfigSpec;
import dev.dhalloperator.manifests.health.CustomRules;
import dev.dhalloperator.operator.api.DhallConfig;
import dev.dhalloperator.operator.api.DhallConfigSpec;
import dev.dhalloperator.operator.api.DhallConfigSpec.Mode;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.function.BiFunction;

/** Judges a new or edited config. In doubt it admits: it must never stop one that would work. */
final class Reviewer {
  private static final Verdict NO_OBJECTION = new Verdict.Admitted(List.of());
  private static final Verdict BUSY = new Verdict.Unchecked("the webhook is busy");
  private static final Verdict UNREAD_SOURCE =
      new Verdict.Unchecked("its files come from spec.source, which the webhook does not read");

  private final BiFunction<ConfigSpec, Duration, Rendering> preview;
  private final Semaphore renderers;

  /**
   * Creates a reviewer.
   *
   * @param preview renders within a time limit, from nothing but the config and shared imports
   * @param parallelism how many to render at once, so that callers cannot starve the reconciler
   */
  Reviewer(BiFunction<ConfigSpec, Duration, Rendering> preview, int parallelism) {
    this.preview = preview;
    this.renderers = new Semaphore(parallelism, true);
  }

  Verdict review(DhallConfig config, Optional<DhallConfig> old, Duration budget) {
    DhallConfigSpec spec = config.getSpec();
    if (config.isMarkedForDeletion() || old.filter(was -> spec.equals(was.getSpec())).isPresent()) {
      return NO_OBJECTION;
    }
    if (config.toModel().fetchesSource() && spec.healthCheckExprs().isEmpty()) {
      return UNREAD_SOURCE;
    }
    long asked = System.nanoTime();
    if (!awaitTurn(budget.dividedBy(2))) {
      return BUSY;
    }
    try {
      Optional<Verdict> onRules = objectionToRules(spec, old);
      if (onRules.isPresent() && onRules.get() instanceof Verdict.Rejected rejected) {
        return rejected;
      }
      Verdict onObjects = reviewObjects(config, old, budget.minusNanos(System.nanoTime() - asked));
      return onObjects instanceof Verdict.Rejected ? onObjects : onRules.orElse(onObjects);
    } finally {
      renderers.release();
    }
  }

  private static Optional<Verdict> objectionToRules(
      DhallConfigSpec spec, Optional<DhallConfig> old) {
    try {
      var _ = CustomRules.compile(spec.healthRules());
      return Optional.empty();
    } catch (DhallException fault) {
      boolean excused =
          spec.suspend()
              || old.filter(was -> was.getSpec().healthRules().equals(spec.healthRules()))
                  .isPresent();
      return Optional.of(verdictOn(fault, excused));
    }
  }

  private Verdict reviewObjects(DhallConfig config, Optional<DhallConfig> old, Duration timeLeft) {
    ConfigSpec model = config.toModel();
    if (model.fetchesSource()) {
      return UNREAD_SOURCE;
    }
    try {
      Rendering rendering = preview.apply(model, timeLeft);
      return new Verdict.Admitted(
          model
              .emptyRender(rendering.objects().size())
              .map(Reviewer::warningOf)
              .orElseGet(() -> pruneWarnings(config, old, rendering)));
    } catch (DhallException fault) {
      // Whoever suspends a broken config, or changes only how it is handled, is not to be stopped.
      boolean excused =
          config.getSpec().suspend()
              || old.filter(was -> was.toModel().rendersLike(model) || hadFailedPin(was, fault))
                  .isPresent();
      return verdictOn(fault, excused);
    }
  }

  private static Verdict verdictOn(DhallException fault, boolean excused) {
    return isCertain(fault) && !excused
        ? new Verdict.Rejected(fault.getMessage())
        : new Verdict.Unchecked(summary(fault.diagnostics().getFirst()));
  }

  private boolean awaitTurn(Duration patience) {
    try {
      return renderers.tryAcquire(patience.toNanos(), TimeUnit.NANOSECONDS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      return false;
    }
  }

  private static boolean isCertain(DhallException fault) {
    return !fault.retryable()
        && switch (fault.reason()) {
          case PARSE_ERROR, IMPORT_ERROR, HASH_MISMATCH, IMPORT_REFUSED, TYPE_ERROR, RENDER_ERROR ->
              true;
          // A reconcile has more time, and may be on a shard with other limits.
          case LIMIT_EXCEEDED, UNDECIDED -> false;
        };
  }

  /** A URL may have changed since the leader, but not this replica, cached what it is pinned to. */
  private static boolean hadFailedPin(DhallConfig old, DhallException fault) {
    List<String> texts = new ArrayList<>(old.getSpec().files().values());
    texts.add(old.getSpec().expression());
    return fault.reason() == Reason.HASH_MISMATCH
        && fault.diagnostics().getFirst().expected().stream()
            .anyMatch(pin -> texts.stream().anyMatch(text -> text.contains(pin)));
  }

  private static List<String> warningOf(Diagnostic fault) {
    return List.of(fault.message() + fault.hint().map(hint -> ". " + hint).orElse(""));
  }

  private static List<String> pruneWarnings(
      DhallConfig config, Optional<DhallConfig> old, Rendering rendering) {
    DhallConfigSpec spec = config.getSpec();
    if (old.isEmpty() || !spec.prune() || spec.suspend() || spec.mode() == Mode.PLAN) {
      return List.of();
    }
    return PruneWarnings.of(
        old.get().statusOrEmpty().inventory(), rendering.objects(), config.targetNamespace());
  }

  private static String summary(Diagnostic diagnostic) {
    return diagnostic.code()
        + diagnostic.place().map(place -> " at " + place).orElse("")
        + ": "
        + diagnostic.message();
  }
}
