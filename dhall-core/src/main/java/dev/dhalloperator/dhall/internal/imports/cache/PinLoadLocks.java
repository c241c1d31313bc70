package dev.dhalloperator.dhall.internal.imports.cache;

import dev.dhalloperator.dhall.internal.imports.policy.BudgetedWait;
import java.util.HashMap;
import java.util.Map;

/** Lets one evaluation load a cold pin while the others that want it wait for the cache. */
final class PinLoadLocks {
  private final Map<String, Thread> owners = new HashMap<>();
  private final Map<Thread, String> awaited = new HashMap<>();

  /** A turn under one key, which ends when it is closed. */
  interface Turn extends AutoCloseable {
    @Override
    void close();
  }

  /**
   * Waits until no other thread has a turn under this key. Where waiting would close a circle of
   * threads that wait for each other, it returns at once.
   */
  Turn enter(String key) {
    return claim(key) ? () -> release(key) : () -> {};
  }

  private synchronized boolean claim(String key) {
    Thread self = Thread.currentThread();
    try {
      while (owners.containsKey(key)) {
        if (leadsTo(key, self)) {
          return false;
        }
        awaited.put(self, key);
        wait(BudgetedWait.POLL_MILLIS);
        BudgetedWait.checkBudget();
      }
    } catch (InterruptedException interrupted) {
      throw BudgetedWait.cancelled();
    } finally {
      awaited.remove(self);
    }
    owners.put(key, self);
    return true;
  }

  private synchronized void release(String key) {
    owners.remove(key);
    notifyAll();
  }

  private boolean leadsTo(String key, Thread self) {
    Thread owner = owners.get(key);
    while (owner != null && !owner.equals(self)) {
      owner = owners.get(awaited.get(owner));
    }
    return owner != null;
  }
}
