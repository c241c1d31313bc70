package dev.dhalloperator.operator.api;

import com.fasterxml.jackson.annotation.JsonIgnoreProperties;
import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonPropertyDescription;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The operator's answer to a plan. */
@JsonIgnoreProperties(ignoreUnknown = true)
@JsonInclude(JsonInclude.Include.NON_EMPTY)
public record DhallPlanStatus(
    @JsonPropertyDescription("The generation of the spec that was answered; -1 until then.")
        long observedGeneration,
    @JsonPropertyDescription(
            "Ready: True with the reason Planned, or False with the reason that the config would"
                + " get.")
        List<Condition> conditions,
    @JsonPropertyDescription("What is wrong, and where. Empty when all is well.")
        List<StatusDiagnostic> diagnostics,
    @JsonPropertyDescription("The revision of the source that was read.")
        @Nullable String sourceRevision,
    @JsonPropertyDescription("What applying would change. Deletions come first.")
        List<PlannedChange> changes,
    @JsonInclude(JsonInclude.Include.NON_DEFAULT)
        @JsonPropertyDescription("How many changes are left out of the list for lack of room.")
        long omittedChanges) {}
