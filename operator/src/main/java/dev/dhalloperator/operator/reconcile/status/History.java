package dev.dhalloperator.operator.reconcile.status;

import static java.util.Objects.requireNonNullElse;

import dev.dhalloperator.operator.api.DhallConfigStatus;
import dev.dhalloperator.operator.api.HistoryEntry;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A config's {@code status.history}. It outlasts a pass, since one that is superseded, or whose
 * status cannot be written, has still applied what it has.
 */
public final class History {
  private static final int MOST_ENTRIES = 10;

  private @Nullable List<HistoryEntry> unstored;

  List<HistoryEntry> entries(DhallConfigStatus stored) {
    return requireNonNullElse(unstored, stored.history());
  }

  /**
   * Adds an entry. Applying and pruning one revision can take several passes, and is still one.
   *
   * @param atRest whether the last change had been finished
   */
  void add(HistoryEntry entry, DhallConfigStatus stored, boolean atRest) {
    List<HistoryEntry> earlier = entries(stored);
    boolean continues =
        (unstored != null || !atRest)
            && !earlier.isEmpty()
            && earlier.getFirst().revision().equals(entry.revision());
    unstored =
        Stream.concat(
                Stream.of(continues ? earlier.getFirst().plus(entry) : entry),
                earlier.stream().skip(continues ? 1 : 0))
            .limit(MOST_ENTRIES)
            .toList();
  }

  void markStored() {
    unstored = null;
  }
}
