package dev.dhalloperator.cli.command;

import dev.dhalloperator.cli.frame.Command;
import dev.dhalloperator.cli.frame.Invocation;
import dev.dhalloperator.cli.frame.Option;
import dev.dhalloperator.cli.frame.Usage;
import dev.dhalloperator.dhall.internal.tooling.ExpressionForms;
import java.io.IOException;
import java.util.List;

/** Does what {@code dhall} with no command does, and so what {@code dhall normalize} does too. */
public final class NormalizeCommand implements Command {
  private static final Option ALPHA = Option.flag("--alpha", "Rename every bound variable to _");
  private static final Option ANNOTATE = Option.flag("--annotate", "Follow the value by its type");

  @Override
  public Usage usage() {
    return new Usage(
        "normalize",
        "Evaluate an expression and print the result as Dhall",
        "",
        List.of(
            Option.FILE,
            Option.OUTPUT,
            ALPHA,
            ANNOTATE,
            Option.NO_CACHE,
            PrintOptions.ASCII,
            PrintOptions.UNICODE),
        List.of("echo '{ a = 1 } // { b = 2 + 3 }' | dhallctl normalize"));
  }

  @Override
  public void run(Invocation call) throws IOException {
    boolean ascii = PrintOptions.ascii(call);
    ExpressionForms forms = PrintOptions.load(call);
    call.print(forms.normalForm(call.has(ALPHA), call.has(ANNOTATE), ascii) + "\n");
  }
}
