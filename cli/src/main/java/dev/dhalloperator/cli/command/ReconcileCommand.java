package dev.dhalloperator.cli.command;

import dev.dhalloperator.cli.cluster.Cluster;
import dev.dhalloperator.cli.cluster.ClusterOptions;
import dev.dhalloperator.cli.frame.Command;
import dev.dhalloperator.cli.frame.Invocation;
import dev.dhalloperator.cli.frame.Usage;
import dev.dhalloperator.cli.status.Reconciliation;
import java.io.IOException;
import java.util.List;

/** Has the operator fetch and apply a config now, and waits for the result. */
public final class ReconcileCommand implements Command {
  @Override
  public Usage usage() {
    return new Usage(
        "reconcile",
        "Have a config fetched and applied now, and wait for the result",
        "NAME",
        ClusterOptions.after(),
        List.of("dhallctl reconcile shop -n team-a"));
  }

  @Override
  public void run(Invocation call) throws IOException {
    String name = ClusterOptions.configName(call);
    Cluster.use(call, "5m", cluster -> Reconciliation.run(call, cluster, name));
  }
}
