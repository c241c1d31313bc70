package dev.dhalloperator.operator.api;

import com.fasterxml.jackson.annotation.JsonIgnoreProperties;
import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonPropertyDescription;
import com.fasterxml.jackson.annotation.JsonUnwrapped;

/** A {@link PlanEntry} with its values, which only a {@link DhallPlan} shows. */
@JsonIgnoreProperties(ignoreUnknown = true)
public record PlannedChange(
    @JsonUnwrapped PlanEntry entry,
    @JsonInclude(JsonInclude.Include.NON_EMPTY)
        @JsonPropertyDescription(
            "A unified diff of YAML, from the live object to what it would become. Secret values"
                + " show only as changed or not. A diff that is cut says so in its last line.")
        String diff) {}
