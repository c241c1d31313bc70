package dev.dhalloperator.operator.render;

import io.smallrye.config.ConfigMapping;
import io.smallrye.config.WithDefault;
import java.util.List;
import java.util.Optional;

/** Which remote imports configs may make. */
@ConfigMapping(prefix = "dhall.imports")
public interface ImportSettings {
  /** Origins allowed beside public HTTPS ones, in the form {@code http://127.0.0.1:8099}. */
  Optional<List<String>> allowedOrigins();

  /** Origins of Flux's artifact servers: open to a source's own artifact, and to nothing else. */
  Optional<List<String>> fluxOrigins();

  /** Whether to refuse public origins too, unless they are listed or mirrored. */
  @WithDefault("false")
  boolean onlyAllowedOrigins();

  /** Whether a remote import may go without a hash. */
  @WithDefault("false")
  boolean allowUnpinned();

  /** Whether remote imports must come from the cache alone. */
  @WithDefault("false")
  boolean offline();

  /** Where to fetch from instead, each as {@code URL prefix=URL prefix}. */
  Optional<List<String>> mirrors();
}
