package dev.dhalloperator.operator.api;

import com.fasterxml.jackson.annotation.JsonIgnoreProperties;
import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonPropertyDescription;
import io.fabric8.generator.annotation.Required;
import org.jspecify.annotations.Nullable;

/** The latest run of a Job, which outlasts the Job. */
@JsonIgnoreProperties(ignoreUnknown = true)
@JsonInclude(JsonInclude.Include.NON_EMPTY)
public record JobRecord(
    @JsonPropertyDescription("A digest of what the Job was to do, without Secret values.")
        @Nullable String definition,
    @Required @JsonPropertyDescription("Running, Complete or Failed.") String outcome,
    @JsonPropertyDescription("Why it failed.") @Nullable String cause,
    @JsonPropertyDescription(
            "When Kubernetes may delete the failed Job, in RFC 3339. If it goes sooner, it is run again.")
        @Nullable String expiresAt) {}
