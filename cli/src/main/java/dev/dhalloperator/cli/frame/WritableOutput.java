package dev.dhalloperator.cli.frame;

import java.io.IOException;
import java.io.OutputStream;

/** Output that can write itself. */
@FunctionalInterface
public interface WritableOutput {
  /** Writes to a buffered stream, and leaves it open. */
  void writeTo(OutputStream out) throws IOException;
}
