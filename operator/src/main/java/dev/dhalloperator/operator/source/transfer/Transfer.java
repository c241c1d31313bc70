package dev.dhalloperator.operator.source.transfer;

import static java.util.concurrent.TimeUnit.NANOSECONDS;

import dev.dhalloperator.dhall.DhallException;
import dev.dhalloperator.dhall.ImportPolicy;
import dev.dhalloperator.net.HttpProxy;
import dev.dhalloperator.net.ProxyFailure;
import dev.dhalloperator.operator.source.tree.ForeignText;
import dev.dhalloperator.operator.source.tree.SourceException;
import dev.dhalloperator.operator.source.tree.SourceLimits;
import java.io.Closeable;
import java.io.IOException;
import java.net.InetAddress;
import java.net.URI;
import java.net.UnknownHostException;
import java.security.cert.CertificateException;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.Future;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/**
 * One download from a source, on one thread. At its deadline its connections are closed under it,
 * which ends a server that drips bytes as surely as one that sends none.
 */
public final class Transfer implements AutoCloseable {
  /** How long to try one of a host's addresses before the next. */
  static final Duration CONNECT_TIMEOUT = Duration.ofSeconds(10);

  private final Network network;
  private final String namespace;
  private final DownloadMemory.Claim memory;
  private final long deadline;
  private final Queue<Closeable> connections = new ConcurrentLinkedQueue<>();
  private final Future<?> alarm;
  private final Map<URI, Exemption> exemptions = new HashMap<>();

  private record Exemption(ImportPolicy policy, String hint) {}

  /**
   * How a URL is reached.
   *
   * @param addresses the only ones that may be connected to: the proxy's, if there is one
   */
  record Way(List<InetAddress> addresses, Optional<HttpProxy> proxy) {}

  Transfer(Network network, String namespace, Duration time) {
    this.network = network;
    this.namespace = namespace;
    this.memory = network.memory().claimFor(namespace);
    this.deadline = System.nanoTime() + time.toNanos();
    this.alarm = ForkJoinPool.commonPool().schedule(this::hangUp, time.toNanos(), NANOSECONDS);
  }

  /** The limits of the tree being fetched. */
  public SourceLimits limits() {
    return network.limits();
  }

  Network network() {
    return network;
  }

  String namespace() {
    return namespace;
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

  /** Fails unless an origin is allowed, and gives what opens a connection to it. */
  public Dial dial(URI origin) throws IOException {
    return new Dial(this, origin, wayTo(origin));
  }

  Way wayTo(URI url) throws IOException {
    List<InetAddress> checked = addressesOf(url);
    Optional<HttpProxy> proxy = network.egress().proxies().select(url);
    if (proxy.isEmpty()) {
      return new Way(checked, proxy);
    }
    try {
      return new Way(List.of(InetAddress.getAllByName(proxy.get().host())), proxy);
    } catch (UnknownHostException unknown) {
      throw ProxyFailure.unreachable(proxy.get(), unknown);
    }
  }

  private List<InetAddress> addressesOf(URI url) throws UnknownHostException {
    Exemption exemption = exemptions.get(url);
    try {
      return (exemption == null ? network.policy() : exemption.policy).checkedAddresses(url);
    } catch (DhallException refusal) {
      var diagnostic = refusal.diagnostics().getFirst();
      throw new SourceException(
          diagnostic.message(),
          exemption == null ? diagnostic.hint().orElse(null) : exemption.hint);
    }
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
          start + "it took longer than " + limits().time().toSeconds() + " s.",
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
          "For a Git server with a private CA, put the CA's certificate in the Secret's `ca.crt`."
              + " An administrator can add it for every source, with DHALL_NETWORK_CA_FILE.");
    }
    return new SourceException(
        start + cause + ".",
        innermost instanceof ProxyFailure
            ? "An administrator sets the proxy with DHALL_NETWORK_PROXY, and what bypasses it with"
                + " DHALL_NETWORK_NO_PROXY."
            : null);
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
