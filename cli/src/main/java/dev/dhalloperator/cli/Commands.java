package dev.dhalloperator.cli;

import dev.dhalloperator.cli.command.CacheExportCommand;
import dev.dhalloperator.cli.command.ChangesCommand;
import dev.dhalloperator.cli.command.CheckCommand;
import dev.dhalloperator.cli.command.DecodeCommand;
import dev.dhalloperator.cli.command.DiffCommand;
import dev.dhalloperator.cli.command.EncodeCommand;
import dev.dhalloperator.cli.command.FormatCommand;
import dev.dhalloperator.cli.command.FreezeCommand;
import dev.dhalloperator.cli.command.FromYamlCommand;
import dev.dhalloperator.cli.command.HashCommand;
import dev.dhalloperator.cli.command.JsonCommand;
import dev.dhalloperator.cli.command.NormalizeCommand;
import dev.dhalloperator.cli.command.PackCommand;
import dev.dhalloperator.cli.command.PlanCommand;
import dev.dhalloperator.cli.command.ReconcileCommand;
import dev.dhalloperator.cli.command.RenderCommand;
import dev.dhalloperator.cli.command.ResolveCommand;
import dev.dhalloperator.cli.command.ResumeCommand;
import dev.dhalloperator.cli.command.SchemasCommand;
import dev.dhalloperator.cli.command.StatusCommand;
import dev.dhalloperator.cli.command.SuspendCommand;
import dev.dhalloperator.cli.command.TextCommand;
import dev.dhalloperator.cli.command.TypeCommand;
import dev.dhalloperator.cli.command.YamlCommand;
import dev.dhalloperator.cli.frame.Command;
import java.util.List;

/** Every command, in the order in which help lists them. */
final class Commands {
  static final List<Command> ALL =
      List.of(
          new RenderCommand(),
          new CheckCommand(),
          new ChangesCommand(),
          new PlanCommand(),
          new PackCommand(),
          new StatusCommand(),
          new ReconcileCommand(),
          new SuspendCommand(),
          new ResumeCommand(),
          new SchemasCommand(),
          new FromYamlCommand(),
          new JsonCommand(),
          new YamlCommand(),
          new TextCommand(),
          new NormalizeCommand(),
          new TypeCommand(),
          new HashCommand(),
          new FormatCommand(),
          new FreezeCommand(),
          new DiffCommand(),
          new ResolveCommand(),
          new CacheExportCommand(),
          new EncodeCommand(),
          new DecodeCommand());

  private Commands() {}
}
