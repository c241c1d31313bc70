package dev.dhalloperator.cli.command;

import dev.dhalloperator.cli.frame.Input;
import dev.dhalloperator.cli.frame.Invocation;
import dev.dhalloperator.cli.frame.Option;
import dev.dhalloperator.dhall.internal.tooling.ExpressionForms;

/** What the commands that write out an expression have in common. */
final class PrintOptions {
  static final Option ASCII = Option.flag("--ascii", "Write symbols in ASCII, as in -> and //");
  static final Option UNICODE =
      Option.flag("--unicode", "Write symbols in Unicode, which is the default");
  static final Option QUIET = Option.flag("--quiet", "Only check: print nothing but errors");

  private PrintOptions() {}

  /** Evaluates the command's input. */
  static ExpressionForms load(Invocation call) {
    Input input = call.input();
    return ExpressionForms.load(call.dhall(), input.name(), input.bytes(), input.regularFile());
  }

  static boolean ascii(Invocation call) {
    call.refuseTogether(ASCII, UNICODE);
    return call.has(ASCII);
  }
}
