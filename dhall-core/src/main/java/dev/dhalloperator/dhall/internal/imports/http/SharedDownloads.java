package dev.dhalloperator.dhall.internal.imports.http;

import dev.dhalloperator.net.Pauses;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentMap;
import java.util.concurrent.atomic.AtomicLong;

/** What the evaluations that use one cache have in common on the network. Safe across threads. */
public final class SharedDownloads {
  /** The pinned downloads that one evaluation has started and another may wait for. */
  final ConcurrentMap<String, Download> inFlight = new ConcurrentHashMap<>();

  final Pauses pauses = new Pauses();
  final AtomicLong started = new AtomicLong();

  /** How many downloads have been started so far. */
  public long started() {
    return started.get();
  }
}
