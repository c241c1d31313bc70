package dev.dhalloperator.operator.reconcile.status;

import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.dhalloperator.manifests.ObjectId;
import dev.dhalloperator.operator.api.DhallConfig;
import dev.dhalloperator.operator.api.ReadyReason;
import dev.dhalloperator.operator.apply.Change.Action;
import dev.dhalloperator.operator.apply.ChangeSet;
import dev.dhalloperator.operator.cluster.Address;
import dev.dhalloperator.operator.cluster.ApiClient;
import dev.dhalloperator.operator.cluster.ApiException;
import dev.dhalloperator.operator.cluster.Documents;
import dev.dhalloperator.operator.cluster.ResourceType;
import dev.dhalloperator.operator.reconcile.outcome.Outcome;
import dev.dhalloperator.operator.reconcile.outcome.StatusText;
import dev.dhalloperator.operator.reconcile.stored.StoredConfig;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jboss.logging.Logger;

/** Tells of one config in Kubernetes events and in the log. */
public record Events(ApiClient operator, DhallConfig config) {
  private static final Logger LOG = Logger.getLogger(Events.class);
  private static final int LONGEST_NAME_PREFIX = 200;

  /** Tells of a new state. */
  void announce(Outcome outcome) {
    emit(!outcome.diagnostics().isEmpty(), outcome.reason().name(), outcome.message());
  }

  /** Tells of writes, if there were any. Kept objects get an event of their own. */
  public void announceChanges(ChangeSet changes) {
    String summary =
        Stream.of(
                part("Created", changes.ids(Action.CREATE)),
                part("Updated", changes.ids(Action.UPDATE)),
                part("Adopted", changes.ids(Action.ADOPT)),
                part("Recreated", changes.ids(Action.RECREATE)),
                part("Pruned", changes.ids(Action.PRUNE, Action.BEGIN_PRUNE)))
            .flatMap(Optional::stream)
            .collect(joining("; "));
    if (!summary.isEmpty()) {
      emit(false, ReadyReason.Applied.name(), summary);
    }
    part("Kept in the cluster, and no longer managed:", changes.ids(Action.RELEASE))
        .ifPresent(kept -> emit(false, "Released", kept));
  }

  /** Tells of a state that status cannot show. */
  void announceNoRoomFor(Outcome outcome) {
    emit(
        true,
        ReadyReason.LimitExceeded.name(),
        "This config is too large for the cluster to store a status with it. That would say: %s: %s"
            .formatted(outcome.reason(), outcome.message()));
  }

  /** Tells of objects that outlive their config, and still carry its label. */
  public void announceOrphans(List<ObjectId> objects, String cause) {
    emit(
        true,
        "Orphaned",
        "Left in the cluster, because %s: %s".formatted(cause, StatusText.listed(objects)));
  }

  private static Optional<String> part(String heading, List<ObjectId> objects) {
    return objects.isEmpty()
        ? Optional.empty()
        : Optional.of(heading + " " + StatusText.listed(objects));
  }

  private void emit(boolean warning, String reason, String text) {
    String message = StatusText.boundedMessage(text);
    // One line, so that a tenant's text cannot pass for a log entry of its own.
    LOG.logf(
        warning ? Logger.Level.WARN : Logger.Level.INFO,
        "%s: %s: %s",
        config.key(),
        reason,
        message.replaceAll("[\\s\\p{Cc}]+", " "));
    String now = Instant.now().truncatedTo(ChronoUnit.SECONDS).toString();
    Address address = ResourceType.EVENT.at(config.key().namespace(), newName());
    ObjectNode event =
        Documents.object()
            .put("type", warning ? "Warning" : "Normal")
            .put("reason", reason)
            .put("message", message)
            .put("count", 1)
            .put("firstTimestamp", now)
            .put("lastTimestamp", now);
    event.putObject("metadata").put("name", address.name());
    event.putObject("source").put("component", "dhall-operator");
    event
        .putObject("involvedObject")
        .put("apiVersion", StoredConfig.TYPE.apiVersion())
        .put("kind", StoredConfig.TYPE.kind())
        .put("namespace", config.key().namespace())
        .put("name", config.key().name())
        .put("uid", config.getMetadata().getUid());
    try {
      operator.create(address, event);
    } catch (ApiException e) {
      // A namespace that is being deleted takes no events. The log has it all the same.
      LOG.debugf("%s: %s", config.key(), e.getMessage());
    }
  }

  /** Names sort by time, as kubectl lists events of one second by name. */
  private String newName() {
    String name = config.key().name();
    String prefix = name.substring(0, Math.min(name.length(), LONGEST_NAME_PREFIX));
    long time = ChronoUnit.NANOS.between(Instant.EPOCH, Instant.now());
    return prefix.replaceFirst("[-.]+$", "") + "." + Long.toHexString(time);
  }
}
