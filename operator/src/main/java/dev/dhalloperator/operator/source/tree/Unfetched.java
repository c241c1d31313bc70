package dev.dhalloperator.operator.source.tree;

import java.time.Duration;
import java.util.function.Consumer;

/**
 * A tree was asked for something that it must first download. The reader stops, calls {@link
 * #fetch} and starts again, so that no evaluation holds its turn and its heap while a server is
 * slow.
 */
public final class Unfetched extends RuntimeException {
  private static final long serialVersionUID = 1L;

  private final transient Consumer<Duration> download;

  /** {@code download} is given the time that the reader has lost. */
  public Unfetched(Consumer<Duration> download) {
    super(null, null, false, false);
    this.download = download;
  }

  /**
   * Downloads it, after which the same read succeeds.
   *
   * @param lost how long the reader had worked, which counts as time spent fetching
   * @throws SourceException if it cannot be had
   */
  public void fetch(Duration lost) {
    download.accept(lost);
  }
}
