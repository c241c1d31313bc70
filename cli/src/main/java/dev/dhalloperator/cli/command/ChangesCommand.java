package dev.dhalloperator.cli.command;

import dev.dhalloperator.cli.changes.Comparison;
import dev.dhalloperator.cli.frame.Command;
import dev.dhalloperator.cli.frame.Invocation;
import dev.dhalloperator.cli.frame.Option;
import dev.dhalloperator.cli.frame.Usage;
import dev.dhalloperator.cli.report.ConfigReport;
import dev.dhalloperator.cli.report.Report;
import dev.dhalloperator.cli.report.ReportOptions;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/** Shows how the objects of configs differ between a Git revision and the working tree. */
public final class ChangesCommand implements Command {
  private static final Option BASE =
      Option.withValue("--base", "REV", "The branch, tag or commit to compare with");

  @Override
  public Usage usage() {
    List<Option> options = new ArrayList<>(List.of(BASE));
    options.addAll(ReportOptions.ALL);
    options.addAll(ConfigOptions.ALL);
    return new Usage(
        "changes",
        "Show which objects differ from those of a Git revision, with no cluster",
        "[FILE...]",
        options,
        List.of(
            "# What my edits do to every config in this folder and below it",
            "dhallctl changes --base HEAD",
            "dhallctl changes --base origin/main apps/shop.dhall clusters/production",
            "# A comment for a pull request, with this checkout as the Git source",
            "dhallctl changes --base origin/main --source . -o markdown clusters"));
  }

  @Override
  public void run(Invocation call) throws IOException {
    var request =
        new Comparison.Request(
            call.required(BASE),
            call.operands().isEmpty() ? List.of(".") : call.operands(),
            call.value(ConfigOptions.SOURCE));
    List<ConfigReport> configs =
        Comparison.run(call, request, ConfigOptions.rendererWithoutSource(call));
    ReportOptions.deliver(call, new Report(request.revision(), configs));
  }
}
