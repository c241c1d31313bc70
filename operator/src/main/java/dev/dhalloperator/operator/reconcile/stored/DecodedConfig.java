package dev.dhalloperator.operator.reconcile.stored;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.dhalloperator.operator.api.Condition;
import dev.dhalloperator.operator.api.DhallConfig;
import dev.dhalloperator.operator.api.DhallConfigSpec;
import dev.dhalloperator.operator.api.DhallConfigStatus;
import dev.dhalloperator.operator.api.ReadyReason;
import dev.dhalloperator.operator.cluster.Documents;
import dev.dhalloperator.operator.reconcile.outcome.Problem;
import io.fabric8.kubernetes.api.model.ObjectMeta;
import java.util.ArrayDeque;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * A stored config, as far as it can be read. The CRD's schema does not rule out one that cannot: it
 * may have been stored under another version of that schema.
 *
 * @param config lacks its managed fields, and has a spec of defaults if its own is unreadable
 * @param unreadable why the spec is, if it is
 * @param managedFieldsSize about how many bytes those take
 */
public record DecodedConfig(
    DhallConfig config, Optional<Problem> unreadable, long managedFieldsSize) {
  private static final int PUNCTUATION = "\"\":{},".length();
  private static final DhallConfigSpec DEFAULTS =
      decode(Documents.object(), DhallConfigSpec.class).orElseThrow();

  public static DecodedConfig of(JsonNode stored) {
    var config = new DhallConfig();
    config.setMetadata(metadataOf(stored));
    config.setStatus(statusOf(stored));
    config.setSpec(DEFAULTS);
    JsonNode spec = stored.path("spec");
    Optional<DhallConfigSpec> readable = specOf(spec);
    readable.ifPresent(config::setSpec);
    return new DecodedConfig(
        config,
        readable.isPresent() ? Optional.empty() : Optional.of(faultIn(spec)),
        sizeOf(stored.at("/metadata/managedFields")));
  }

  /** The next pass writes the rest again, so of an odd status only the inventory is saved. */
  public static DhallConfigStatus statusOf(JsonNode stored) {
    JsonNode status = StatusMigration.upToDate(stored.path("status"));
    return decode(status, DhallConfigStatus.class)
        .filter(whole -> status.path("inventory").valueStream().allMatch(DecodedConfig::isEntry))
        .filter(whole -> whole.conditions().stream().allMatch(DecodedConfig::isWhole))
        .orElseGet(
            () -> {
              ObjectNode saved = Documents.object().put("observedGeneration", -1);
              status
                  .path("inventory")
                  .valueStream()
                  .filter(DecodedConfig::isEntry)
                  .forEach(saved.putArray("inventory")::add);
              return decode(saved, DhallConfigStatus.class).orElse(DhallConfigStatus.EMPTY);
            });
  }

  private static boolean isEntry(JsonNode entry) {
    return Stream.of("version", "kind", "name").allMatch(field -> entry.path(field).isTextual());
  }

  private static boolean isWhole(Condition condition) {
    return Stream.of(condition.type(), condition.status(), condition.reason())
        .allMatch(Objects::nonNull);
  }

  /** Managed fields are the one part of metadata that a writer can nest to any depth. */
  private static ObjectMeta metadataOf(JsonNode stored) {
    ObjectNode metadata = Documents.object();
    stored.path("metadata").forEachEntry(metadata::set);
    return decode(metadata.without("managedFields"), ObjectMeta.class).orElseThrow();
  }

  /** Without recursion, for the same reason. */
  private static long sizeOf(JsonNode json) {
    long size = 0;
    var unvisited = new ArrayDeque<>(List.of(json));
    while (!unvisited.isEmpty()) {
      JsonNode node = unvisited.remove();
      size += PUNCTUATION + node.asText().length();
      size += node.propertyStream().mapToLong(field -> field.getKey().getBytes(UTF_8).length).sum();
      node.forEach(unvisited::add);
    }
    return size;
  }

  private static Optional<DhallConfigSpec> specOf(JsonNode spec) {
    return decode(spec, DhallConfigSpec.class).filter(DhallConfigSpec::hasValidDurations);
  }

  /** Names the field and not its value, which may be long or secret. */
  private static Problem faultIn(JsonNode spec) {
    String field =
        spec.propertyStream()
            .filter(
                each -> specOf(Documents.object().set(each.getKey(), each.getValue())).isEmpty())
            .map(each -> "spec." + each.getKey())
            .findFirst()
            .orElse("spec");
    return Problem.lasting(ReadyReason.InvalidSpec, "this operator cannot read " + field)
        .at(field)
        .withHint(
            "Correct the field, or upgrade the operator if the CRD is newer than it. The config's"
                + " objects stay as they are.");
  }

  private static <T> Optional<T> decode(JsonNode json, Class<T> type) {
    try {
      return json.isObject() ? Optional.of(Documents.convert(json, type)) : Optional.empty();
    } catch (JsonProcessingException | RuntimeException | StackOverflowError unreadable) {
      return Optional.empty();
    }
  }
}
