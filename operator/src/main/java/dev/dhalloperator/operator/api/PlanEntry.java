package dev.dhalloperator.operator.api;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonIgnoreProperties;
import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonPropertyDescription;
import io.fabric8.generator.annotation.Required;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One change that applying would make. */
@JsonIgnoreProperties(ignoreUnknown = true)
public record PlanEntry(
    @Required @JsonPropertyDescription("Create, Update, Adopt, Recreate, Prune or Release.")
        String action,
    @JsonPropertyDescription("The API group; empty for the core group.") String group,
    @Required @JsonPropertyDescription("The kind.") String kind,
    @JsonPropertyDescription("The namespace; empty for a cluster-scoped object.") String namespace,
    @Required @JsonPropertyDescription("The name.") String name,
    @JsonInclude(JsonInclude.Include.NON_EMPTY)
        @JsonPropertyDescription("The paths of the fields that would change, never their values.")
        List<String> fields,
    @JsonInclude(JsonInclude.Include.NON_NULL)
        @JsonPropertyDescription(
            "Why the API server could not try this change beforehand. Absent if it did.")
        @Nullable String untried) {

  /** Reads absent fields as empty. */
  public PlanEntry {
    group = requireNonNullElse(group, "");
    namespace = requireNonNullElse(namespace, "");
    fields = List.copyOf(requireNonNullElse(fields, List.of()));
  }
}
