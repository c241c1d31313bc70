package dev.dhalloperator.operator.render;

import dev.dhalloperator.dhall.Dhall;
import dev.dhalloperator.dhall.DhallException;
import dev.dhalloperator.dhall.ImportCache;
import dev.dhalloperator.dhall.ImportPolicy;
import dev.dhalloperator.dhall.Limits;
import dev.dhalloperator.dhall.Reason;
import dev.dhalloperator.manifests.ObjectPart;
import dev.dhalloperator.manifests.PartPlace;
import dev.dhalloperator.manifests.Renderer;
import dev.dhalloperator.manifests.Rendering;
import dev.dhalloperator.manifests.config.ConfigInputs;
import dev.dhalloperator.manifests.config.ConfigRenderer;
import dev.dhalloperator.manifests.config.ConfigSpec;
import dev.dhalloperator.manifests.config.FaultPlaces;
import dev.dhalloperator.net.Egress;
import dev.dhalloperator.operator.api.DhallConfig;
import dev.dhalloperator.operator.runtime.OperatorMetrics;
import io.quarkus.runtime.Startup;
import io.quarkus.runtime.configuration.ConfigurationException;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Gives {@link ConfigRenderer} the operator's policy, cache and limits. A fault in a config is a
 * {@link DhallException}.
 */
@Startup
@Singleton
public final class Pipeline {
  private final LimitSettings settings;
  private final ImportPolicy policy;
  private final ImportPolicy artifactPolicy;
  private final Egress egress;
  private final ImportCache cache;
  private final Limits limits;

  Pipeline(
      CacheSettings caching,
      ImportSettings imports,
      NetworkSettings network,
      LimitSettings settings,
      OperatorMetrics metrics) {
    long heap = Runtime.getRuntime().maxMemory();
    this.settings = settings;
    var outbound = OutboundNetwork.of(network);
    egress = outbound.egress();
    policy = outbound.appliedTo(policyOf(imports));
    artifactPolicy =
        policy.withAllowedOrigins(
            Stream.of(imports.allowedOrigins(), imports.fluxOrigins())
                .flatMap(origins -> stripped(origins).stream())
                .toList());
    cache =
        ImportCache.builder()
            .directory(caching.directory())
            .diskBytes(caching.diskSize())
            .memoryBytes(caching.memorySize().orElse(heap / 4))
            .build();
    limits =
        Limits.defaults()
            .withImportSize(settings.importSize())
            .withImports(settings.imports())
            .withNesting(settings.nesting())
            .withRenderedSize(settings.renderedSize())
            .withTime(settings.evaluationTime())
            .withMemory(settings.evaluationMemory().orElse(heap / 3));
    metrics.observeImports("memory", () -> cache.statistics().memoryHits());
    metrics.observeImports("disk", () -> cache.statistics().diskHits());
    metrics.observeImports("network", () -> cache.statistics().downloads());
  }

  /** The rules for origins, which sources are held to as well. */
  public ImportPolicy importPolicy() {
    return policy;
  }

  /** The same rules, with the origins from which a Flux source's own artifact may come. */
  public ImportPolicy artifactPolicy() {
    return artifactPolicy;
  }

  /** The proxy and the authorities of those rules, for downloads that are no imports. */
  public Egress egress() {
    return egress;
  }

  /** Renders a config with all that it refers to, and with its namespace's cache entries. */
  public Rendering render(DhallConfig config, ConfigInputs inputs) {
    return renderer(cache.scopedTo(config.key().namespace()), limits)
        .render(config.toModel(), inputs, FaultPlaces.BY_PATH);
  }

  /** Finds where parts of the objects that {@link #render} gave at this revision were written. */
  public Map<ObjectPart, PartPlace> locate(
      DhallConfig config, ConfigInputs inputs, String revision, Collection<ObjectPart> parts) {
    return renderer(cache.scopedTo(config.key().namespace()), limits)
        .locate(config.toModel(), inputs, revision, parts);
  }

  /**
   * Renders an inline config for a caller who may be anyone: referenced values are unknown, and
   * only shared cache entries are used. What turns on either is {@link Reason#UNDECIDED}.
   */
  public Rendering preview(ConfigSpec spec, Duration timeLimit) {
    var inputs = ConfigInputs.read(spec, ConfigInputs.Reader.UNKNOWN);
    return renderer(cache.sharedOnly(), limits.withTime(timeLimit))
        .render(spec, inputs, FaultPlaces.BY_PATH);
  }

  private ConfigRenderer renderer(ImportCache view, Limits bounds) {
    Dhall dhall = Dhall.builder().importPolicy(policy).limits(bounds).build();
    return new ConfigRenderer(new Renderer(dhall, settings.objects()), settings.tree(), view);
  }

  private static ImportPolicy policyOf(ImportSettings imports) {
    ImportPolicy policy =
        ImportPolicy.untrusted()
            .withAllowedOrigins(stripped(imports.allowedOrigins()))
            .withUnpinnedAllowed(imports.allowUnpinned())
            .withOffline(imports.offline())
            .withMirrors(mirrorsOf(imports.mirrors().orElse(List.of())));
    return imports.onlyAllowedOrigins() ? policy.withOnlyAllowedOrigins() : policy;
  }

  private static List<String> stripped(Optional<List<String>> origins) {
    return origins.orElse(List.of()).stream().map(String::strip).toList();
  }

  private static Map<String, String> mirrorsOf(List<String> entries) {
    var mirrors = new HashMap<String, String>();
    for (String entry : entries) {
      int equals = entry.indexOf('=');
      if (equals < 0) {
        throw new ConfigurationException(
            "DHALL_IMPORTS_MIRRORS: write each as https://origin/prefix/=https://mirror/prefix/");
      }
      mirrors.put(entry.substring(0, equals).strip(), entry.substring(equals + 1).strip());
    }
    return mirrors;
  }
}
