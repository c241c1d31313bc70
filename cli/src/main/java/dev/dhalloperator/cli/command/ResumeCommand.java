package dev.dhalloperator.cli.command;

import dev.dhalloperator.cli.frame.Command;
import dev.dhalloperator.cli.frame.CommandException;
import dev.dhalloperator.cli.frame.Invocation;
import dev.dhalloperator.cli.frame.Usage;
import java.util.List;

/** Apply a config again. */
public final class ResumeCommand implements Command {
  @Override
  public Usage usage() {
    return new Usage("resume", "Apply a config again", "NAME", List.of(), List.of("dhallctl resume shop"));
  }

  @Override
  public void run(Invocation call) {
    throw CommandException.fault("resume is not built yet");
  }
}
