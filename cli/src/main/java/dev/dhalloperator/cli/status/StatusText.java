package dev.dhalloperator.cli.status;

import static dev.dhalloperator.manifests.schema.text.JsonPaths.at;
import static dev.dhalloperator.manifests.schema.text.JsonPaths.items;
import static dev.dhalloperator.manifests.schema.text.JsonPaths.members;
import static dev.dhalloperator.manifests.schema.text.JsonPaths.text;
import static java.util.stream.Collectors.joining;

import dev.dhalloperator.cli.cluster.StatusCondition;
import dev.dhalloperator.cli.frame.Printable;
import dev.dhalloperator.dhall.Json;
import dev.dhalloperator.manifests.config.ReportedFault;
import java.util.ArrayList;
import java.util.List;

/** Lays out a config's state for people. */
final class StatusText {
  private static final int LABEL_WIDTH = "Reconciling: ".length();
  private static final int SHORT_REVISION = 12;

  private final LiveConfig config;
  private final Palette palette;
  private final List<String> lines = new ArrayList<>();

  private StatusText(LiveConfig config, Palette palette) {
    this.config = config;
    this.palette = palette;
  }

  static String of(LiveConfig config, List<ObjectState> objects, Palette palette) {
    var text = new StatusText(config, palette);
    text.overview();
    text.faults();
    text.plan();
    text.history();
    text.objects(new ObjectTree(objects, palette));
    return String.join("\n", text.lines) + "\n";
  }

  private void overview() {
    lines.add(palette.heading("DhallConfig " + config.key()));
    config.conditions().forEach(this::condition);
    if (!config.isObserved()) {
      String behind =
          "this status is of generation %s, and the spec is at %s. No operator has reported on it yet"
              .formatted(config.observedGeneration(), config.generation());
      row("Behind", palette.pending(behind));
    }
    if (config.isSuspended()) {
      row("Suspended", palette.pending("until " + config.command("resume")));
    }
    if (config.isBeingDeleted()) {
      row(
          "Deleting",
          palette.pending("since " + text(config.json(), "metadata", "deletionTimestamp")));
    }
    String applied = text(config.status("lastAppliedRevision"));
    String attempted = text(config.status("lastAttemptedRevision"));
    textRow("Applied", shortened(applied));
    textRow("Attempted", attempted.equals(applied) ? "" : shortened(attempted));
    textRow("Source", source());
    textRow("Fetched", text(config.status("sourceRevision")));
  }

  private void condition(StatusCondition condition) {
    String value = (condition.holds() ? "True" : "False") + ", " + condition.reason();
    boolean isReady = condition.type().equals(StatusCondition.READY);
    String painted =
        !config.faults().isEmpty()
            ? palette.bad(value)
            : isReady && condition.holds() ? palette.good(value) : palette.pending(value);
    row(condition.type(), painted + Printable.line(", since " + condition.since()));
    // The other conditions repeat this message, and it repeats the faults if there are any.
    if (isReady && config.faults().isEmpty()) {
      Printable.lines(condition.message())
          .lines()
          .forEach(line -> lines.add(" ".repeat(LABEL_WIDTH) + line));
    }
  }

  private String source() {
    Json source = at(config.json(), "spec", "source");
    String place;
    if (!members(source, "git").isEmpty()) {
      place = withoutLogin(text(source, "git", "url"));
    } else if (!members(source, "flux").isEmpty()) {
      place = text(source, "flux", "kind") + " " + text(source, "flux", "name");
    } else if (!members(source, "configMap").isEmpty()) {
      place = "ConfigMap " + text(source, "configMap", "name");
    } else {
      return "";
    }
    String directory = text(source, "directory");
    return directory.isEmpty() ? place : place + ", in " + directory;
  }

  /** The operator refuses a token in a URL, but the spec still holds it, and logs are kept. */
  private static String withoutLogin(String url) {
    return url.replaceFirst("(?i)^(https?://)[^/]*@", "$1");
  }

  private void faults() {
    for (ReportedFault fault : config.faults()) {
      lines.add("");
      lines.add(palette.fault(fault));
    }
  }

  private void plan() {
    List<Json> changes = config.list("plan");
    if (!changes.isEmpty()) {
      section("Plan:");
    }
    for (Json change : changes) {
      String fields =
          items(change, "fields").stream().map(field -> text(field)).collect(joining(", "));
      entry(
          "%-8s  %s%s"
              .formatted(
                  text(change, "action"),
                  LiveConfig.idOf(change),
                  fields.isEmpty() ? "" : ": " + fields));
    }
  }

  private void history() {
    List<Json> history = config.list("history");
    if (!history.isEmpty()) {
      section("History:");
    }
    for (Json applied : history) {
      entry(
          "%s  %s  %s created, %s updated, %s pruned  %s"
              .formatted(
                  text(applied, "appliedAt"),
                  shortened(text(applied, "revision")),
                  LiveConfig.number(applied, "created"),
                  LiveConfig.number(applied, "updated"),
                  LiveConfig.number(applied, "pruned"),
                  text(applied, "sourceRevision"))
              .stripTrailing());
    }
  }

  private void objects(ObjectTree tree) {
    section("Objects: " + tree.summary());
    lines.addAll(tree.lines());
  }

  /** The digits that {@code kubectl get dhall} shows. */
  private static String shortened(String revision) {
    String digits = revision.substring(revision.indexOf(':') + 1);
    return digits.substring(0, Math.min(SHORT_REVISION, digits.length()));
  }

  private void section(String heading) {
    lines.add("");
    lines.add(palette.heading(heading));
  }

  private void entry(String text) {
    lines.add("  " + Printable.line(text));
  }

  private void textRow(String label, String text) {
    if (!text.isEmpty()) {
      row(label, Printable.line(text));
    }
  }

  private void row(String label, String painted) {
    String start = Printable.line(label) + ":";
    lines.add(start + " ".repeat(Math.max(1, LABEL_WIDTH - start.length())) + painted);
  }
}
