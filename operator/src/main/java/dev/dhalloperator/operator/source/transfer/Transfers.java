package dev.dhalloperator.operator.source.transfer;

import dev.dhalloperator.operator.source.tree.SourceLimits;
import java.time.Duration;
import java.util.function.Function;

/** The downloads of one render, one after another. They share its time limit. */
public final class Transfers {
  private final Network network;
  private final String namespace;
  private final Waiting waiting;
  private Duration timeLeft;

  Transfers(Network network, String namespace, Waiting waiting) {
    this.network = network;
    this.namespace = namespace;
    this.waiting = waiting;
    this.timeLeft = network.limits().time();
  }

  public SourceLimits limits() {
    return network.limits();
  }

  /** Runs one download in the time that is left. */
  public <T> T run(Function<Transfer, T> download) {
    return waiting.during(
        () -> {
          long started = System.nanoTime();
          try (var transfer = new Transfer(network, namespace, timeLeft)) {
            return download.apply(transfer);
          } finally {
            timeLeft = timeLeft.minusNanos(System.nanoTime() - started);
          }
        });
  }
}
