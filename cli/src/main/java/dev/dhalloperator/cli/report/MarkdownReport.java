package dev.dhalloperator.cli.report;

import static dev.dhalloperator.cli.report.Markdown.size;
import static dev.dhalloperator.cli.report.Markdown.span;
import static java.util.stream.Collectors.joining;

import dev.dhalloperator.cli.report.Report.Finding;
import dev.dhalloperator.cli.report.Report.Group;
import dev.dhalloperator.manifests.config.ReportedFault;
import java.util.ArrayList;
import java.util.List;

/**
 * A report to post on a pull request. When it is too long, the count stays whole, and room goes to
 * the faults and the deletions, then to the notes, then to the list of changes, and last to diffs.
 */
final class MarkdownReport {
  /** GitHub takes 65,536 characters. The rest is for what a pipeline adds. */
  private static final int ROOM = 64_000;

  /** Kept back for the headings, and for the lines that say what was cut. */
  private static final int RESERVE = 1000;

  /** Less than this shows nothing of a block. */
  private static final int SMALLEST_BLOCK = 200;

  private static final int SMALLEST_FAULT = 1500;
  private static final int CONFIGS_NAMED = 5;

  /** Blocks of more lines start folded. */
  private static final int LINES_UNFOLDED = 30;

  /** A block of users' text under a label of ours, which is shown if it is folded. */
  private record Block(String language, String text, String label) {
    String within(int bytes) {
      if (label.isEmpty() || text.lines().count() <= LINES_UNFOLDED) {
        return Markdown.block(language, text, bytes);
      }
      String open = "<details><summary>" + label + "</summary>\n\n";
      String close = "</details>\n\n";
      return open + Markdown.block(language, text, bytes - size(open + close)) + close;
    }
  }

  /** A paragraph that is shown whole or not at all, and blocks that may be cut. */
  private record Entry(String heading, List<Block> blocks) {}

  private int left = ROOM - RESERVE;
  private boolean cut;

  private MarkdownReport() {}

  static String of(Report report) {
    return new MarkdownReport().write(report);
  }

  private String write(Report report) {
    String top = "**" + report.summary() + "** Compared with " + span(report.base()) + ".\n\n";
    left -= size(top);
    List<Entry> deleted =
        listOf(report.deletions().stream().map(MarkdownReport::deletion).toList());
    List<Entry> faulty = report.faultGroups().stream().map(MarkdownReport::fault).toList();
    int forDeletions = Math.min(left / 2, wholeSize(deleted));
    String faults = section("Faults", "fault", faulty, left - forDeletions, SMALLEST_FAULT);
    String deletions = section("Deletions", "list", deleted, left, SMALLEST_BLOCK);
    List<Entry> noted =
        listOf(report.noteGroups().stream().map(g -> TextReport.remark(g, g.first())).toList());
    List<Entry> changed = report.changeGroups().stream().map(MarkdownReport::change).toList();
    int forChanges = Math.min(left / 2, wholeSize(changed));
    String notes = section("Notes", "list", noted, left - forChanges, SMALLEST_BLOCK);
    String changes = section("Changes", "change", changed, left, 0);
    String notice =
        cut ? "This report was cut to fit a comment. `-o text` and `-o json` show more.\n\n" : "";
    return (top + notice + faults + deletions + notes + changes).stripTrailing() + "\n";
  }

