package dev.dhalloperator.operator.api;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonIgnoreProperties;
import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonPropertyDescription;
import dev.dhalloperator.manifests.config.CelRules;
import dev.dhalloperator.manifests.config.Durations;
import dev.dhalloperator.manifests.health.HealthExpr;
import io.fabric8.generator.annotation.Default;
import io.fabric8.generator.annotation.Pattern;
import io.fabric8.generator.annotation.Required;
import io.fabric8.generator.annotation.Size;
import io.fabric8.generator.annotation.ValidationRule;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What the user asks for. */
@JsonIgnoreProperties(ignoreUnknown = true)
@JsonInclude(JsonInclude.Include.NON_NULL)
public record DhallConfigSpec(
    @Required
        @Size(min = 1)
        @JsonPropertyDescription(
            "The Dhall expression, read as if typed in source.directory. Its value is one object,"
                + " or any nesting of records, lists, unions and Optionals of objects.")
        String expression,
    @JsonPropertyDescription(
            "Inline files by relative path, laid over the source. The expression imports them as"
                + " ./path.")
        Map<String, String> files,
    @JsonPropertyDescription("Where the other files that the expression imports come from.")
        @Nullable Source source,
    @Size(max = 1000)
        @JsonPropertyDescription("All that env: imports can see. Of equal names the last counts.")
        List<EnvVariable> env,
    @JsonPropertyDescription(
            "A Secret that holds HTTP headers for remote imports, by origin, in the form of the"
                + " standard's DHALL_HEADERS: under the key headers.dhall, or as its only key.")
        @Nullable LocalReference importHeadersSecretRef,
    @JsonPropertyDescription("The keys for documents of Manifests that SOPS has encrypted.")
        @Nullable Decryption decryption,
    @Default("default")
        @Pattern(Formats.SUBDOMAIN)
        @Size(max = 253)
        @JsonPropertyDescription(
            "The service account, in this namespace, with whose rights the objects are applied and"
                + " pruned, and the Secrets, ConfigMaps and sources that this config names are read.")
        String serviceAccountName,
    @Pattern(Formats.LABEL)
        @Size(max = 63)
        @JsonPropertyDescription(
            "The namespace of namespaced objects that name none. By default, the config's own.")
        @Nullable String targetNamespace,
    @Default("Apply")
        @JsonPropertyDescription(
            "Apply changes the cluster. Plan writes no object, and reports in status.plan what"
                + " Apply would do.")
        Mode mode,
    @Default("true")
        @JsonPropertyDescription("Delete the objects that the expression no longer has.")
        Boolean prune,
    @Default("false")
        @JsonPropertyDescription("Accept a value with no objects, and so prune everything.")
        boolean allowEmpty,
    @Default("false")
        @JsonPropertyDescription("Take over existing objects that no DhallConfig owns.")
        boolean adopt,
    @Default("Delete")
        @JsonPropertyDescription(
            "What deleting this config does to its objects: Delete them, or Orphan them.")
        DeletionPolicy deletionPolicy,
    @JsonPropertyDescription("Fields that are set on creation and then left to others.")
        List<IgnoreRule> ignore,
    @Default("false")
        @JsonProperty("wait")
        @JsonPropertyDescription("Become Ready, and prune, only once every object is healthy.")
        boolean waitForHealth,
    @Size(max = 100)
        @JsonPropertyDescription(
            "Rules in CEL that say when objects are healthy, for wait and for waves.")
        List<HealthCheckExpr> healthCheckExprs,
    @Default("5m")
        @Pattern(Durations.PATTERN)
        @Size(max = 48)
        @ValidationRule(value = CelRules.A_SECOND_OR_MORE, message = "must be at least 1s")
        @JsonPropertyDescription(
            "How long to wait for health, and for the objects to go when this config is deleted."
                + " Such as 90s or 1h30m.")
        String timeout,
    @Size(max = 100)
        @JsonPropertyDescription("DhallConfigs in this namespace that must be Ready first.")
        List<LocalReference> dependsOn,
    @Default("5m")
        @Pattern(Durations.PATTERN)
        @Size(max = 48)
        @ValidationRule(value = CelRules.A_SECOND_OR_MORE, message = "must be at least 1s")
        @JsonPropertyDescription(
            "How often the source is polled and every object is checked. Edits and drift do not"
                + " wait for it.")
        String interval,
    @Default("false")
        @JsonPropertyDescription("Stop applying, pruning and repairing. The objects stay.")
        boolean suspend) {

  /** Gives absent fields the CRD's defaults, for configs that no API server has seen. */
  public DhallConfigSpec {
    expression = requireNonNullElse(expression, "");
    files = Map.copyOf(requireNonNullElse(files, Map.of()));
    env = List.copyOf(requireNonNullElse(env, List.of()));
    serviceAccountName = requireNonNullElse(serviceAccountName, "default");
    mode = requireNonNullElse(mode, Mode.APPLY);
    prune = requireNonNullElse(prune, true);
    deletionPolicy = requireNonNullElse(deletionPolicy, DeletionPolicy.DELETE);
    ignore = List.copyOf(requireNonNullElse(ignore, List.of()));
    healthCheckExprs = List.copyOf(requireNonNullElse(healthCheckExprs, List.of()));
    timeout = requireNonNullElse(timeout, "5m");
    dependsOn = List.copyOf(requireNonNullElse(dependsOn, List.of()));
    interval = requireNonNullElse(interval, "5m");
  }

  /** Whether {@code timeout} and {@code interval} have the form that the CRD asks for. */
  public boolean hasValidDurations() {
    return Durations.isValid(timeout) && Durations.isValid(interval);
  }

  /** The value of {@code timeout}. */
  public Duration timeoutDuration() {
    return Durations.parse(timeout);
  }

  /** The value of {@code interval}. */
  public Duration intervalDuration() {
    return Durations.parse(interval);
  }

  /** Whether a reconcile changes the cluster. */
  public enum Mode {
    @JsonProperty("Apply")
    APPLY,
    @JsonProperty("Plan")
    PLAN
  }

  /** What becomes of the objects when their config is deleted. */
  public enum DeletionPolicy {
    @JsonProperty("Delete")
    DELETE,
    @JsonProperty("Orphan")
    ORPHAN
  }

  /** The entries of {@code healthCheckExprs}, in the model that dhallctl reads them into too. */
  public List<HealthExpr> healthRules() {
    return healthCheckExprs.stream().map(HealthCheckExpr::toModel).toList();
  }
}
