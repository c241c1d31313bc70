package dev.dhalloperator.dhall.internal.imports.cache;

import java.util.concurrent.atomic.AtomicLong;

/** What a cache counts, across all its views and threads. */
public final class CacheCounters {
  final AtomicLong memoryHits = new AtomicLong();
  final AtomicLong diskHits = new AtomicLong();
  final AtomicLong misses = new AtomicLong();

  CacheCounters() {}

  public long memoryHits() {
    return memoryHits.get();
  }

  public long diskHits() {
    return diskHits.get();
  }

  public long misses() {
    return misses.get();
  }
}
