package dev.dhalloperator.operator.api;

import com.fasterxml.jackson.annotation.JsonIgnoreProperties;
import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonPropertyDescription;
import dev.dhalloperator.manifests.config.CelRules;
import dev.dhalloperator.manifests.config.Variable;
import io.fabric8.generator.annotation.Pattern;
import io.fabric8.generator.annotation.Required;
import io.fabric8.generator.annotation.Size;
import io.fabric8.generator.annotation.ValidationRule;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A variable for {@code env:} imports, in the shape of a container's. */
@JsonIgnoreProperties(ignoreUnknown = true)
@JsonInclude(JsonInclude.Include.NON_NULL)
@ValidationRule(value = CelRules.ONE_VALUE, message = "set at most one of value and valueFrom")
public record EnvVariable(
    @Required @Size(min = 1) @JsonPropertyDescription("The name, as in env:NAME.") String name,
    @JsonPropertyDescription(
            "The value: Dhall for env:NAME, any text for env:NAME as Text. By default, empty.")
        @Nullable String value,
    @JsonPropertyDescription("Reads the value from an object. A change to it renders again.")
        @Nullable ValueSource valueFrom) {

  Variable toModel() {
    if (valueFrom != null && valueFrom.secretKeyRef != null) {
      return referenced(valueFrom.secretKeyRef, true);
    }
    if (valueFrom != null && valueFrom.configMapKeyRef != null) {
      return referenced(valueFrom.configMapKeyRef, false);
    }
    return new Variable.Literal(name, Objects.requireNonNullElse(value, ""));
  }

  private Variable referenced(KeyReference key, boolean secret) {
    return new Variable.Referenced(name, secret, key.name, key.key, key.optional);
  }

  /** The object that holds a value. */
  @JsonIgnoreProperties(ignoreUnknown = true)
  @JsonInclude(JsonInclude.Include.NON_NULL)
  @ValidationRule(
      value = CelRules.ONE_KEY_REF,
      message = "set exactly one of configMapKeyRef and secretKeyRef")
  public record ValueSource(
      @JsonPropertyDescription("A key of a ConfigMap.") @Nullable KeyReference configMapKeyRef,
      @JsonPropertyDescription("A key of a Secret. Its value is kept out of every report.")
          @Nullable KeyReference secretKeyRef) {}

  /** One key of a ConfigMap or Secret. */
  @JsonIgnoreProperties(ignoreUnknown = true)
  public record KeyReference(
      @Required
          @Pattern(Formats.SUBDOMAIN)
          @Size(max = 253)
          @JsonPropertyDescription("The object's name, in the config's namespace.")
          String name,
      @Required @Size(min = 1, max = 253) @JsonPropertyDescription("The key.") String key,
      @JsonPropertyDescription("Leave the variable unset if the object or the key is absent.")
          boolean optional) {}
}
