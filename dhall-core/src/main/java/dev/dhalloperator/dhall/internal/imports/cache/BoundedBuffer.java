package dev.dhalloperator.dhall.internal.imports.cache;

import java.io.ByteArrayOutputStream;
import java.io.OutputStream;

/** Keeps what is written to it up to a size. Past that it keeps nothing, and only counts. */
final class BoundedBuffer extends OutputStream {
  private final long capacity;
  private ByteArrayOutputStream kept = new ByteArrayOutputStream();
  private long written;

  BoundedBuffer(long capacity) {
    this.capacity = capacity;
  }

  @Override
  public void write(int unit) {
    write(new byte[] {(byte) unit}, 0, 1);
  }

  @Override
  public void write(byte[] bytes, int offset, int length) {
    written += length;
    if (isWhole()) {
      kept.write(bytes, offset, length);
    } else if (kept.size() > 0) {
      kept = new ByteArrayOutputStream();
    }
  }

  long written() {
    return written;
  }

  boolean isWhole() {
    return written <= capacity;
  }

  byte[] toByteArray() {
    return kept.toByteArray();
  }
}
