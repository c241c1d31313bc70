package dev.dhalloperator.cli.command;

import dev.dhalloperator.cli.frame.Command;
import dev.dhalloperator.cli.frame.CommandException;
import dev.dhalloperator.cli.frame.Invocation;
import dev.dhalloperator.cli.frame.Usage;
import java.util.List;

/** Stop applying a config. */
public final class SuspendCommand implements Command {
  @Override
  public Usage usage() {
    return new Usage("suspend", "Stop applying a config", "NAME", List.of(), List.of("dhallctl suspend shop"));
  }

  @Override
  public void run(Invocation call) {
    throw CommandException.fault("suspend is not built yet");
  }
}
