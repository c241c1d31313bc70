package dev.dhalloperator.operator.reconcile.plan;

import dev.dhalloperator.manifests.diff.ObjectDiff;
import dev.dhalloperator.operator.api.PlannedChange;
import java.util.ArrayList;
import java.util.List;

/**
 * A plan's changes, as far as there is room for them. The longest diffs are cut first, then all
 * diffs go, and only then the end of the list.
 *
 * @param lacksDiffs whether there was no room even to say of each diff that it is cut
 */
record ChangeList(List<PlannedChange> changes, boolean lacksDiffs) {
  /** Enough for the line that tells of a cut. */
  static final int SHORTEST_DIFF = 40;

  static ChangeList fitting(List<PlannedChange> whole, long room) {
    if (sizeOf(whole) <= room) {
      return new ChangeList(whole, false);
    }
    if (sizeOf(cut(whole, SHORTEST_DIFF)) > room) {
      return new ChangeList(withoutDiffs(whole, room), true);
    }
    int fits = SHORTEST_DIFF;
    int tooLong = HeldDiffs.MOST_BYTES;
    // Each try writes out the whole list, and a few bytes more of each diff are not worth one.
    while (tooLong - fits > fits / 16) {
      int between = (fits + tooLong) / 2;
      if (sizeOf(cut(whole, between)) <= room) {
        fits = between;
      } else {
        tooLong = between;
      }
    }
    return new ChangeList(cut(whole, fits), false);
  }

  private static List<PlannedChange> cut(List<PlannedChange> changes, int bytes) {
    return changes.stream()
        .map(change -> new PlannedChange(change.entry(), ObjectDiff.cut(change.diff(), bytes)))
        .toList();
  }

  private static List<PlannedChange> withoutDiffs(List<PlannedChange> whole, long room) {
    var listed = new ArrayList<PlannedChange>();
    long left = room;
    for (PlannedChange change : whole) {
      var bare = new PlannedChange(change.entry(), "");
      left -= sizeOf(List.of(bare));
      if (left < 0) {
        break;
      }
      listed.add(bare);
    }
    return listed;
  }

  private static long sizeOf(List<PlannedChange> changes) {
    return changes.stream().mapToLong(change -> StoredSize.of(change) + ",".length()).sum();
  }
}
