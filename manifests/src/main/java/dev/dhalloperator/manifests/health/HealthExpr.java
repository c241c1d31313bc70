package dev.dhalloperator.manifests.health;

import dev.dhalloperator.dhall.Json;
import dev.dhalloperator.manifests.schema.text.JsonPaths;
import java.util.List;

/** An entry of {@code spec.healthCheckExprs}. As in Flux, an empty text is one that is left out. */
public record HealthExpr(
    String apiVersion, String kind, String inProgress, String failed, String current) {

  /** The entries of a DhallConfig. */
  public static List<HealthExpr> allOf(Json config) {
    return JsonPaths.items(config, "spec", "healthCheckExprs").stream()
        .map(
            entry ->
                new HealthExpr(
                    JsonPaths.text(entry, "apiVersion"),
                    JsonPaths.text(entry, "kind"),
                    JsonPaths.text(entry, "inProgress"),
                    JsonPaths.text(entry, "failed"),
                    JsonPaths.text(entry, "current")))
        .toList();
  }

  int length() {
    return inProgress.length() + failed.length() + current.length();
  }
}
