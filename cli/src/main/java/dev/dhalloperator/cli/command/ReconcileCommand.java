package dev.dhalloperator.cli.command;

import dev.dhalloperator.cli.frame.Command;
import dev.dhalloperator.cli.frame.CommandException;
import dev.dhalloperator.cli.frame.Invocation;
import dev.dhalloperator.cli.frame.Usage;
import java.util.List;

/** Reconcile a config now. */
public final class ReconcileCommand implements Command {
  @Override
  public Usage usage() {
    return new Usage("reconcile", "Reconcile a config now", "NAME", List.of(), List.of("dhallctl reconcile shop"));
  }

  @Override
  public void run(Invocation call) {
    throw CommandException.fault("reconcile is not built yet");
  }
}
