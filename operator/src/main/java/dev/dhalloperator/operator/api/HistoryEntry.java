package dev.dhalloperator.operator.api;

import com.fasterxml.jackson.annotation.JsonIgnoreProperties;
import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonPropertyDescription;
import io.fabric8.generator.annotation.Required;
import org.jspecify.annotations.Nullable;

/** One change of a config that has reached its objects. */
@JsonIgnoreProperties(ignoreUnknown = true)
@JsonInclude(JsonInclude.Include.NON_EMPTY)
public record HistoryEntry(
    @Required @JsonPropertyDescription("The digest of the rendered objects.") String revision,
    @JsonPropertyDescription("The revision of the source that they came from.")
        @Nullable String sourceRevision,
    @Required @JsonPropertyDescription("When the first of them was written, in RFC 3339.")
        String appliedAt,
    @JsonPropertyDescription("How many objects were created.") long created,
    @JsonPropertyDescription("How many were updated, adopted or recreated.") long updated,
    @JsonPropertyDescription("How many were deleted.") long pruned) {

  /** This entry with the counts of another added. */
  public HistoryEntry plus(HistoryEntry more) {
    return new HistoryEntry(
        revision,
        sourceRevision,
        appliedAt,
        created + more.created,
        updated + more.updated,
        pruned + more.pruned);
  }
}
