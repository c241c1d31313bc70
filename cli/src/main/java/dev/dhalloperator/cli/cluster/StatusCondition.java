package dev.dhalloperator.cli.cluster;

import static dev.dhalloperator.manifests.schema.text.JsonPaths.items;
import static dev.dhalloperator.manifests.schema.text.JsonPaths.text;

import dev.dhalloperator.dhall.Json;
import java.util.List;
import java.util.Optional;

/**
 * One of the {@code status.conditions} of a config or a plan.
 *
 * @param since when it last changed between holding and not, in RFC 3339
 */
public record StatusCondition(
    String type, boolean holds, String reason, String message, String since) {
  public static final String READY = "Ready";

  public static List<StatusCondition> allOf(Json object) {
    return items(object, "status", "conditions").stream()
        .map(
            condition ->
                new StatusCondition(
                    text(condition, "type"),
                    text(condition, "status").equals("True"),
                    text(condition, "reason"),
                    text(condition, "message"),
                    text(condition, "lastTransitionTime")))
        .toList();
  }

  /** An object has none until an operator has reported on it. */
  public static Optional<StatusCondition> ready(Json object) {
    return allOf(object).stream().filter(condition -> condition.type.equals(READY)).findFirst();
  }
}
