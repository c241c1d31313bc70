package dev.dhalloperator.cli.report;

import dev.dhalloperator.cli.frame.Invocation;
import dev.dhalloperator.cli.frame.Option;
import java.io.IOException;
import java.util.List;

/** The options of a command that reports changes, and the way it ends. */
public final class ReportOptions {
  private static final Option FORMAT =
      Option.withChoices(
              "--output",
              List.of("text", "markdown", "json"),
              "A diff (the default), a comment for a pull request, or data")
          .alias("-o");
  private static final Option FAIL_ON =
      Option.withChoices(
          "--fail-on",
          List.of("change", "prune"),
          "Exit with 1 if anything would change, or if an object would be deleted");

  public static final List<Option> ALL = List.of(FORMAT, FAIL_ON);

  private ReportOptions() {}

  /**
   * Prints the report, and makes the command fail if it has a fault or meets {@code --fail-on}.
   * Faults go to standard error in every format, since standard output is often a file.
   */
  public static void deliver(Invocation call, Report report) throws IOException {
    report.faultGroups().forEach(group -> call.fail(group.first()));
    call.print(
        switch (call.value(FORMAT).orElse("text")) {
          case "markdown" -> MarkdownReport.of(report);
          case "json" -> JsonReport.of(report);
          default -> new TextReport(call.colorsOutput()).of(report);
        });
    call.value(FAIL_ON).ifPresent(gate -> enforce(call, gate, report));
  }

  private static void enforce(Invocation call, String gate, Report report) {
    String failed = FAIL_ON.name() + " " + gate + ": ";
    if (gate.equals("prune")) {
      int deletions = report.deletions().size();
      if (deletions > 0) {
        call.fail(failed + Report.counted(deletions, "object") + " would be deleted");
      }
    } else if (report.changedConfigs() > 0) {
      call.fail(failed + Report.counted(report.changedConfigs(), "config") + " would change");
    } else if (report.uncomparedConfigs() > 0) {
      call.fail(failed + Report.counted(report.uncomparedConfigs(), "config") + " may change");
    }
  }
}
