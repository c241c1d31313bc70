package dev.dhalloperator.cli.command;

import dev.dhalloperator.cli.frame.Command;
import dev.dhalloperator.cli.frame.CommandException;
import dev.dhalloperator.cli.frame.Invocation;
import dev.dhalloperator.cli.frame.Usage;
import dev.dhalloperator.dhall.internal.tooling.NormalFormDiff;
import java.io.IOException;
import java.util.List;
import java.util.Optional;

/** {@code dhallctl diff}: shows where the normal forms of two expressions differ. */
public final class DiffCommand implements Command {
  @Override
  public Usage usage() {
    return new Usage(
        "diff",
        "Show how the values of two expressions differ, and fail if they do",
        "EXPRESSION EXPRESSION",
        List.of(),
        List.of(
            "dhallctl diff ./staging.dhall ./production.dhall",
            "dhallctl diff './app.dhall { replicas = 2 }' './app.dhall { replicas = 3 }'"));
  }

  @Override
  public void run(Invocation call) throws IOException {
    List<String> sides = call.operands();
    if (sides.size() != 2) {
      throw CommandException.usage("diff takes two expressions, such as ./old.dhall ./new.dhall");
    }
    Optional<String> difference = NormalFormDiff.between(call.dhall(), sides.get(0), sides.get(1));
    if (difference.isPresent()) {
      call.print(difference.get() + "\n");
      call.fail("the expressions differ");
    }
  }
}
