package dev.dhalloperator.operator.reconcile.plan;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.dhalloperator.manifests.ObjectId;
import dev.dhalloperator.manifests.diff.ObjectDiff;
import dev.dhalloperator.operator.api.PlannedChange;
import dev.dhalloperator.operator.apply.Change;
import dev.dhalloperator.operator.apply.Preview;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The diffs of one plan. They are cut as they arrive, the longest first, so that thousands of large
 * objects never hold more memory than a status could show.
 */
final class HeldDiffs implements Preview {
  /** Of all diffs together. Every shard's watch, and every {@code kubectl get}, receives them. */
  static final int MOST_BYTES = 1024 * 1024;

  private final ChangeDiffs source;
  private final Map<ObjectId, String> diffs = new HashMap<>();
  private int longest = MOST_BYTES;
  private long held;

  HeldDiffs(ChangeDiffs source) {
    this.source = source;
  }

  @Override
  public void show(ObjectId id, @Nullable ObjectNode live, @Nullable ObjectNode outcome) {
    keep(id, source.diff(id, live, outcome));
  }

  /** A change that has been shown, with its diff. */
  PlannedChange of(Change change) {
    return new PlannedChange(source.entry(change), of(change.id()));
  }

  private synchronized String of(ObjectId id) {
    return diffs.getOrDefault(id, "");
  }

  private synchronized void keep(ObjectId id, String diff) {
    String cut = ObjectDiff.cut(diff, longest);
    held += cut.length() - of(id).length();
    diffs.put(id, cut);
    while (held > MOST_BYTES && longest > ChangeList.SHORTEST_DIFF) {
      longest = Math.max(longest / 4 * 3, ChangeList.SHORTEST_DIFF);
      diffs.replaceAll((_, each) -> ObjectDiff.cut(each, longest));
      held = diffs.values().stream().mapToLong(String::length).sum();
    }
  }
}
