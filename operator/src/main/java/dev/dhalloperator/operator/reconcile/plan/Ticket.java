package dev.dhalloperator.operator.reconcile.plan;

import com.fasterxml.jackson.databind.JsonNode;
import dev.dhalloperator.manifests.config.Durations;
import dev.dhalloperator.operator.api.ConfigKey;
import dev.dhalloperator.operator.api.DhallPlanSpec;
import dev.dhalloperator.operator.cluster.Metadata;
import java.time.Duration;
import java.time.Instant;
import java.time.format.DateTimeParseException;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * What is kept in memory of a plan, whose proposal and answer can each take a megabyte.
 *
 * @param labels the plan's own
 * @param expiry when it is to be deleted
 */
record Ticket(
    String uid,
    ConfigKey config,
    Map<String, String> labels,
    boolean answered,
    Instant created,
    Instant expiry) {

  /** A short {@code ttl} must not cost a plan its answer. */
  private static final Duration DEFAULT_TTL = Durations.parse(DhallPlanSpec.DEFAULT_TTL);

  static Ticket of(JsonNode plan) {
    Metadata metadata = Metadata.of(plan);
    String written = plan.at("/spec/ttl").asText();
    Duration ttl = Durations.isValid(written) ? Durations.parse(written) : DEFAULT_TTL;
    Instant created = Instant.parse(metadata.json().path("creationTimestamp").asText());
    JsonNode ready = plan.at("/status/conditions/0");
    boolean answered = !ready.isMissingNode();
    // Both times are rounded down to a second.
    Instant expiry =
        answered
            ? timeOf(ready).orElse(created).plus(ttl).plusSeconds(1)
            : created.plus(Collections.max(List.of(ttl, DEFAULT_TTL)));
    var config = new ConfigKey(metadata.namespace(), plan.at("/spec/configName").asText());
    return new Ticket(metadata.uid(), config, metadata.labels(), answered, created, expiry);
  }

  Duration timeLeft() {
    return Duration.between(Instant.now(), expiry);
  }

  private static Optional<Instant> timeOf(JsonNode condition) {
    try {
      return Optional.of(Instant.parse(condition.path("lastTransitionTime").asText()));
    } catch (DateTimeParseException e) {
      return Optional.empty();
    }
  }
}
