package dev.dhalloperator.cli.frame;

import dev.dhalloperator.testing.compatibility.Aspect;
import dev.dhalloperator.testing.compatibility.Fact;
import java.util.ArrayList;
import java.util.List;

/**
 * Describes commands for their release record. It is here since only the frame can read options.
 */
public final class CommandFacts {
  private static final String PROGRAM = "dhallctl";

  private final List<Fact> facts = new ArrayList<>();

  private CommandFacts() {}

  /** The facts of these commands, and of what the frame adds to them. */
  public static List<Fact> of(List<Command> commands) {
    var described = new CommandFacts();
    commands.forEach(command -> described.command(command.usage()));
    described.command(new Completion(List::of).usage());
    SharedOptions.ALL.forEach(option -> described.option(PROGRAM, option));
    return described.facts;
  }

  private void command(Usage usage) {
    String subject = PROGRAM + " " + usage.name();
    facts.add(Fact.exists(subject));
    if (!usage.operands().isEmpty()) {
      facts.add(new Fact(subject, Aspect.OFFERS, "operands"));
    }
    if (usage.operands().contains("...")) {
      facts.add(new Fact(subject, Aspect.OFFERS, "any number of operands"));
    }
    usage.options().forEach(option -> option(subject, option));
  }

  private void option(String command, Option option) {
    String subject = command + " " + option.name();
    facts.add(Fact.exists(subject));
    facts.add(new Fact(subject, Aspect.TYPE, option.takesValue() ? "takes a value" : "flag"));
    option.names().stream()
        .skip(1)
        .forEach(alias -> facts.add(new Fact(subject, Aspect.OFFERS, "the name " + alias)));
    if (option.takesValue() && option.isRepeatable()) {
      facts.add(new Fact(subject, Aspect.OFFERS, "repetition"));
    }
    if (!option.choices().isEmpty()) {
      facts.add(Fact.oneOf(subject, option.choices()));
    }
  }
}
