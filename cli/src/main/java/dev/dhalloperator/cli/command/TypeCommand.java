package dev.dhalloperator.cli.command;

import dev.dhalloperator.cli.frame.Command;
import dev.dhalloperator.cli.frame.Invocation;
import dev.dhalloperator.cli.frame.Option;
import dev.dhalloperator.cli.frame.Usage;
import dev.dhalloperator.dhall.internal.tooling.ExpressionForms;
import java.io.IOException;
import java.util.List;

/** Does what {@code dhall type} does. */
public final class TypeCommand implements Command {
  @Override
  public Usage usage() {
    return new Usage(
        "type",
        "Check an expression and print its type",
        "",
        List.of(
            Option.FILE,
            PrintOptions.QUIET,
            Option.NO_CACHE,
            PrintOptions.ASCII,
            PrintOptions.UNICODE),
        List.of("dhallctl type --quiet --file app.dhall", "echo 'List/head' | dhallctl type"));
  }

  @Override
  public void run(Invocation call) throws IOException {
    boolean ascii = PrintOptions.ascii(call);
    ExpressionForms forms = PrintOptions.load(call);
    if (!call.has(PrintOptions.QUIET)) {
      call.print(forms.type(ascii) + "\n");
    }
  }
}
