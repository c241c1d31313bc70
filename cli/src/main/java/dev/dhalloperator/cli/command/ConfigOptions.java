package dev.dhalloperator.cli.command;

import dev.dhalloperator.cli.config.LocalKeys;
import dev.dhalloperator.cli.config.LocalRenderer;
import dev.dhalloperator.cli.config.LocalTree;
import dev.dhalloperator.cli.frame.CommandException;
import dev.dhalloperator.cli.frame.Invocation;
import dev.dhalloperator.cli.frame.Option;
import dev.dhalloperator.dhall.Dhall;
import dev.dhalloperator.dhall.ImportPolicy;
import dev.dhalloperator.dhall.Limits;
import dev.dhalloperator.manifests.Renderer;
import dev.dhalloperator.manifests.SourceTree;
import dev.dhalloperator.manifests.config.ConfigRenderer;
import dev.dhalloperator.manifests.sops.DecryptionKeys;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Optional;

/** The options that stand in for a cluster and its operator, where a DhallConfig is rendered. */
final class ConfigOptions {
  private static final Duration OPERATOR_TIME_LIMIT = Duration.ofSeconds(30);
  private static final long MEMORY_CACHE = 256L * 1024 * 1024;

  static final Option SOURCE =
      Option.withValue("--source", "DIR", "A folder that holds what spec.source would fetch");
  private static final Option ENV =
      Option.withValue("--env", "NAME=VALUE", "The value of a variable that has valueFrom")
          .repeatable();
  private static final Option ALLOW_ORIGIN =
      Option.withValue("--allow-origin", "ORIGIN", "Allow imports from a private or HTTP origin")
          .repeatable();
  private static final Option ALLOW_UNPINNED =
      Option.flag("--allow-unpinned", "Allow remote imports that have no hash");

  static final List<Option> ALL = List.of(SOURCE, ENV, ALLOW_ORIGIN, ALLOW_UNPINNED);

  private ConfigOptions() {}

  static LocalRenderer renderer(Invocation call) throws IOException {
    LocalRenderer renderer = rendererWithoutSource(call);
    Optional<SourceTree> source =
        call.has(SOURCE)
            ? Optional.of(LocalTree.read(call.path(call.required(SOURCE)), call.bounds().tree()))
            : Optional.empty();
    return renderer.withSource(source);
  }

  /** For a command that reads {@link #SOURCE} in its own way. */
  static LocalRenderer rendererWithoutSource(Invocation call) {
    Limits limits = call.bounds().evaluation();
    Dhall dhall =
        call.dhall().toBuilder()
            .importPolicy(policy(call))
            .limits(limits.withTime(limits.time().orElse(OPERATOR_TIME_LIMIT)))
            .build();
    return new LocalRenderer(
        new ConfigRenderer(
            new Renderer(dhall, call.bounds().objects()),
            call.bounds().tree(),
            call.cache().memoryBytes(MEMORY_CACHE).build()),
        Optional.empty(),
        call.pairs(ENV),
        Optional.ofNullable(call.environment().get("DHALL_HEADERS")),
        keys(call));
  }

  static DecryptionKeys keys(Invocation call) {
    return LocalKeys.of(call.environment(), call.path(""));
  }

  private static ImportPolicy policy(Invocation call) {
    try {
      return call.withSharedOptions(
          ImportPolicy.untrusted()
              .withUnpinnedAllowed(call.has(ALLOW_UNPINNED))
              .withAllowedOrigins(call.values(ALLOW_ORIGIN)));
    } catch (IllegalArgumentException e) {
      throw CommandException.usage(ALLOW_ORIGIN.name() + ": " + e.getMessage());
    }
  }
}
