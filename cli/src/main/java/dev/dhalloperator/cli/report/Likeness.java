package dev.dhalloperator.cli.report;

import dev.dhalloperator.dhall.Json;
import dev.dhalloperator.manifests.ObjectId;
import dev.dhalloperator.manifests.diff.ObjectDiff;
import java.util.List;

/**
 * Says when two objects change in the same way: they lose and gain the same lines, at the same
 * places. Their names, their other fields and the line numbers do not count.
 */
public sealed interface Likeness {
  /** How each of the diff's words for a hidden value starts. */
  String HIDDEN = ObjectDiff.HIDDEN.replace(">", "");

  /** Both versions are known, and with them the exact place of each edit. */
  record SameEdits(List<String> changedLines, List<EditPlaces.Place> places) implements Likeness {}

  /** Only the diff is known, so its context must agree too, but for the object's own name. */
  record SameHunks(List<String> fields, List<String> lines) implements Likeness {}

  /** The diff does not show all of the change, so that equal diffs prove nothing. */
  record Unlike() implements Likeness {}

  static Likeness ofVersions(ObjectId id, String diff, Json.Obj before, Json.Obj after) {
    if (hidesSomething(diff)) {
      return new Unlike();
    }
    // Sorted, since a diff may start a new item at any line that it shares with the one before.
    List<String> changed = diff.lines().filter(Likeness::isChanged).sorted().toList();
    return new SameEdits(changed, EditPlaces.between(id.name(), before, after));
  }

  static Likeness ofDiff(ObjectId id, List<String> fields, String diff) {
    if (hidesSomething(diff)) {
      return new Unlike();
    }
    List<String> lines =
        diff.lines()
            .map(line -> line.startsWith("@@") ? "@@" : line)
            .map(line -> isChanged(line) ? line : EditPlaces.withoutName(line, id.name()))
            .toList();
    return new SameHunks(fields, lines);
  }

  private static boolean isChanged(String line) {
    return line.startsWith("+") || line.startsWith("-");
  }

  private static boolean hidesSomething(String diff) {
    return diff.isEmpty()
        || diff.lines()
            .anyMatch(line -> line.startsWith("\\") || (isChanged(line) && line.contains(HIDDEN)));
  }
}
