package dev.dhalloperator.operator.runtime;

import io.quarkus.runtime.configuration.ConfigurationException;
import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** The configs that this process serves. */
@Singleton
public final class Scope {
  private static final String SHARD_LABEL = "dhall-operator.dev/shard";

  // Valid as a namespace, as a label's value and as the end of a lease's name.
  private static final Pattern DNS_LABEL = Pattern.compile("[a-z0-9]([-a-z0-9]{0,61}[a-z0-9])?");

  private final Set<String> namespaces;
  private final Optional<String> shard;

  @Inject
  Scope(RuntimeSettings settings) {
    this(settings.namespaces().orElse(Set.of()), settings.shard());
  }

  Scope(Set<String> namespaces, Optional<String> shard) {
    this.namespaces =
        namespaces.stream()
            .map(namespace -> checked("DHALL_NAMESPACES", namespace))
            .collect(Collectors.toUnmodifiableSet());
    this.shard = shard.map(name -> checked("DHALL_SHARD", name));
  }

  /** The namespaces to serve. Empty means all. */
  public Set<String> namespaces() {
    return namespaces;
  }

  /** The label selector of this shard's configs. Each config matches exactly one shard's. */
  public String configSelector() {
    return shard.map(name -> SHARD_LABEL + "=" + name).orElse("!" + SHARD_LABEL);
  }

  /** The label selector of all the configs that are not this shard's. */
  public String otherShardsSelector() {
    return shard.map(name -> SHARD_LABEL + "!=" + name).orElse(SHARD_LABEL);
  }

  /** Whether an object belongs to this shard, going by its labels. */
  public boolean isOfThisShard(Map<String, String> labels) {
    return Optional.ofNullable(labels.get(SHARD_LABEL)).equals(shard);
  }

  String leaseName(String installation) {
    return shard.map(name -> installation + "-" + name).orElse(installation);
  }

  private static String checked(String setting, String value) {
    String name = value.strip();
    if (!DNS_LABEL.matcher(name).matches()) {
      throw new ConfigurationException(
          "%s: '%s' is not a name of at most 63 lower-case letters, digits and inner hyphens"
              .formatted(setting, value));
    }
    return name;
  }
}
