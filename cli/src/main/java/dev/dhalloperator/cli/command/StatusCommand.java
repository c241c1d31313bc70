package dev.dhalloperator.cli.command;

import dev.dhalloperator.cli.frame.Command;
import dev.dhalloperator.cli.frame.CommandException;
import dev.dhalloperator.cli.frame.Invocation;
import dev.dhalloperator.cli.frame.Usage;
import java.util.List;

/** Show a config's state. */
public final class StatusCommand implements Command {
  @Override
  public Usage usage() {
    return new Usage("status", "Show a config's state", "NAME", List.of(), List.of("dhallctl status shop"));
  }

  @Override
  public void run(Invocation call) {
    throw CommandException.fault("status is not built yet");
  }
}
