package dev.dhalloperator.operator.source.transfer;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** With the chart's heap and limits, which have room for one turn and a reserve of 48 MiB. */
class DownloadMemoryTest {
  private static final long MIB = 1 << 20;

  private final DownloadMemory memory = new DownloadMemory(768 * MIB, 70 * MIB);

  @ParameterizedTest
  @ValueSource(ints = {9, 55, 140})
  void oneNamespacesStalledDownloadsLeaveRoomForAnothers(int stalledAt)
      throws InterruptedException {
    assertThat(growsAtOnce(memory.claimFor("slow"), stalledAt)).isTrue();
    assertThat(growsAtOnce(memory.claimFor("slow"), stalledAt)).isFalse();

    assertThat(growsAtOnce(memory.claimFor("slow"), 7)).isTrue();
    assertThat(growsAtOnce(memory.claimFor("neighbour"), 55)).isTrue();
  }

  @Test
  void theLargestDownloadsTakeTurnsAndGiveBackAllThatTheyHeld() throws InterruptedException {
    for (int round = 0; round < 3; round++) {
      try (var first = memory.claimFor("a");
          var second = memory.claimFor("b")) {
        assertThat(growsAtOnce(first, 140)).isTrue();
        assertThat(growsAtOnce(second, 56)).isTrue();
        assertThat(growsAtOnce(second, 1)).isFalse();
      }
    }
  }

  private static boolean growsAtOnce(DownloadMemory.Claim claim, int mebibytes)
      throws InterruptedException {
    for (int step = 0; step < mebibytes; step++) {
      if (!claim.grow(MIB, System.nanoTime())) {
        return false;
      }
    }
    return true;
  }
}
