package dev.dhalloperator.operator.source.transfer;

import dev.dhalloperator.operator.source.tree.SourceLimits;
import java.time.Duration;
import java.util.function.Function;

/** The downloads of one render, one after another. They share its time limit. */
public final class Transfers {
  private final Network network;
  private final String namespace;
  private Duration timeLeft;

  Transfers(Network network, String namespace) {
    this.network = network;
    this.namespace = namespace;
    this.timeLeft = network.limits().time();
  }

  public SourceLimits limits() {
    return network.limits();
  }

  /** Runs one download in the time that is left. */
  public <T> T run(Function<Transfer, T> download) {
    long started = System.nanoTime();
    try (var transfer = new Transfer(network, namespace, timeLeft)) {
      return download.apply(transfer);
    } finally {
      spend(Duration.ofNanos(System.nanoTime() - started));
    }
  }

  /** Takes from the time that is left. */
  public void spend(Duration time) {
    timeLeft = timeLeft.minus(time);
  }
}
