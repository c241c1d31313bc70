package dev.dhalloperator.operator.reconcile.plan;

import static org.assertj.core.api.Assertions.assertThat;

import dev.dhalloperator.operator.api.PlanEntry;
import dev.dhalloperator.operator.api.PlannedChange;
import java.util.Collections;
import java.util.List;
import java.util.TreeSet;
import org.junit.jupiter.api.Test;

class ChangeListTest {
  private static final String LONG = "+line\n".repeat(1_000);

  @Test
  void theLongestDiffsAreCutFirstAndTheRoomIsUsed() {
    ChangeList list = ChangeList.fitting(List.of(change(LONG), change("+short\n")), 3_000);

    assertThat(list.changes().getFirst().diff()).endsWith("more lines are cut\n");
    assertThat(list.changes().getLast().diff()).isEqualTo("+short\n");
    assertThat(StoredSize.of(list.changes())).isBetween(2_700L, 3_001L);
  }

  @Test
  void noChangeIsLeftOutWhileAnyDiffIsThere() {
    List<PlannedChange> whole = Collections.nCopies(50, change(LONG));
    var lengths = new TreeSet<Integer>();
    for (int room = 0; room < 12_000; room += 250) {
      ChangeList list = ChangeList.fitting(whole, room);

      lengths.add(list.changes().size());
      assertThat(StoredSize.of(list.changes())).isLessThanOrEqualTo(room + "[]".length());
      assertThat(list.changes()).allMatch(change -> change.diff().isEmpty() == list.lacksDiffs());
      assertThat(list.lacksDiffs() || list.changes().size() == whole.size()).isTrue();
    }
    assertThat(lengths).contains(0, whole.size()).hasSizeGreaterThan(2);
  }

  private static PlannedChange change(String diff) {
    return new PlannedChange(
        new PlanEntry("Create", "", "ConfigMap", "team", "a", List.of(), null), diff);
  }
}
