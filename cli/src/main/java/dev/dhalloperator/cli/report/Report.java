package dev.dhalloperator.cli.report;

import dev.dhalloperator.cli.report.ConfigReport.State;
import dev.dhalloperator.dhall.Diagnostic;
import dev.dhalloperator.manifests.config.ReportedFault;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * What a change would do to each config that was looked at, changed or not.
 *
 * @param base what the configs were compared with: a Git revision, or {@code the cluster}
 */
public record Report(String base, List<ConfigReport> configs) {
  /** Something that is said of one config. */
  record Finding<T>(ConfigReport config, T what) {}

  /** Findings that are the same, and so are shown once, by the first of them. */
  record Group<T>(List<Finding<T>> members) {
    T first() {
      return members.getFirst().what();
    }

    List<String> configNames() {
      return members.stream().map(member -> member.config().name()).distinct().toList();
    }
  }

  public Report {
    configs = List.copyOf(configs);
  }

  /** Even the names of two changes can be hidden, so an unlike one has a key that equals none. */
  List<Group<ObjectChange>> changeGroups() {
    return grouped(
        ConfigReport::changes,
        change ->
            change.likeness() instanceof Likeness.Unlike
                ? List.of(new Object())
                : List.of(change.action(), change.untried(), change.likeness()));
  }

  /** A fault in a shared library is one fault, by whichever imports it was reached. */
  List<Group<ReportedFault>> faultGroups() {
    return grouped(
        ConfigReport::faults,
        fault -> {
          Diagnostic details = fault.details();
          return List.of(
              fault.reason(),
              details.place(),
              details.excerpt(),
              details.message(),
              details.path(),
              details.expected(),
              details.found(),
              details.hint());
        });
  }

  /** The notes, among them that a config is added or removed, or has more changes than listed. */
  List<Group<String>> noteGroups() {
    return grouped(Report::notesOn, List::of);
  }

  private static List<String> notesOn(ConfigReport config) {
    List<String> notes = new ArrayList<>();
    switch (config.state()) {
      case ADDED -> notes.add("added");
      case REMOVED -> notes.add("removed");
      case EXISTING, UNCOMPARED -> {}
    }
    if (!config.sourceRevision().isEmpty()) {
      notes.add("read at " + config.sourceRevision());
    }
    notes.addAll(config.notes());
    if (config.omittedChanges() > 0) {
      notes.add("the plan had no room to list " + counted(config.omittedChanges(), "more change"));
    }
    return notes;
  }

  private <T> List<Group<T>> grouped(
      Function<ConfigReport, List<T>> findings, Function<T, List<?>> sameness) {
    Map<List<?>, List<Finding<T>>> groups = new LinkedHashMap<>();
    for (ConfigReport config : configs) {
      for (T what : findings.apply(config)) {
        groups
            .computeIfAbsent(sameness.apply(what), _ -> new ArrayList<>())
            .add(new Finding<>(config, what));
      }
    }
    return groups.values().stream().map(Group::new).toList();
  }

  List<Finding<ObjectChange>> deletions() {
    return configs.stream()
        .flatMap(config -> config.changes().stream().map(change -> new Finding<>(config, change)))
        .filter(finding -> finding.what().action().deletes())
        .toList();
  }

  long count(Action action) {
    return changes().filter(change -> change.action() == action).count();
  }

  long untried() {
    return changes().filter(change -> change.untried().isPresent()).count();
  }

  long omitted() {
    return configs.stream().mapToLong(ConfigReport::omittedChanges).sum();
  }

  long changedConfigs() {
    return configsThat(ConfigReport::isChanged);
  }

  long faultyConfigs() {
    return configsThat(config -> !config.faults().isEmpty());
  }

  long uncomparedConfigs() {
    return configsThat(config -> config.state() == State.UNCOMPARED && config.faults().isEmpty());
  }

  /** The count, in a sentence or three. It holds no text of a user's. */
  String summary() {
    List<String> sentences = new ArrayList<>();
    if (changedConfigs() > 0) {
      sentences.add("Changes in " + share(changedConfigs()) + actionCounts() + ".");
    }
    if (faultyConfigs() > 0) {
      sentences.add("Faults in " + share(faultyConfigs()) + ".");
    }
    if (uncomparedConfigs() > 0) {
      sentences.add(share(uncomparedConfigs()) + " could not be compared.");
    }
    return sentences.isEmpty()
        ? "No changes in " + counted(configs.size(), "config") + "."
        : String.join(" ", sentences);
  }

  private String actionCounts() {
    List<String> counts = new ArrayList<>();
    for (Action action : Action.values()) {
      if (count(action) > 0) {
        counts.add(count(action) + " to " + action.code().toLowerCase(Locale.ROOT));
      }
    }
    if (omitted() > 0) {
      counts.add(omitted() + " not listed");
    }
    String untried = untried() > 0 ? " (" + untried() + " untried)" : "";
    return counts.isEmpty() ? "" : ": " + String.join(", ", counts) + untried;
  }

  private String share(long some) {
    return (some == configs.size() ? "" : some + " of ") + counted(configs.size(), "config");
  }

  static String counted(long number, String noun) {
    return number + " " + noun + (number == 1 ? "" : "s");
  }

  private long configsThat(Predicate<ConfigReport> test) {
    return configs.stream().filter(test).count();
  }

  private Stream<ObjectChange> changes() {
    return configs.stream().flatMap(config -> config.changes().stream());
  }
}
