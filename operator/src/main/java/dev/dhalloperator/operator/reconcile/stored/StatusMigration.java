package dev.dhalloperator.operator.reconcile.stored;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.dhalloperator.operator.api.ReadyReason;
import dev.dhalloperator.operator.api.StatusDiagnostic;

/** Reads a status that an earlier release wrote as this one would have written it. */
final class StatusMigration {
  private StatusMigration() {}

  /** The status itself if it is up to date, and otherwise a changed copy. */
  static JsonNode upToDate(JsonNode status) {
    if (status.path("diagnostics").valueStream().noneMatch(StatusMigration::isTimeoutWithoutPath)) {
      return status;
    }
    JsonNode copy = status.deepCopy();
    for (JsonNode diagnostic : copy.path("diagnostics")) {
      if (diagnostic instanceof ObjectNode timeout && isTimeoutWithoutPath(timeout)) {
        timeout.put("path", StatusDiagnostic.TIMEOUT_FIELD);
      }
    }
    return copy;
  }

  /** In format version 1, only its words told the end of the wait for health from a failure. */
  private static boolean isTimeoutWithoutPath(JsonNode diagnostic) {
    return diagnostic.path("reason").asText().equals(ReadyReason.Unhealthy.name())
        && !diagnostic.has("path")
        && diagnostic.path("message").asText().startsWith("not healthy after ");
  }
}
