package dev.dhalloperator.operator.api;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonIgnoreProperties;
import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonPropertyDescription;
import dev.dhalloperator.manifests.health.HealthExpr;
import io.fabric8.generator.annotation.Required;
import io.fabric8.generator.annotation.Size;
import org.jspecify.annotations.Nullable;

/** Says in CEL when objects of a kind are healthy. The fields are those of a Flux Kustomization. */
@JsonIgnoreProperties(ignoreUnknown = true)
@JsonInclude(JsonInclude.Include.NON_NULL)
public record HealthCheckExpr(
    @Required
        @Size(min = 1, max = 317)
        @JsonPropertyDescription("The objects' group and version. Only the group is compared.")
        String apiVersion,
    @Size(max = 63) @JsonPropertyDescription("The objects' kind. By default, all of the group.")
        @Nullable String kind,
    @Required
        @Size(min = 1, max = 10_000)
        @JsonPropertyDescription("True once the object is healthy. It is evaluated last.")
        String current,
    @Size(max = 10_000)
        @JsonPropertyDescription("True while the object is on its way. It is evaluated first.")
        @Nullable String inProgress,
    @Size(max = 10_000) @JsonPropertyDescription("True if the object has failed.")
        @Nullable String failed) {

  HealthExpr toModel() {
    return new HealthExpr(
        requireNonNullElse(apiVersion, ""),
        requireNonNullElse(kind, ""),
        requireNonNullElse(inProgress, ""),
        requireNonNullElse(failed, ""),
        requireNonNullElse(current, ""));
  }
}
