package dev.dhalloperator.cli.command;

import dev.dhalloperator.cli.cluster.Cluster;
import dev.dhalloperator.cli.cluster.ClusterOptions;
import dev.dhalloperator.cli.frame.Command;
import dev.dhalloperator.cli.frame.Invocation;
import dev.dhalloperator.cli.frame.Usage;
import dev.dhalloperator.cli.status.Suspension;
import java.io.IOException;
import java.util.List;

/** Stops the operator's work on a config. */
public final class SuspendCommand implements Command {
  @Override
  public Usage usage() {
    return new Usage(
        "suspend",
        "Stop applying, pruning and repairing a config",
        "NAME",
        ClusterOptions.after(),
        List.of("dhallctl suspend shop -n team-a"));
  }

  @Override
  public void run(Invocation call) throws IOException {
    String name = ClusterOptions.configName(call);
    Cluster.use(call, "1m", cluster -> Suspension.suspend(call, cluster, name));
  }
}
