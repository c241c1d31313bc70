package dev.dhalloperator.cli.status;

import dev.dhalloperator.cli.cluster.Cluster;
import dev.dhalloperator.cli.cluster.Resource;
import dev.dhalloperator.cli.cluster.StatusCondition;
import dev.dhalloperator.cli.frame.CommandException;
import dev.dhalloperator.cli.frame.Invocation;
import dev.dhalloperator.cli.frame.Printable;
import dev.dhalloperator.dhall.Json;
import dev.dhalloperator.manifests.schema.text.JsonPaths;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Instant;
import java.util.Optional;

/** Asks the operator for a pass over a config, and reports how that pass ended. */
public final class Reconciliation {
  /** After so long in silence, the user is told what may be wrong, and the wait goes on. */
  private static final String PATIENCE = "10s";

  private final Invocation call;
  private final Cluster cluster;
  private final ReconcileRequest request;
  private LiveConfig config;
  private String awaited = "";

  private Reconciliation(Invocation call, Cluster cluster, LiveConfig config) {
    this.call = call;
    this.cluster = cluster;
    this.config = config;
    request = new ReconcileRequest(config, ReconcileRequest.AWAITED + Instant.now());
  }

  public static void run(Invocation call, Cluster cluster, String name) throws IOException {
    var reconciliation = new Reconciliation(call, cluster, LiveConfig.get(cluster, name));
    reconciliation.refuseSuspended();
    reconciliation.ask();
    reconciliation.awaitResult();
    reconciliation.report();
  }

  private void refuseSuspended() {
    if (config.isSuspended()) {
      throw CommandException.fault(
          "%s is suspended, so nothing is applied\n  hint:    Run %s."
              .formatted(config.key(), config.command("resume")));
    }
  }

  private void ask() {
    Json asked = cluster.patch(Resource.CONFIG, config.name(), request.patch());
    config = new LiveConfig(asked);
    if (hasNeverAcknowledged()
        && cluster.lacksField(Resource.CONFIG, "status." + ReconcileRequest.ACKNOWLEDGEMENT)) {
      throw CommandException.fault(
          """
          a pass over %s was asked for, but the cluster's CRD is too old to report its result
            hint:    Upgrade dhall-operator and its CRDs. Until then, watch %s.\
          """
              .formatted(config.key(), config.command("status")));
    }
  }

  private void awaitResult() {
    if (config.await(cluster.atMost(PATIENCE), this::isResult).isPresent()) {
      return;
    }
    if (!cluster.isOutOfTime()) {
      if (!request.isAcknowledgedIn(config)) {
        call.warn(
            "no operator has answered in %s; it may be busy or down. Waiting for up to %s"
                .formatted(PATIENCE, cluster.timeout()));
      }
      if (config.await(cluster, this::isResult).isPresent()) {
        return;
      }
    }
    throw CommandException.fault(whyNoResult());
  }

  private boolean isResult(LiveConfig latest) {
    config = latest;
    if (request.isAnsweredIn(latest)) {
      return true;
    }
    if (request.isAcknowledgedIn(latest) && latest.isObserved()) {
      latest.ready().map(StatusCondition::message).ifPresent(this::showWait);
    }
    return false;
  }

  private void showWait(String message) {
    if (!message.equals(awaited)) {
      awaited = message;
      try {
        call.print(Printable.lines(message) + "\n");
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
  }

  private String whyNoResult() {
    if (request.isAcknowledgedIn(config)) {
      return "%s is not ready after %s: %s\n  hint:    The operator goes on. Watch %s."
          .formatted(config.key(), cluster.timeout(), awaited, config.command("status"));
    }
    String silence = cluster.noOperator(Resource.CONFIG, config.name()).getMessage();
    return hasNeverAcknowledged() && config.ready().isPresent()
        ? silence + "\n           An operator older than dhallctl does the pass, but never answers."
        : silence;
  }

  private boolean hasNeverAcknowledged() {
    return ReconcileRequest.handledIn(config).isEmpty();
  }

  private void report() throws IOException {
    refuseSuspended();
    StatusCondition ready = config.ready().orElseThrow();
    if (ready.holds()) {
      String source =
          Optional.of(JsonPaths.text(config.status("sourceRevision")))
              .filter(revision -> !revision.isEmpty())
              .map(revision -> ", from " + revision)
              .orElse("");
      call.print(Printable.lines(config.key() + ": " + ready.message() + source) + "\n");
    } else if (config.faults().isEmpty()) {
      call.fail("%s is not ready, %s: %s".formatted(config.key(), ready.reason(), ready.message()));
    } else {
      config.faults().forEach(call::fail);
    }
  }
}