  /**
   * Lists as many entries as fit, and shares what remains among their blocks.
   *
   * @param promised the room that each listed entry has for a block, at least
   */
  private String section(String title, String noun, List<Entry> entries, int room, int promised) {
    if (entries.isEmpty()) {
      return "";
    }
    List<Entry> listed = new ArrayList<>();
    int spare = room;
    int unpromised = room;
    for (Entry entry : entries) {
      unpromised -=
          size(entry.heading())
              + Math.min(promised, blockSizes(entry).stream().mapToInt(n -> n).sum());
      if (unpromised < 0) {
        break;
      }
      listed.add(entry);
      spare -= size(entry.heading());
    }
    int share =
        fairShare(listed.stream().flatMap(entry -> blockSizes(entry).stream()).toList(), spare);
    StringBuilder text = new StringBuilder();
    int blocksLeftOut = 0;
    for (Entry entry : listed) {
      text.append(entry.heading());
      for (Block block : entry.blocks()) {
        String whole = block.within(Integer.MAX_VALUE);
        // Where equal shares would show nothing of any block, the first blocks show something.
        int bytes = Math.min(spare, Math.max(share, 2 * SMALLEST_BLOCK));
        String shown =
            size(whole) <= bytes ? whole : bytes < SMALLEST_BLOCK ? "" : block.within(bytes);
        cut |= !shown.equals(whole);
        blocksLeftOut += shown.isEmpty() ? 1 : 0;
        spare -= size(shown);
        text.append(shown);
      }
    }
    left -= room - spare;
    return "### "
        + title
        + "\n\n"
        + text
        + leftOut(entries.size() - listed.size(), noun, blocksLeftOut);
  }

  private String leftOut(int entries, String noun, int blocks) {
    List<String> parts = new ArrayList<>();
    if (entries > 0) {
      parts.add(Report.counted(entries, "more " + noun));
    }
    if (blocks > 0) {
      parts.add(blocks + " of the diffs and lists above");
    }
    cut |= !parts.isEmpty();
    return parts.isEmpty()
        ? ""
        : "*Cut for lack of room: " + String.join(", and ", parts) + ".*\n\n";
  }

  /** The largest size to which blocks can be cut so that all fit; small ones stay whole. */
  private static int fairShare(List<Integer> sizes, int room) {
    int waiting = sizes.size();
    int rest = room;
    for (int size : sizes.stream().sorted().toList()) {
      if (size > rest / waiting) {
        return rest / waiting;
      }
      rest -= size;
      waiting--;
    }
    return room;
  }

  private static List<Integer> blockSizes(Entry entry) {
    return entry.blocks().stream().map(block -> size(block.within(Integer.MAX_VALUE))).toList();
  }

  private static int wholeSize(List<Entry> entries) {
    long bytes = 0;
    for (Entry entry : entries) {
      bytes += size(entry.heading()) + blockSizes(entry).stream().mapToLong(n -> n).sum();
    }
    return (int) Math.min(bytes, ROOM);
  }

  private static List<Entry> listOf(List<String> lines) {
    Block block = new Block("text", String.join("\n", lines), "");
    return lines.isEmpty() ? List.of() : List.of(new Entry("", List.of(block)));
  }

  private static String deletion(Finding<ObjectChange> finding) {
    return finding.what().action().code() + " " + TextReport.where(finding);
  }

  private static Entry fault(Group<ReportedFault> group) {
    List<String> names = group.configNames();
    String named = names.stream().limit(CONFIGS_NAMED).map(Markdown::span).collect(joining(", "));
    int more = names.size() - CONFIGS_NAMED;
    String heading = "In " + named + (more > 0 ? " and " + more + " more" : "") + ":\n\n";
    return new Entry(heading, List.of(new Block("text", group.first().render(), "")));
  }

  private static Entry change(Group<ObjectChange> group) {
    ObjectChange change = group.first();
    List<Finding<ObjectChange>> members = group.members();
    StringBuilder heading = new StringBuilder("**" + change.action().code() + "** ");
    heading.append(span(change.id().toString())).append(" in ");
    heading.append(span(members.getFirst().config().name()));
    List<Block> blocks = new ArrayList<>();
    if (!change.diff().isEmpty()) {
      blocks.add(new Block("diff", change.diff(), "Diff"));
    } else if (!change.fields().isEmpty()) {
      blocks.add(new Block("text", String.join("\n", change.fields()), "Fields"));
    }
    if (members.size() > 1) {
      heading.append(", and ").append(Report.counted(members.size() - 1L, "more object"));
      heading.append(" alike");
      String places = members.stream().map(TextReport::where).collect(joining("\n"));
      blocks.add(new Block("text", places, "The " + members.size() + " objects"));
    }
    change.untried().ifPresent(why -> heading.append(". **Untried:** ").append(span(why)));
    return new Entry(heading + "\n\n", blocks);
  }
}
