package dev.dhalloperator.operator.source.transfer;

import dev.dhalloperator.dhall.ImportPolicy;
import dev.dhalloperator.operator.source.tree.SourceLimits;

/** The rules that every download follows, and the heap that they share. */
public final class Network {
  private final ImportPolicy policy;
  private final SourceLimits limits;
  private final DownloadMemory memory;

  /** Checks origins as {@code policy} does for imports. */
  public Network(ImportPolicy policy, SourceLimits limits) {
    this.policy = policy;
    this.limits = limits;
    memory = new DownloadMemory(Runtime.getRuntime().maxMemory(), limits.packedBytes());
  }

  /** Starts the clock of one fetch, for a config of this namespace. */
  public Transfer start(String namespace) {
    return new Transfer(policy, limits, memory.claimFor(namespace));
  }
}
