package dev.dhalloperator.manifests.schema.convert;

import dev.dhalloperator.dhall.Json;
import java.math.BigDecimal;
import java.util.Set;
import java.util.regex.Pattern;

/**
 * Where Kubernetes's own kinds hold a quantity. The server takes a number there, but the Dhall type
 * is Text like any other, so they are told by their fields' names.
 */
final class Quantities {
  private static final Set<String> FIELDS =
      Set.of(
          ("averageValue capacity capacityMultiplier default defaultRequest deviceMultiplier divisor"
                  + " hard limits max maxLimitRequestRatio maximumVolumeSize min overhead perContainer"
                  + " perPod podFixed requests sizeLimit step targetAverageValue targetValue tolerance"
                  + " validValues")
              .split(" ", -1));

  /** Elsewhere, as in a container's {@code env}, a {@code value} is a text. */
  private static final Pattern HAS_QUANTITY_VALUES =
      Pattern.compile("(autoscaling|resource\\.k8s\\.io)/.*");

  private static final Pattern BUILT_IN = Pattern.compile("[^.]+|.*\\.k8s\\.io/.*");

  private Quantities() {}

  /**
   * A number in a quantity's place as the text that means the same, and any other value as it is.
   */
  static Json asText(Json value, TypeVocabulary.Usage usage) {
    if (!(value instanceof Json.Int || value instanceof Json.Real) || !isQuantity(usage)) {
      return value;
    }
    return switch (value) {
      case Json.Int(var whole) -> new Json.Text(whole.toString());
      case Json.Real(double real) when Double.isFinite(real) ->
          new Json.Text(BigDecimal.valueOf(real).stripTrailingZeros().toPlainString());
      default -> value;
    };
  }

  private static boolean isQuantity(TypeVocabulary.Usage usage) {
    return usage.field().equals("value")
        ? HAS_QUANTITY_VALUES.matcher(usage.apiVersion()).matches()
            && !usage.parent().contains("Taint")
            && !usage.parent().contains("Toleration")
        : FIELDS.contains(usage.field()) && BUILT_IN.matcher(usage.apiVersion()).matches();
  }
}
