package dev.dhalloperator.cli.report;

import dev.dhalloperator.manifests.config.ReportedFault;
import java.util.List;
import java.util.stream.Stream;

/**
 * What would happen to one config.
 *
 * @param name {@code NAMESPACE/NAME} or {@code NAME} of a DhallConfig, or a Dhall file's path
 * @param file where it is written; empty if only in the cluster
 * @param sourceRevision what the operator fetched; empty if it fetched nothing
 * @param omittedChanges how many changes there are besides those listed; none of them deletes
 * @param faults what is wrong with the proposed config; any makes the command fail
 * @param notes what else the reader should know, such as that the base does not render
 */
public record ConfigReport(
    String name,
    String file,
    State state,
    String sourceRevision,
    List<ObjectChange> changes,
    int omittedChanges,
    List<ReportedFault> faults,
    List<String> notes) {

  /** How the config itself stands to what it is compared with. */
  public enum State {
    EXISTING,
    ADDED,
    REMOVED,
    /** One side could not be rendered. A note or a fault says why. */
    UNCOMPARED
  }

  public ConfigReport {
    changes = List.copyOf(changes);
    faults = List.copyOf(faults);
    notes = List.copyOf(notes);
  }

  public static ConfigReport of(String name, String file, State state, List<ObjectChange> changes) {
    return new ConfigReport(name, file, state, "", changes, 0, List.of(), List.of());
  }

  public ConfigReport withFaults(List<ReportedFault> more) {
    List<ReportedFault> all = Stream.concat(faults.stream(), more.stream()).toList();
    return new ConfigReport(name, file, state, sourceRevision, changes, omittedChanges, all, notes);
  }

  public ConfigReport withNote(String note) {
    List<String> all = Stream.concat(notes.stream(), Stream.of(note)).toList();
    return new ConfigReport(
        name, file, state, sourceRevision, changes, omittedChanges, faults, all);
  }

  boolean isChanged() {
    return (state == State.ADDED && faults.isEmpty())
        || state == State.REMOVED
        || !changes.isEmpty()
        || omittedChanges > 0;
  }
}
