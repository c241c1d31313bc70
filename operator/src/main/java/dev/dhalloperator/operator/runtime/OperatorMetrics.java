package dev.dhalloperator.operator.runtime;

import io.micrometer.core.instrument.FunctionCounter;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.Meter;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Tags;
import io.micrometer.core.instrument.Timer;
import io.micrometer.core.instrument.composite.CompositeMeterRegistry;
import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.BooleanSupplier;
import java.util.function.IntSupplier;
import java.util.function.LongSupplier;
import java.util.function.Supplier;
import java.util.stream.LongStream;

/** Every metric that the operator defines. docs/monitoring.md and the chart use their names. */
@Singleton
public final class OperatorMetrics {
  /** A step of a reconcile. */
  public enum Phase {
    SOURCE,
    RENDER,
    PLAN,
    APPLY,
    HEALTH,
    PRUNE
  }

  private record ConfigName(String namespace, String name) {}

  private record Readiness(boolean ready, String reason, int objects) {}

  private record Published(Readiness readiness, List<Meter> meters) {}

  private static final Duration[] BUCKETS =
      LongStream.of(5, 10, 25, 50, 100, 250, 500, 1_000, 2_500, 5_000, 10_000, 30_000, 60_000)
          .mapToObj(Duration::ofMillis)
          .toArray(Duration[]::new);

  private final MeterRegistry registry;
  private final Map<Phase, Timer> phases = new EnumMap<>(Phase.class);
  private final Map<ConfigName, Published> configs = new HashMap<>();

  @Inject
  OperatorMetrics(MeterRegistry registry) {
    this.registry = registry;
    for (Phase phase : Phase.values()) {
      phases.put(phase, histogram("dhall.phase.duration", "phase", lowerCase(phase)));
    }
  }

  /** Metrics that nobody reads, for work that must not count as reconciling. */
  public static OperatorMetrics unpublished() {
    return new OperatorMetrics(new CompositeMeterRegistry());
  }

  /** Runs a phase and records its time, whether or not it succeeds. */
  public <T> T time(Phase phase, Supplier<T> work) {
    Timer.Sample sample = Timer.start(registry);
    try {
      return work.get();
    } finally {
      sample.stop(Objects.requireNonNull(phases.get(phase)));
    }
  }

  /** Publishes a config's Ready condition and the size of its inventory. */
  public synchronized void recordReadiness(
      String namespace, String name, boolean ready, String reason, int objectCount) {
    var config = new ConfigName(namespace, name);
    var readiness = new Readiness(ready, reason, objectCount);
    Published before = configs.get(config);
    if (before != null && before.readiness().equals(readiness)) {
      return;
    }
    forget(namespace, name);
    // Not plain "namespace": Prometheus gives that label to the pod that it scrapes.
    Tags tags = Tags.of("config_namespace", namespace, "config", name);
    List<Meter> meters =
        List.of(
            gauge("dhall.config.ready", tags.and("reason", reason), () -> ready ? 1 : 0),
            gauge("dhall.config.objects", tags, () -> objectCount));
    configs.put(config, new Published(readiness, meters));
  }

  /** Drops the series of a config that was deleted or has moved to another shard. */
  public synchronized void forget(String namespace, String name) {
    Published gone = configs.remove(new ConfigName(namespace, name));
    if (gone != null) {
      gone.meters().forEach(registry::remove);
    }
  }

  /** Counts an object put back after someone else edited or deleted it. */
  public void countDriftRepair(String kind) {
    registry.counter("dhall.drift.repairs", "kind", kind).increment();
  }

  /** Publishes the number of reconciles that wait for a worker. */
  public void observeQueue(IntSupplier waiting) {
    gauge("dhall.queue.depth", Tags.empty(), waiting::getAsInt);
  }

  /** Publishes a running count of the imports that were answered in one way. */
  public void observeImports(String answeredBy, LongSupplier count) {
    counter("dhall.imports", Tags.of("answered_by", answeredBy), count);
  }

  /** Publishes how many of a set of watches keep failing, and how many attempts have failed. */
  public void observeWatches(String watched, LongSupplier failing, LongSupplier failures) {
    Tags tags = Tags.of("watched", watched);
    gauge("dhall.watches.failing", tags, failing::getAsLong);
    counter("dhall.watch.failures", tags, failures);
  }

  /** Records how long a plan took to answer once its turn had come, by the reason of Ready. */
  public void recordPlan(String reason, Duration took) {
    histogram("dhall.plan.duration", "reason", reason).record(took);
  }

  /** Publishes the number of plans that wait for their turn. */
  public void observePlanQueue(IntSupplier waiting) {
    gauge("dhall.plan.queue.depth", Tags.empty(), waiting::getAsInt);
  }

  /** Records how long the webhook took to reach a verdict. */
  public void recordAdmission(String verdict, Duration took) {
    histogram("dhall.admission.duration", "verdict", verdict).record(took);
  }

  /** Publishes when the webhook's certificate expires, in seconds since 1970. */
  public void observeCertificateExpiry(LongSupplier epochSecond) {
    gauge("dhall.webhook.certificate.expiry.seconds", Tags.empty(), epochSecond::getAsLong);
  }

  void observeLeadership(String lease, BooleanSupplier leading) {
    gauge("dhall.leader", Tags.of("lease", lease), () -> leading.getAsBoolean() ? 1 : 0);
  }

  private Meter gauge(String name, Tags tags, Supplier<Number> value) {
    return Gauge.builder(name, value).tags(tags).register(registry);
  }

  private void counter(String name, Tags tags, LongSupplier count) {
    // A function counter holds its subject weakly, so the subject is this bean and not the lambda.
    FunctionCounter.builder(name, this, _ -> (double) count.getAsLong())
        .tags(tags)
        .register(registry);
  }

  private Timer histogram(String name, String tag, String value) {
    return Timer.builder(name).tag(tag, value).serviceLevelObjectives(BUCKETS).register(registry);
  }

  private static String lowerCase(Phase phase) {
    return phase.name().toLowerCase(Locale.ROOT);
  }
}
