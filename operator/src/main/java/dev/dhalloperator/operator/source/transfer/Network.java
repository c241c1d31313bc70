package dev.dhalloperator.operator.source.transfer;

import dev.dhalloperator.dhall.ImportPolicy;
import dev.dhalloperator.net.Egress;
import dev.dhalloperator.net.Pauses;
import dev.dhalloperator.operator.source.tree.SourceLimits;

/** The rules that every download follows, and what they share: the heap, and servers' pauses. */
public final class Network {
  private final ImportPolicy policy;
  private final Egress egress;
  private final SourceLimits limits;
  private final DownloadMemory memory;
  private final Pauses pauses = new Pauses();

  /** Checks origins as {@code policy} does for imports. */
  public Network(ImportPolicy policy, Egress egress, SourceLimits limits) {
    this.policy = policy;
    this.egress = egress;
    this.limits = limits;
    memory = new DownloadMemory(Runtime.getRuntime().maxMemory(), limits.packedBytes());
  }

  /** For one render of a config in this namespace. */
  public Transfers transfersFor(String namespace) {
    return new Transfers(this, namespace);
  }

  ImportPolicy policy() {
    return policy;
  }

  Egress egress() {
    return egress;
  }

  SourceLimits limits() {
    return limits;
  }

  DownloadMemory memory() {
    return memory;
  }

  Pauses pauses() {
    return pauses;
  }
}
