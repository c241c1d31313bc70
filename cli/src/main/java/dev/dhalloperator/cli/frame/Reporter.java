package dev.dhalloperator.cli.frame;

import dev.dhalloperator.dhall.Diagnostic;
import dev.dhalloperator.dhall.Diagnostic.Style;
import dev.dhalloperator.dhall.ImportProgress;
import dev.dhalloperator.dhall.Json;
import dev.dhalloperator.dhall.JsonWriter;
import dev.dhalloperator.manifests.config.ReportedFault;
import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Everything that goes to standard error: faults, warnings and the progress of downloads. */
final class Reporter implements ImportProgress {
  private static final String ERASE_LINE = "\r\033[K";

  private final Host host;
  private final String format;
  private final boolean explain;
  private final boolean interactive;
  private final boolean color;
  private final boolean colorOutput;
  private boolean progressShown;
  private boolean failed;

  Reporter(Host host, Arguments arguments) {
    this.host = host;
    this.format = arguments.value(SharedOptions.ERROR_FORMAT).orElse("text");
    this.explain = arguments.has(SharedOptions.EXPLAIN);
    Map<String, String> environment = host.environment();
    boolean capable = !"dumb".equals(environment.get("TERM"));
    boolean colorAllowed =
        !arguments.has(SharedOptions.PLAIN) && environment.getOrDefault("NO_COLOR", "").isEmpty();
    boolean forced = !List.of("", "0").contains(environment.getOrDefault("FORCE_COLOR", ""));
    this.interactive = host.terminal() && capable && format.equals("text");
    this.color = colorAllowed && interactive;
    this.colorOutput = colorAllowed && (forced || (host.terminalOutput() && capable));
  }

  boolean hasFailed() {
    return failed;
  }

  boolean explains() {
    return explain;
  }

  boolean colorsOutput() {
    return colorOutput;
  }

  void report(Diagnostic diagnostic) {
    report(Faults.of(diagnostic));
  }

  void report(ReportedFault fault) {
    line(
        switch (format) {
          case "json" -> Printable.json(JsonWriter.COMPACT.toText(Faults.json(fault, explain)));
          case "github" -> annotation(fault);
          default -> (failed ? "\n" : "") + Printable.withoutCommands(render(fault));
        });
    failed = true;
  }

  void fail(String message) {
    note("error", "dhallctl:", "1;31", message);
    failed = true;
  }

  void warn(String message) {
    note("warning", "warning:", "1;33", message);
  }

  @Override
  public synchronized void downloaded(int finished, int requested) {
    if (interactive) {
      write(ERASE_LINE + "Fetching imports: " + finished + " of " + requested);
      progressShown = true;
    }
  }

  /** Makes way for other output, which may go to the same terminal. */
  synchronized void eraseProgress() {
    if (progressShown) {
      write(ERASE_LINE);
      progressShown = false;
    }
  }

  synchronized void line(String text) {
    eraseProgress();
    write(text + "\n");
  }

  private void note(String severity, String label, String colorCode, String message) {
    String printable = Printable.lines(message);
    line(
        switch (format) {
          case "json" -> {
            Map<String, Json> members = new LinkedHashMap<>();
            members.put("severity", new Json.Text(severity));
            members.put("message", new Json.Text(message));
            yield Printable.json(JsonWriter.COMPACT.toText(new Json.Obj(members)));
          }
          case "github" -> "::" + severity + "::" + githubText(printable);
          default ->
              (color ? "\033[" + colorCode + "m" + label + "\033[0m" : label) + " " + printable;
        });
  }

  private String render(ReportedFault fault) {
    List<Style> styles = new ArrayList<>();
    if (color) {
      styles.add(Style.COLOR);
    }
    if (explain) {
      styles.add(Style.EXPLAIN);
    }
    return fault.render(styles.toArray(new Style[0]));
  }

  /**
   * A workflow command of GitHub Actions, which shows the fault beside a line in a review. That
   * must be a line of the checkout, so a fault behind a URL or in an inline file goes to its
   * importer.
   */
  private String annotation(ReportedFault fault) {
    Diagnostic diagnostic = fault.details();
    String where =
        Stream.concat(diagnostic.place().stream(), diagnostic.importChain().stream())
            .filter(place -> new File(host.directory().toFile(), place.file()).isFile())
            .findFirst()
            .or(diagnostic::place)
            .map(
                place ->
                    "file=%s,line=%s,col=%s,"
                        .formatted(githubProperty(place.file()), place.line(), place.column()))
            .orElse("");
    return "::error %stitle=%s::%s"
        .formatted(where, githubProperty(fault.reason()), githubText(render(fault)));
  }

  private static String githubText(String text) {
    return text.replace("%", "%25").replace("\r", "%0D").replace("\n", "%0A");
  }

  private static String githubProperty(String file) {
    String path = file.startsWith("./") ? file.substring(2) : file;
    return githubText(path).replace(":", "%3A").replace(",", "%2C");
  }

  private void write(String text) {
    try {
      host.err().write(text.getBytes(StandardCharsets.UTF_8));
      host.err().flush();
    } catch (IOException _) {
      // There is nowhere left to say so; the exit status still tells of any fault.
    }
  }
}
