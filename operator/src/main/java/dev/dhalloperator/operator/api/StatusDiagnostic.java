package dev.dhalloperator.operator.api;

import com.fasterxml.jackson.annotation.JsonIgnoreProperties;
import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonPropertyDescription;
import io.fabric8.generator.annotation.Required;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** One fault, as data for tools. The {@code Ready} condition has the same as text. */
@JsonIgnoreProperties(ignoreUnknown = true)
@JsonInclude(JsonInclude.Include.NON_EMPTY)
public record StatusDiagnostic(
    @Required @JsonPropertyDescription("One of the reasons of Ready.") String reason,
    @JsonPropertyDescription("The file or URL that has the fault.") @Nullable String file,
    @JsonPropertyDescription("The line, from 1.") @Nullable Long line,
    @JsonPropertyDescription("The column, from 1.") @Nullable Long column,
    @JsonPropertyDescription("The text of that line, or of a long line the part around the fault.")
        @Nullable String sourceLine,
    @JsonPropertyDescription("Spaces and carets that underline the fault in sourceLine.")
        @Nullable String sourceMarker,
    @JsonPropertyDescription("The path of the field that has the fault.") @Nullable String path,
    @JsonPropertyDescription("What was expected there.") @Nullable String expected,
    @JsonPropertyDescription("What was found there.") @Nullable String found,
    @Required @JsonPropertyDescription("What is wrong.") String message,
    @JsonPropertyDescription("A likely fix.") @Nullable String hint) {

  /** The path of a fault that is the end of the wait for health. */
  public static final String TIMEOUT_FIELD = "spec.timeout";

  /** This fault at the same place, with each text that describes it changed. */
  public StatusDiagnostic reworded(UnaryOperator<String> change) {
    return new StatusDiagnostic(
        reason,
        file,
        line,
        column,
        sourceLine,
        sourceMarker,
        path == null ? null : change.apply(path),
        expected == null ? null : change.apply(expected),
        found == null ? null : change.apply(found),
        change.apply(message),
        hint == null ? null : change.apply(hint));
  }

  /** Whether an object was still not healthy when {@code spec.timeout} ran out. */
  public boolean tellsOfTimeout() {
    return ReadyReason.Unhealthy.name().equals(reason) && TIMEOUT_FIELD.equals(path);
  }
}
