package dev.dhalloperator.operator.reconcile.inputs;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import dev.dhalloperator.dhall.DhallException;
import dev.dhalloperator.dhall.EnvironmentValue;
import dev.dhalloperator.dhall.Reason;
import dev.dhalloperator.manifests.KubernetesObject;
import dev.dhalloperator.manifests.Rendering;
import dev.dhalloperator.manifests.SourceTree;
import dev.dhalloperator.manifests.config.ConfigInputs;
import dev.dhalloperator.operator.api.DhallConfig;
import dev.dhalloperator.operator.api.Source;
import dev.dhalloperator.operator.apply.Desired;
import dev.dhalloperator.operator.apply.Manifest;
import dev.dhalloperator.operator.cluster.Gate;
import dev.dhalloperator.operator.health.CompiledRules;
import dev.dhalloperator.operator.reconcile.outcome.Outcome;
import dev.dhalloperator.operator.reconcile.outcome.Redactor;
import dev.dhalloperator.operator.reconcile.stored.RenderTrigger;
import dev.dhalloperator.operator.render.Pipeline;
import dev.dhalloperator.operator.runtime.OperatorMetrics;
import dev.dhalloperator.operator.runtime.OperatorMetrics.Phase;
import dev.dhalloperator.operator.source.Sources;
import dev.dhalloperator.operator.source.tree.FetchedSource;
import dev.dhalloperator.operator.source.tree.Unfetched;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Fetches and renders configs, a bounded number at a time, and keeps the results. */
public final class ConfigRenders {
  /** How long an evaluation that ran into a limit is not repeated with the same inputs. */
  private static final Duration LIMIT_PAUSE = Duration.ofMinutes(10);

  private static final int MANIFEST_OVERHEAD = 400;

  private final Pipeline pipeline;
  private final Sources sources;
  private final OperatorMetrics metrics;
  private final Gate fetches;
  private final Gate evaluations;
  private final Cache<Slot, Kept> results =
      Caffeine.newBuilder()
          .maximumWeight(Runtime.getRuntime().maxMemory() / 6)
          .<Slot, Kept>weigher((_, kept) -> kept.weight())
          .build();

  /** As a rule both hold the very same manifests. */
  private record Kept(Optional<RenderedConfig> current, LastGood lastGood) {
    static final Kept NOTHING = new Kept(Optional.empty(), LastGood.NONE);

    int weight() {
      return Stream.concat(
              current.stream().flatMap(rendered -> rendered.manifests().stream()),
              lastGood.objects().map(Desired::manifest))
          .distinct()
          .mapToInt(manifest -> manifest.size() + MANIFEST_OVERHEAD)
          .sum();
    }
  }

  private record Fresh(RenderInputs inputs, RenderedConfig rendered) {}

  private record Exceeded(List<Object> inputs, DhallException failure, Instant until) {}

  public ConfigRenders(
      Pipeline pipeline, Sources sources, int concurrency, OperatorMetrics metrics) {
    this.pipeline = pipeline;
    this.sources = sources;
    this.metrics = metrics;
    int share = concurrency * 3 / 4;
    fetches = Gate.forWaiting(concurrency, share);
    evaluations = Gate.forComputing(concurrency, share);
  }

  public Slot newSlot() {
    return new Slot();
  }

  /** The configs that wait for their turn. */
  public int waiting() {
    return fetches.waiting() + evaluations.waiting();
  }

  /** One config's place. */
  public final class Slot {
    private @Nullable Exceeded exceeded;

    /** The last render with its inputs, until they are released. */
    private @Nullable Fresh fresh;

    /** Tells whether a new render is the last one over again. */
    private List<Object> renderedFrom = List.of();

    private @Nullable KnownPlaces places;

    private final RestartSalts salts = new RestartSalts();

    private Slot() {}

    public Optional<RenderedConfig> current() {
      return kept().current;
    }

    public LastGood lastGood() {
      return kept().lastGood;
    }

    public void remember(LastGood lastGood) {
      results.put(this, new Kept(current(), lastGood));
    }

    /** Drops the current render, and keeps the last good objects. */
    public void expire() {
      results.put(this, new Kept(Optional.empty(), lastGood()));
    }

    public void clear() {
      results.invalidate(this);
      places = null;
      release();
    }

    /** Lets go of the last render's source tree and variables. */
    public void release() {
      fresh = null;
    }

    private Kept kept() {
      return requireNonNullElse(results.getIfPresent(this), Kept.NOTHING);
    }

