package dev.dhalloperator.cli.command;

import dev.dhalloperator.cli.frame.Command;
import dev.dhalloperator.cli.frame.CommandException;
import dev.dhalloperator.cli.frame.Invocation;
import dev.dhalloperator.cli.frame.Usage;
import java.util.List;

/** Compare objects with a Git revision. */
public final class ChangesCommand implements Command {
  @Override
  public Usage usage() {
    return new Usage("changes", "Compare objects with a Git revision", "FILE...", List.of(), List.of("dhallctl changes shop"));
  }

  @Override
  public void run(Invocation call) {
    throw CommandException.fault("changes is not built yet");
  }
}
