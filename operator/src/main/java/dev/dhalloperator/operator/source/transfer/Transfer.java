package dev.dhalloperator.operator.source.transfer;

import static java.util.concurrent.TimeUnit.NANOSECONDS;

import dev.dhalloperator.dhall.DhallException;
import dev.dhalloperator.dhall.ImportPolicy;
import dev.dhalloperator.operator.source.tree.ForeignText;
import dev.dhalloperator.operator.source.tree.SourceException;
import dev.dhalloperator.operator.source.tree.SourceLimits;
import java.io.Closeable;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Proxy;
import java.net.Socket;
import java.net.URI;
import java.net.UnknownHostException;
import java.security.cert.CertificateException;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.Future;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/**
 * One fetch of one source, on one thread. At its deadline its connections are closed under it,
 * which ends a server that drips bytes as surely as one that sends none.
 */
public final class Transfer implements AutoCloseable {
  /** How long to try one of a host's addresses before the next. */
  static final Duration CONNECT_TIMEOUT = Duration.ofSeconds(10);

  private final ImportPolicy policy;
  private final SourceLimits limits;
  private final DownloadMemory.Claim memory;
  private final long deadline;
  private final Queue<Closeable> connections = new ConcurrentLinkedQueue<>();
  private final Future<?> alarm;
  private final Map<URI, Exemption> exemptions = new HashMap<>();

  private record Exemption(ImportPolicy policy, String hint) {}

  Transfer(ImportPolicy policy, SourceLimits limits, DownloadMemory.Claim memory) {
    this.policy = policy;
    this.limits = limits;
    this.memory = memory;
    this.deadline = System.nanoTime() + limits.time().toNanos();
    this.alarm =
        ForkJoinPool.commonPool().schedule(this::hangUp, limits.time().toNanos(), NANOSECONDS);
  }

  /** The limits of the tree being fetched. */
  public SourceLimits limits() {
    return limits;
  }

  /** Whether the deadline has passed. */
  public boolean hasExpired() {
    return System.nanoTime() - deadline >= 0;
  }

  /**
   * Holds one URL to another policy. A redirect from it gains nothing by that.
   *
   * @param hint what to advise if that policy refuses it too
   */
  public void exempt(URI url, ImportPolicy other, String hint) {
    exemptions.put(url, new Exemption(other, hint));
  }

  /** Checks an origin, and gives the only addresses that may be connected to for it. */
  public List<InetAddress> addressesOf(URI url) throws UnknownHostException {
    Exemption exemption = exemptions.get(url);
    try {
      return (exemption == null ? policy : exemption.policy).checkedAddresses(url);
    } catch (DhallException refusal) {
      var diagnostic = refusal.diagnostics().getFirst();
      throw new SourceException(
          diagnostic.message(),
          exemption == null ? diagnostic.hint().orElse(null) : exemption.hint);
    }
  }

  /** Connects to the first of the addresses that answers. */
  public Socket connect(List<InetAddress> addresses, int port) throws IOException {
    var failure = new IOException("The host has no address");
    for (var address : addresses) {
      var socket = new Socket(Proxy.NO_PROXY);
      closeAtEnd(socket);
      try {
        socket.setTcpNoDelay(true);
        socket.connect(new InetSocketAddress(address, port), (int) CONNECT_TIMEOUT.toMillis());
        return socket;
      } catch (IOException unreachable) {
        failure = unreachable;
      }
    }
    throw failure;
  }

  /** Closes a connection at the deadline, or when the transfer ends if that is sooner. */
  public void closeAtEnd(Closeable connection) {
    connections.add(connection);
    if (hasExpired()) {
      hangUp();
    }
  }

  /** Announces bytes that are about to be kept in memory, and waits until there is room. */
  public void hold(long bytes) {
    try {
      if (memory.grow(bytes, deadline)) {
        return;
      }
    } catch (InterruptedException stopping) {
      Thread.currentThread().interrupt();
    }
    throw new SourceException("The download timed out waiting for other large ones to finish.");
  }

  /**
   * Words a failed download.
   *
   * @param reword given the cause in the library's words, says what to show instead
   */
  public SourceException explain(String what, IOException failure, UnaryOperator<String> reword) {
    var causes = Stream.<Throwable>iterate(failure, Objects::nonNull, Throwable::getCause).toList();
    // A library may have wrapped a fault that one of our streams threw through it.
    if (causes.getLast() instanceof SourceException fault) {
      return fault;
    }
    var start = "Cannot fetch " + what + ": ";
    if (hasExpired()) {
      return new SourceException(
          start + "it took longer than " + limits.time().toSeconds() + " s.",
          "An administrator can raise DHALL_LIMITS_SOURCE_TIME.");
    }
    if (causes.stream().anyMatch(UnknownHostException.class::isInstance)) {
      return new SourceException(start + "its host name is not known.");
    }
    var innermost = causes.getLast();
    var words = Objects.requireNonNullElse(innermost.getMessage(), "the connection was closed");
    var cause = ForeignText.printable(reword.apply(words)).replaceFirst("\\.$", "");
    if (causes.stream().anyMatch(CertificateException.class::isInstance)) {
      return new SourceException(
          start + "the server's certificate is not trusted (" + cause + ").",
          "For a Git server with a private CA, put the CA's certificate in the Secret's `ca.crt`.");
    }
    return new SourceException(start + cause + ".");
  }

  private void hangUp() {
    for (var next = connections.poll(); next != null; next = connections.poll()) {
      try {
        next.close();
      } catch (IOException _) {
        // A connection that fails to close carries nothing more, which is all that is wanted.
      }
    }
  }

  @Override
  public void close() {
    alarm.cancel(false);
    hangUp();
    memory.close();
  }
}
