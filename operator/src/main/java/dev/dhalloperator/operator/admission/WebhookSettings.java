package dev.dhalloperator.operator.admission;

import io.smallrye.config.ConfigMapping;
import io.smallrye.config.WithDefault;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Optional;

/** The webhook's settings. */
@ConfigMapping(prefix = "dhall.webhook")
public interface WebhookSettings {
  /** Whether to serve the webhook. Unless set, it is served when it has a URL. */
  Optional<Boolean> enabled();

  /** Outside a cluster: where to serve, and where to tell the API server to call. */
  Optional<String> url();

  /** The port behind the chart's Service. */
  @WithDefault("9443")
  int port();

  /** The time allowed for a verdict, after which the config is admitted with a warning. */
  @WithDefault("5s")
  Duration budget();

  /** A folder with {@code tls.crt} and {@code tls.key}, to use in place of our own certificates. */
  Optional<Path> certificateDirectory();

  /** The Helm release that the Secret of our own certificates belongs to. */
  Optional<String> helmRelease();

  /** How long each of our own certificates is valid. */
  @WithDefault("90d")
  Duration certificateLifetime();
}
