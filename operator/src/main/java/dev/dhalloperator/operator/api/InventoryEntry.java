package dev.dhalloperator.operator.api;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonIgnoreProperties;
import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonPropertyDescription;
import dev.dhalloperator.manifests.ObjectId;
import io.fabric8.generator.annotation.Required;
import org.jspecify.annotations.Nullable;

/** An object that a config tracks. The core group, and a lack of namespace, are empty texts. */
@JsonIgnoreProperties(ignoreUnknown = true)
public record InventoryEntry(
    @JsonPropertyDescription("The API group; empty for the core group.") String group,
    @Required @JsonPropertyDescription("The API version last applied.") String version,
    @Required @JsonPropertyDescription("The kind.") String kind,
    @JsonPropertyDescription("The namespace; empty for a cluster-scoped object.") String namespace,
    @Required @JsonPropertyDescription("The name.") String name,
    @JsonInclude(JsonInclude.Include.NON_DEFAULT)
        @JsonPropertyDescription("The wave, which orders deletion. Absent for wave 0.")
        int wave,
    @JsonInclude(JsonInclude.Include.NON_NULL)
        @JsonPropertyDescription(
            "The latest run of a Job that must not be repeated once it is gone.")
        @Nullable JobRecord job) {

  /** Reads an absent group or namespace as empty. */
  public InventoryEntry {
    group = requireNonNullElse(group, "");
    namespace = requireNonNullElse(namespace, "");
  }

  /** The object that it stands for, at any version. */
  public ObjectId id() {
    return new ObjectId(group, kind, namespace, name);
  }
}
