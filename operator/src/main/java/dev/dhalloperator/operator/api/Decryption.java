package dev.dhalloperator.operator.api;

import com.fasterxml.jackson.annotation.JsonIgnoreProperties;
import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonPropertyDescription;
import io.fabric8.generator.annotation.Required;

/** How encrypted documents are opened. The fields are those of a Flux Kustomization. */
@JsonIgnoreProperties(ignoreUnknown = true)
public record Decryption(
    @Required @JsonPropertyDescription("What encrypted the documents.") Provider provider,
    @Required
        @JsonPropertyDescription(
            "A Secret that holds age keys, in entries whose names end in .agekey.")
        LocalReference secretRef) {

  /** The tools whose files can be decrypted. */
  public enum Provider {
    @JsonProperty("sops")
    SOPS
  }
}
