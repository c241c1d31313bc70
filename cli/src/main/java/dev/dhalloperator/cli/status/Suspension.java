package dev.dhalloperator.cli.status;

import static dev.dhalloperator.manifests.schema.text.JsonPaths.at;

import dev.dhalloperator.cli.cluster.Cluster;
import dev.dhalloperator.cli.cluster.Resource;
import dev.dhalloperator.cli.frame.CommandException;
import dev.dhalloperator.cli.frame.Invocation;
import dev.dhalloperator.cli.frame.Printable;
import dev.dhalloperator.dhall.Json;
import java.io.IOException;
import java.util.HashMap;
import java.util.Map;

/**
 * Sets and clears {@code spec.suspend}. dhallctl owns that field only while the config is
 * suspended, so a tool that applies the rest of the config leaves it on, and once it is resumed no
 * tool meets a conflict.
 */
public final class Suspension {
  private Suspension() {}

  public static void suspend(Invocation call, Cluster cluster, String name) throws IOException {
    LiveConfig before = LiveConfig.get(cluster, name);
    LiveConfig config = before.isSuspended() ? before : own(cluster, before, true);
    confirm(cluster, config);
    say(call, config, before.isSuspended() ? "was already suspended" : "is suspended");
  }

  public static void resume(Invocation call, Cluster cluster, String name) throws IOException {
    LiveConfig before = LiveConfig.get(cluster, name);
    // Giving the field up would not clear it where someone else has set it.
    LiveConfig config =
        before.isSuspended() ? apply(cluster, own(cluster, before, false), Map.of()) : before;
    LiveConfig seen = confirm(cluster, config);
    say(call, config, before.isSuspended() ? "is resumed" : "was not suspended");
    seen.ready()
        .filter(ready -> !ready.holds())
        .ifPresent(
            ready ->
                call.warn(
                    "it is not ready (%s); see %s"
                        .formatted(ready.reason(), seen.command("status"))));
  }

  private static LiveConfig own(Cluster cluster, LiveConfig config, boolean suspend) {
    Json spec = new Json.Obj(Map.of("suspend", new Json.Bool(suspend)));
    return apply(cluster, config, Map.of("spec", spec));
  }

  /** With the UID, the server never creates a config that was deleted meanwhile. */
  private static LiveConfig apply(Cluster cluster, LiveConfig config, Map<String, Json> fields) {
    Map<String, Json> object = new HashMap<>(fields);
    object.put("apiVersion", new Json.Text(Resource.API_VERSION));
    object.put("kind", new Json.Text(Resource.CONFIG.kind()));
    object.put(
        "metadata",
        new Json.Obj(
            Map.of(
                "name",
                new Json.Text(config.name()),
                "uid",
                at(config.json(), "metadata", "uid"))));
    return new LiveConfig(cluster.apply(Resource.CONFIG, new Json.Obj(object)));
  }

  /** Until the operator has seen the spec, a pass that began earlier may still be writing. */
  private static LiveConfig confirm(Cluster cluster, LiveConfig config) {
    LiveConfig seen =
        config
            .await(cluster, LiveConfig::isObserved)
            .orElseThrow(
                () ->
                    CommandException.fault(
                        "spec.suspend is %s, but %s"
                            .formatted(
                                config.isSuspended(),
                                cluster.noOperator(Resource.CONFIG, config.name()).getMessage())));
    if (seen.isSuspended() != config.isSuspended()) {
      throw CommandException.fault(
          """
          something has set spec.suspend of %s back to %s
            hint:    If a tool applies this config from a manifest, take `suspend` out of that.\
          """
              .formatted(config.key(), seen.isSuspended()));
    }
    return seen;
  }

  private static void say(Invocation call, LiveConfig config, String what) throws IOException {
    call.print(Printable.line(config.key()) + " " + what + "\n");
  }
}