    /**
     * Renders anew.
     *
     * @param fetched hears the source's revision, even if its content then fails
     */
    public RenderedConfig render(
        DhallConfig config, TenantInputs reader, Consumer<String> fetched) {
      release();
      // Where no webhook has refused a broken rule, it stops the config before any write.
      var _ = CompiledRules.of(config.getSpec().healthRules());
      RenderInputs inputs = read(config, reader, fetched);
      List<Object> identity = inputs.identity();
      Exceeded known = exceeded;
      if (known != null && known.inputs.equals(identity) && Instant.now().isBefore(known.until)) {
        throw known.failure;
      }
      try {
        Rendering rendering =
            fetchingAsNeeded(config, () -> pipeline.render(config, inputs.values()));
        List<KubernetesObject> stamped = salts.stamp(config, rendering.objects(), reader::salt);
        RenderedConfig rendered = packed(rendering, stamped, inputs, lastGood().redactor());
        results.put(this, new Kept(Optional.of(rendered), lastGood()));
        fresh = new Fresh(inputs, rendered);
        List<Object> from = List.of(identity, rendered.revision());
        places = from.equals(renderedFrom) ? places : null;
        renderedFrom = from;
        return rendered;
      } catch (DhallException e) {
        if (e.reason() == Reason.LIMIT_EXCEEDED && !e.retryable()) {
          exceeded = new Exceeded(identity, e, Instant.now().plus(LIMIT_PAUSE));
        }
        throw e;
      }
    }

    /**
     * Evaluates what was last rendered, and is not yet released, with other variables, and with one
     * fixed text for all decrypted values. Nothing is fetched anew, and the result is not kept.
     */
    public List<KubernetesObject> renderAgain(UnaryOperator<Map<String, EnvironmentValue>> change) {
      RenderInputs inputs = requireNonNull(fresh).inputs;
      ConfigInputs own = inputs.values();
      ConfigInputs changed = own.withEnvironment(change.apply(own.environment()));
      Rendering rendering =
          fetchingAsNeeded(inputs.config(), () -> pipeline.render(inputs.config(), changed));
      return salts.stampAlike(inputs.config(), rendering.withoutDecrypted().objects());
    }

    /**
     * Gives the outcome's refused fields their places in what was last rendered, and is not yet
     * released. Whatever goes wrong with that leaves the outcome as it is.
     */
    public Outcome locate(Outcome outcome) {
      Fresh last = fresh;
      return last == null
          ? outcome
          : locate(outcome, last.inputs.config(), last.rendered, () -> last.inputs);
    }

    /**
     * The same, where the current render may be of an earlier pass.
     *
     * @param reader reads its inputs again, if that is needed
     */
    public Outcome locate(Outcome outcome, DhallConfig config, Supplier<TenantInputs> reader) {
      if (fresh != null) {
        return locate(outcome);
      }
      return current()
          .map(kept -> locate(outcome, config, kept, () -> read(config, reader.get(), _ -> {})))
          .orElse(outcome);
    }

    private Outcome locate(
        Outcome outcome,
        DhallConfig config,
        RenderedConfig rendered,
        Supplier<RenderInputs> inputs) {
      if (outcome.refusedFields().isEmpty()) {
        return outcome;
      }
      if (places == null) {
        places = new KnownPlaces(config.key(), config.targetNamespace(), InstantSource.system());
      }
      return places.locate(
          outcome,
          rendered,
          parts -> {
            ConfigInputs values = inputs.get().values();
            return fetchingAsNeeded(
                config, () -> pipeline.locate(config, values, rendered.revision(), parts));
          });
    }
  }

  private RenderInputs read(DhallConfig config, TenantInputs reader, Consumer<String> fetched) {
    FetchedSource source = fetch(config, reader);
    fetched.accept(source.revision());
    var values = ConfigInputs.read(config.toModel(), reader).withSource(source.tree());
    List<Object> identity = List.of(RenderTrigger.of(config), source.revision(), reader.versions());
    return new RenderInputs(config, values, source.revision(), reader.secrets(), identity);
  }

  private FetchedSource fetch(DhallConfig config, TenantInputs reader) {
    Source source = config.getSpec().source();
    if (source == null) {
      return new FetchedSource(SourceTree.EMPTY, "");
    }
    return fetches.pass(
        config.key().namespace(),
        () -> metrics.time(Phase.SOURCE, () -> sources.fetch(source, reader)));
  }

  /** A file that a Git tree has yet to download ends the evaluation, which then starts again. */
  private <T> T fetchingAsNeeded(DhallConfig config, Supplier<T> evaluation) {
    String namespace = config.key().namespace();
    var started = new AtomicLong();
    while (true) {
      try {
        return evaluations.pass(
            namespace,
            () -> {
              started.set(System.nanoTime());
              return metrics.time(Phase.RENDER, evaluation);
            });
      } catch (Unfetched needed) {
        Duration lost = Duration.ofNanos(System.nanoTime() - started.get());
        fetches.pass(
            namespace,
            () ->
                metrics.time(
                    Phase.SOURCE,
                    () -> {
                      needed.fetch(lost);
                      return needed;
                    }));
      }
    }
  }

  private static RenderedConfig packed(
      Rendering rendering, List<KubernetesObject> stamped, RenderInputs inputs, Redactor earlier) {
    List<Manifest> manifests = stamped.stream().map(Manifest::of).toList();
    Redactor redactor =
        new Redactor(rendering.usesSecrets() ? inputs.secrets() : List.of(), manifests)
            .withDecrypted(rendering.encrypted().secrets())
            .after(earlier);
    return new RenderedConfig(manifests, rendering.revision(), inputs.sourceRevision(), redactor);
  }
}
