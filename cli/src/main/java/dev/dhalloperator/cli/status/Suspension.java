package dev.dhalloperator.cli.status;

import dev.dhalloperator.cli.cluster.Cluster;
import dev.dhalloperator.cli.cluster.ClusterException;
import dev.dhalloperator.cli.cluster.Resource;
import dev.dhalloperator.cli.frame.CommandException;
import dev.dhalloperator.cli.frame.Invocation;
import dev.dhalloperator.cli.frame.Printable;
import dev.dhalloperator.dhall.Json;
import java.io.IOException;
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
    LiveConfig config = before.isSuspended() ? before : set(cluster, name, true);
    confirm(cluster, config);
    say(call, config, before.isSuspended() ? "was already suspended" : "is suspended");
  }

  public static void resume(Invocation call, Cluster cluster, String name) throws IOException {
    LiveConfig before = LiveConfig.get(cluster, name);
    LiveConfig config = before;
    if (before.isSuspended()) {
      config = set(cluster, name, false);
      disown(call, cluster, name);
    }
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

  private static LiveConfig set(Cluster cluster, String name, boolean suspend) {
    Json spec = new Json.Obj(Map.of("suspend", new Json.Bool(suspend)));
    return new LiveConfig(cluster.patch(Resource.CONFIG, name, new Json.Obj(Map.of("spec", spec))));
  }

  /** The config is resumed by now, so a failure here must not say otherwise. */
  private static void disown(Invocation call, Cluster cluster, String name) {
    try {
      cluster.disown(Resource.CONFIG, name);
    } catch (ClusterException e) {
      call.warn(
          "a server-side apply of `suspend: true` may meet a conflict with dhallctl: "
              + e.getMessage());
    }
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
