package dev.dhalloperator.operator.render;

import io.smallrye.config.ConfigMapping;
import io.smallrye.config.ConfigValue;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/** How imports, Git and Flux artifacts are reached. The API server is not affected. */
@ConfigMapping(prefix = "dhall.network")
public interface NetworkSettings {
  /** An HTTP proxy, in the form {@code http://proxy.example:3128}. */
  ConfigValue proxy();

  /** The proxy's user, in place of one in its URL. */
  ConfigValue proxyUsername();

  /** That user's password. */
  ConfigValue proxyPassword();

  /** Domains, addresses and ranges that are reached without the proxy. */
  Optional<List<String>> noProxy();

  /** A PEM file of certificate authorities to trust beside the public ones. */
  Optional<Path> caFile();
}
