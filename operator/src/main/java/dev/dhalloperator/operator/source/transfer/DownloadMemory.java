package dev.dhalloperator.operator.source.transfer;

import static java.util.concurrent.TimeUnit.NANOSECONDS;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import java.util.concurrent.Semaphore;

/**
 * Shares the heap among downloads. A small one never waits. A larger one draws on a common reserve,
 * and when that runs out it waits for a turn, which has room for any tree. No namespace can hold
 * both the reserve and every turn, so one tenant's stalled server leaves a way open for the others.
 */
final class DownloadMemory {
  private static final long SMALL = 8 << 20;

  /** A download holds its tree twice, packed and unpacked, and turns take a quarter of the heap. */
  private static final int HEAP_PER_TURN_IN_TREES = 8;

  private static final int HEAP_PER_RESERVE = 16;

  private final Semaphore reserve;
  private final Semaphore turns;
  private final int share;
  private final Cache<String, Semaphore> namespaces = Caffeine.newBuilder().weakValues().build();

  DownloadMemory(long heap, long largestTree) {
    int count = Math.clamp(heap / HEAP_PER_TURN_IN_TREES / largestTree, 1, Integer.MAX_VALUE);
    reserve = new Semaphore(Math.clamp(heap / HEAP_PER_RESERVE, 0, Integer.MAX_VALUE));
    turns = new Semaphore(count, true);
    share = Math.max(1, count - 1);
  }

  /** Starts one download's account. */
  Claim claimFor(String namespace) {
    return new Claim(namespaces.get(namespace, _ -> new Semaphore(share, true)));
  }

  /** What one download holds. It is used on one thread. */
  final class Claim implements AutoCloseable {
    private final Semaphore ofNamespace;
    private long held;
    private int reserved;
    private boolean large;
    private boolean hasTurn;

    private Claim(Semaphore ofNamespace) {
      this.ofNamespace = ofNamespace;
    }

    /**
     * Makes room for more bytes, and says whether it could in time.
     *
     * @param deadline as {@link System#nanoTime} counts
     */
    boolean grow(long bytes, long deadline) throws InterruptedException {
      held += bytes;
      if (hasTurn || held < SMALL) {
        return true;
      }
      large = large || ofNamespace.tryAcquire(deadline - System.nanoTime(), NANOSECONDS);
      if (!large) {
        return false;
      }
      long missing = held - SMALL - reserved;
      if (missing <= reserve.availablePermits() && reserve.tryAcquire((int) missing)) {
        reserved += (int) missing;
        return true;
      }
      hasTurn = turns.tryAcquire(deadline - System.nanoTime(), NANOSECONDS);
      if (hasTurn) {
        returnReserve();
      }
      return hasTurn;
    }

    private void returnReserve() {
      reserve.release(reserved);
      reserved = 0;
    }

    @Override
    public void close() {
      returnReserve();
      turns.release(hasTurn ? 1 : 0);
      ofNamespace.release(large ? 1 : 0);
      hasTurn = false;
      large = false;
    }
  }
}
