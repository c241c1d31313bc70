package dev.dhalloperator.cli.command;

import dev.dhalloperator.cli.frame.Command;
import dev.dhalloperator.cli.frame.CommandException;
import dev.dhalloperator.cli.frame.Invocation;
import dev.dhalloperator.cli.frame.Usage;
import java.util.List;

/** Ask the cluster what a change would do. */
public final class PlanCommand implements Command {
  @Override
  public Usage usage() {
    return new Usage("plan", "Ask the cluster what a change would do", "[FILE]", List.of(), List.of("dhallctl plan shop"));
  }

  @Override
  public void run(Invocation call) {
    throw CommandException.fault("plan is not built yet");
  }
}
