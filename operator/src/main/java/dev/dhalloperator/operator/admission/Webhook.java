package dev.dhalloperator.operator.admission;

import dev.dhalloperator.operator.render.Pipeline;
import dev.dhalloperator.operator.runtime.OperatorMetrics;
import dev.dhalloperator.operator.runtime.OwnNamespace;
import dev.dhalloperator.operator.runtime.RuntimeSettings;
import dev.dhalloperator.operator.runtime.Scope;
import io.fabric8.kubernetes.client.KubernetesClient;
import io.quarkus.runtime.ShutdownEvent;
import io.quarkus.runtime.StartupEvent;
import io.quarkus.runtime.configuration.ConfigurationException;
import io.vertx.core.Vertx;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import org.eclipse.microprofile.config.inject.ConfigProperty;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;

/** Starts the webhook on every replica, leader or not, and keeps its certificate current. */
@Singleton
final class Webhook {
  private static final Logger LOG = Logger.getLogger(Webhook.class);
  private static final Duration SHORTEST_LIFETIME = Duration.ofSeconds(30);
  private static final int PARALLEL_RENDERS = 4;

  private final WebhookSettings settings;
  private final String installation;
  private final KubernetesClient client;
  private final OperatorMetrics metrics;
  private final ScheduledExecutorService upkeep =
      Executors.newSingleThreadScheduledExecutor(
          Thread.ofVirtual().name("webhook-upkeep").factory());
  private volatile @Nullable WebhookServer server;

  Webhook(
      WebhookSettings settings,
      RuntimeSettings runtime,
      KubernetesClient client,
      OperatorMetrics metrics) {
    this.settings = settings;
    this.installation = runtime.name();
    this.client = client;
    this.metrics = metrics;
  }

  void onStartup(
      @Observes StartupEvent event,
      Vertx vertx,
      Pipeline pipeline,
      Scope scope,
      @ConfigProperty(name = "quarkus.http.host") String listenHost) {
    if (!settings.enabled().orElse(settings.url().isPresent())) {
      return;
    }
    checkSettings();
    Endpoint endpoint = endpoint(listenHost);
    var rotation = new Rotation(endpoint.serverName(), settings.certificateLifetime());
    CertificateSource certificates = certificateSource(rotation);
    Credentials first = certificates.current();
    var reviews =
        new AdmissionReviews(
            new Reviewer(pipeline::preview, PARALLEL_RENDERS), metrics::recordAdmission);
    var serving =
        new WebhookServer(
            vertx, endpoint, first, new ReviewHandler(vertx, reviews, settings.budget()));
    server = serving;
    metrics.observeCertificateExpiry(() -> serving.certificateExpiry().getEpochSecond());

    Optional<Registration> registration = registration(endpoint, scope);
    keepUp(
        rotation.checkPeriod(),
        () -> {
          Credentials current = certificates.current();
          // Trusted first, served second.
          registration.ifPresent(ours -> ours.publish(current.trustBundle()));
          serving.use(current);
        });
    LOG.infof("The webhook listens on %s:%d", endpoint.listenHost(), endpoint.port());
  }

  void onShutdown(@Observes ShutdownEvent event) {
    upkeep.shutdownNow();
    WebhookServer serving = server;
    if (serving != null) {
      serving.close();
    }
  }

  private void checkSettings() {
    if (!settings.budget().isPositive()) {
      throw new ConfigurationException("DHALL_WEBHOOK_BUDGET must be more than zero");
    }
    if (settings.certificateLifetime().compareTo(SHORTEST_LIFETIME) < 0) {
      throw new ConfigurationException("DHALL_WEBHOOK_CERTIFICATE_LIFETIME must be at least 30s");
    }
  }

  private Endpoint endpoint(String listenHost) {
    return settings
        .url()
        .map(Endpoint::at)
        .orElseGet(
            () ->
                Endpoint.behindService(
                    installation + "-webhook",
                    OwnNamespace.of(client),
                    listenHost,
                    settings.port()));
  }

  private CertificateSource certificateSource(Rotation rotation) {
    return settings
        .certificateDirectory()
        .<CertificateSource>map(CertificateFolder::new)
        .orElseGet(
            () ->
                new CertificateSecret(
                    client,
                    OwnNamespace.of(client),
                    installation + "-webhook",
                    settings.helmRelease(),
                    rotation));
  }

  /** Behind the chart's Service, whoever provides the certificate also injects the trust in it. */
  private Optional<Registration> registration(Endpoint endpoint, Scope scope) {
    return endpoint.url().isEmpty() && settings.certificateDirectory().isPresent()
        ? Optional.empty()
        : Optional.of(new Registration(client, installation, endpoint.url(), scope.namespaces()));
  }

  /** Runs the task now and then periodically. Helm may create the configuration after this pod. */
  private void keepUp(Duration period, Runnable task) {
    Runnable guarded =
        () -> {
          try {
            task.run();
          } catch (WebhookException e) {
            LOG.warnf("%s. Trying again in %d s.", e.getMessage(), period.toSeconds());
          } catch (RuntimeException bug) {
            LOG.error("The webhook's upkeep failed", bug);
          }
        };
    guarded.run();
    long millis = period.toMillis();
    var _ = upkeep.scheduleWithFixedDelay(guarded, millis, millis, TimeUnit.MILLISECONDS);
  }
}
