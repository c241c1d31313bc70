package dev.dhalloperator.operator.source.git.protocol;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;

/**
 * A line to a server's {@code git-upload-pack}.
 *
 * <p>JGit's own transports are not used: they pick their own addresses, read the operator's Git and
 * SSH settings, and include {@code file:}.
 */
interface UploadPack extends Closeable {
  /** Starts afresh, and gives the server's greeting. */
  InputStream greet() throws IOException;

  /** Sends a request, and gives the reply. Unless {@link #isStateless}, each follows a greeting. */
  InputStream send(byte[] request) throws IOException;

  /** Whether each request stands alone, as over HTTP. */
  boolean isStateless();

  /**
   * Whether a later line could send a request without a greeting, and reach the same repository.
   */
  boolean canSkipGreeting();

  /**
   * Why the line failed, given the library's words and what the server said outside the protocol.
   */
  String explain(String failure);
}
