package dev.dhalloperator.operator.api;

import com.fasterxml.jackson.annotation.JsonIgnoreProperties;
import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonPropertyDescription;
import dev.dhalloperator.manifests.config.Durations;
import io.fabric8.generator.annotation.Default;
import io.fabric8.generator.annotation.Pattern;
import io.fabric8.generator.annotation.Required;
import io.fabric8.generator.annotation.Size;
import io.fabric8.generator.annotation.ValidationRule;
import org.jspecify.annotations.Nullable;

/** What a plan asks about. */
@JsonIgnoreProperties(ignoreUnknown = true)
@JsonInclude(JsonInclude.Include.NON_NULL)
public record DhallPlanSpec(
    @Required
        @Pattern(Formats.SUBDOMAIN)
        @Size(max = 253)
        @JsonPropertyDescription(
            "The DhallConfig in this namespace whose objects the proposal is compared with. It"
                + " need not exist yet.")
        String configName,
    @JsonPropertyDescription("A whole DhallConfig spec. By default, the config's own.")
        @Nullable DhallConfigSpec proposed,
    @Default(DEFAULT_TTL)
        @Pattern(Durations.PATTERN)
        @Size(max = 48)
        @ValidationRule(
            value = "duration(self) >= duration('1s') && duration(self) <= duration('24h')",
            message = "must be from 1s to 24h")
        @JsonPropertyDescription("How long after answering the operator deletes this plan.")
        String ttl) {

  /** The {@code ttl} of a plan that gives none. */
  public static final String DEFAULT_TTL = "10m";
}
