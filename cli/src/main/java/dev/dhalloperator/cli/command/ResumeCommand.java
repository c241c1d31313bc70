package dev.dhalloperator.cli.command;

import dev.dhalloperator.cli.cluster.Cluster;
import dev.dhalloperator.cli.cluster.ClusterOptions;
import dev.dhalloperator.cli.frame.Command;
import dev.dhalloperator.cli.frame.Invocation;
import dev.dhalloperator.cli.frame.Usage;
import dev.dhalloperator.cli.status.Suspension;
import java.io.IOException;
import java.util.List;

/** Lets the operator work on a suspended config again. */
public final class ResumeCommand implements Command {
  @Override
  public Usage usage() {
    return new Usage(
        "resume",
        "Start again on a config that was suspended",
        "NAME",
        ClusterOptions.after(),
        List.of("dhallctl resume shop -n team-a"));
  }

  @Override
  public void run(Invocation call) throws IOException {
    String name = ClusterOptions.configName(call);
    Cluster.use(call, "1m", cluster -> Suspension.resume(call, cluster, name));
  }
}
