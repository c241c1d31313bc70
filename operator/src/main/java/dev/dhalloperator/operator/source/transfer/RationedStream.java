package dev.dhalloperator.operator.source.transfer;

import dev.dhalloperator.operator.source.tree.SourceException;
import java.io.IOException;
import java.io.InputStream;
import java.util.function.Supplier;

/** A stream that fails once more has been read from it than was last allowed. */
public final class RationedStream extends InputStream {
  private final InputStream source;
  private long remaining;
  private Supplier<SourceException> fault;

  /** Starts with an allowance, as {@link #allow} would set it. */
  public RationedStream(InputStream source, long bytes, Supplier<SourceException> fault) {
    this.source = source;
    this.remaining = bytes;
    this.fault = fault;
  }

  /** Allows this many bytes from here on, whatever was left before. */
  public void allow(long bytes, Supplier<SourceException> fault) {
    this.remaining = bytes;
    this.fault = fault;
  }

  @Override
  public int read() throws IOException {
    int next = source.read();
    spend(next < 0 ? 0 : 1);
    return next;
  }

  @Override
  public int read(byte[] buffer, int offset, int length) throws IOException {
    int count = source.read(buffer, offset, length);
    spend(Math.max(count, 0));
    return count;
  }

  @Override
  public int available() throws IOException {
    return source.available();
  }

  private void spend(int count) {
    remaining -= count;
    if (remaining < 0) {
      throw fault.get();
    }
  }
}
