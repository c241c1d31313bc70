package dev.dhalloperator.cli.command;

import dev.dhalloperator.cli.cluster.Cluster;
import dev.dhalloperator.cli.cluster.ClusterOptions;
import dev.dhalloperator.cli.frame.Command;
import dev.dhalloperator.cli.frame.Invocation;
import dev.dhalloperator.cli.frame.Option;
import dev.dhalloperator.cli.frame.Usage;
import dev.dhalloperator.cli.status.StatusView;
import java.io.IOException;
import java.util.List;

/** Shows a config's conditions, faults and history, and the health of its objects. */
public final class StatusCommand implements Command {
  private static final Option FORMAT =
      Option.withChoices("--output", List.of("text", "json"), "For people (the default) or tools")
          .alias("-o");

  @Override
  public Usage usage() {
    return new Usage(
        "status",
        "Show a config's conditions, faults, history and objects",
        "NAME",
        ClusterOptions.after(FORMAT),
        List.of("dhallctl status shop -n team-a", "dhallctl status shop -o json"));
  }

  @Override
  public void run(Invocation call) throws IOException {
    String name = ClusterOptions.configName(call);
    boolean asJson = call.value(FORMAT).orElse("text").equals("json");
    Cluster.use(
        call,
        "30s",
        cluster -> {
          StatusView view = StatusView.read(cluster, name);
          call.print(asJson ? view.json() : view.text(call.colorsOutput()));
        });
  }
}
