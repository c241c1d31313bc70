package dev.dhalloperator.cli.report;

import dev.dhalloperator.cli.frame.Printable;
import dev.dhalloperator.cli.report.Report.Finding;
import dev.dhalloperator.cli.report.Report.Group;
import dev.dhalloperator.manifests.config.ReportedFault;
import java.util.ArrayList;
import java.util.List;

/** A report for a terminal. The count comes last, where the eye is when the output ends. */
record TextReport(boolean colored) {
  private static final int NAMES_IN_A_LINE = 5;
  private static final String BOLD = "1";
  private static final String RED = "31";
  private static final String GREEN = "32";
  private static final String YELLOW = "33";
  private static final String CYAN = "36";

  String of(Report report) {
    List<String> paragraphs = new ArrayList<>();
    report.changeGroups().forEach(group -> paragraphs.add(change(group)));
    List<String> remarks = new ArrayList<>();
    report.noteGroups().forEach(group -> remarks.add(remark(group, group.first())));
    for (Group<ReportedFault> group : report.faultGroups()) {
      remarks.add(paint(RED, remark(group, gist(group.first()))));
    }
    if (!remarks.isEmpty()) {
      paragraphs.add(String.join("\n", remarks));
    }
    paragraphs.add(paint(BOLD, report.summary()));
    return String.join("\n\n", paragraphs) + "\n";
  }

  private String change(Group<ObjectChange> group) {
    ObjectChange change = group.first();
    List<Finding<ObjectChange>> members = group.members();
    List<String> lines = new ArrayList<>();
    String action = paint(BOLD + ";" + color(change.action()), change.action().code()) + " ";
    if (members.size() == 1) {
      lines.add(action + paint(BOLD, where(members.getFirst())));
    } else {
      lines.add(action + paint(BOLD, members.size() + " objects alike; the diff is of the first"));
      members.forEach(member -> lines.add(Printable.line("  " + where(member))));
    }
    change.untried().ifPresent(why -> lines.add(paint(YELLOW, Printable.line("Untried: " + why))));
    if (change.diff().isEmpty() && !change.fields().isEmpty()) {
      lines.add(Printable.line("Fields: " + String.join(", ", change.fields())));
    }
    Printable.lines(change.diff()).lines().forEach(line -> lines.add(diffLine(line)));
    return String.join("\n", lines);
  }

  static String where(Finding<ObjectChange> finding) {
    return Printable.line(finding.what().id() + " (" + finding.config().name() + ")");
  }

  /** Later lines are indented, so that a note cannot pass for a line of the report. */
  static String remark(Group<?> group, String text) {
    List<String> names = group.configNames().stream().map(Printable::line).toList();
    String said = ": " + text.replace("\n", "\n  ");
    return Printable.lines(
        names.size() <= NAMES_IN_A_LINE
            ? String.join(", ", names) + said
            : names.size() + " configs" + said + "\n  " + String.join("\n  ", names));
  }

  /** The whole fault is on standard error. */
  private static String gist(ReportedFault fault) {
    return fault.reason() + fault.details().place().map(place -> " at " + place).orElse("");
  }

  private String diffLine(String line) {
    return switch (line.isEmpty() ? ' ' : line.charAt(0)) {
      case '+' -> paint(GREEN, line);
      case '-' -> paint(RED, line);
      case '@', '\\' -> paint(CYAN, line);
      default -> line;
    };
  }

  private static String color(Action action) {
    return switch (action) {
      case CREATE -> GREEN;
      case UPDATE, ADOPT, RELEASE -> YELLOW;
      case RECREATE, PRUNE -> RED;
    };
  }

  private String paint(String code, String text) {
    return colored ? "\033[" + code + "m" + text + "\033[0m" : text;
  }
}
