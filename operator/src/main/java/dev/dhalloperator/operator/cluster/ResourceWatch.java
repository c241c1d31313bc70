package dev.dhalloperator.operator.cluster;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.dhalloperator.manifests.ObjectId;
import dev.dhalloperator.operator.cluster.ApiException.Call;
import io.fabric8.kubernetes.client.http.AsyncBody;
import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.HashSet;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CancellationException;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import org.jboss.logging.Logger;

/** Lists and then watches one resource. It stores no object. */
final class ResourceWatch {
  private static final Logger LOG = Logger.getLogger(ResourceWatch.class);

  private static final byte[] END = {};

  /** The server ends a watch after this, so a longer silence is a dead connection. */
  private static final Duration SESSION = Duration.ofMinutes(2);

  private static final Duration SILENCE = SESSION.plusSeconds(15);
  private static final Duration DEAD_AFTER = SILENCE.plus(RetryAfter.LONGEST);

  /** A watch that ends sooner than this, with nothing said, has not worked. */
  private static final Duration SHORTEST_SESSION = Duration.ofSeconds(1);

  /** A server that is starting refuses everyone for a moment. */
  private static final Duration RIGHTS_PATIENCE = Duration.ofMinutes(1);

  private final Transport transport;
  private final Listing listing;
  private final BooleanSupplier isObsolete;
  private final WatchListener listener;
  private final WatchFailures failures;
  private final Call call;
  private final Thread thread;
  private volatile long heartbeat = System.nanoTime();
  private volatile boolean retired;
  private ResourceVersion position = ResourceVersion.NONE;

  /**
   * @param isObsolete asked after a 404: whether to retire, rather than go on trying
   */
  ResourceWatch(
      Transport transport,
      Listing listing,
      BooleanSupplier isObsolete,
      WatchListener listener,
      WatchFailures failures) {
    this.transport = transport;
    this.listing = listing;
    this.isObsolete = isObsolete;
    this.listener = listener;
    this.failures = failures;
    call = new Call("watch " + listing.subject(), null, null);
    thread = Thread.ofVirtual().name(call.verb()).unstarted(this::run);
  }

  ResourceWatch start() {
    thread.start();
    return this;
  }

  void stop() {
    retired = true;
    thread.interrupt();
  }

  /** Whether it has ended on purpose. */
  boolean hasRetired() {
    return retired;
  }

  /** An unreachable server does not count: restarting the operator would not help. */
  boolean isDead() {
    return !retired && (!thread.isAlive() || System.nanoTime() - heartbeat > DEAD_AFTER.toNanos());
  }

  boolean isFailing() {
    return !retired && failures.isFailing();
  }

  private void run() {
    try {
      while (!retired) {
        heartbeat = System.nanoTime();
        Thread.sleep(attempt());
      }
    } catch (InterruptedException | CancellationException stopped) {
      retired = true;
    }
  }

  /** Watches until the connection ends, and returns how long to pause. */
  private Duration attempt() throws InterruptedException {
    try {
      if (position.equals(ResourceVersion.NONE)) {
        list();
      }
      long started = System.nanoTime();
      follow();
      return SHORTEST_SESSION.dividedBy(2).minusNanos(System.nanoTime() - started);
    } catch (ApiException e) {
      if (e.isNotFound() && isObsolete.getAsBoolean()) {
        retired = true;
        // Nothing of this version can be later than this, so every belief about it is dropped.
        listener.listed(this::covers, new ResourceVersion("9".repeat(40)));
        return Duration.ZERO;
      }
      if (e.isForbidden() && failures.hasFailedFor(RIGHTS_PATIENCE)) {
        position = ResourceVersion.NONE;
        listener.lostSightOf(this::covers);
      } else if (e.isNotFound() || e.code() == 410 || e.code() == 504) {
        position = ResourceVersion.NONE;
      }
      return failures.failed(e);
    }
  }

  private void list() {
    var present = new HashSet<ObjectId>();
    listener.setListing(listing.namespace(), true);
    position =
        listing.forEach(
            transport,
            call,
            object -> {
              present.add(idOf(object));
              announce(object);
              heartbeat = System.nanoTime();
            });
    listener.listed(id -> covers(id) && !present.contains(id), position);
    listener.setListing(listing.namespace(), false);
  }

  private void follow() throws InterruptedException {
    BlockingQueue<byte[]> pieces = new LinkedBlockingQueue<>();
    String path =
        listing
            .with("watch", "true")
            .with("allowWatchBookmarks", "true")
            .with("timeoutSeconds", Long.toString(SESSION.toSeconds()))
            .with("resourceVersion", position.text())
            .path();
    ResourceVersion from = position;
    AsyncBody body =
        transport.stream(call, path, listing.detail().ofObject(), piece -> offer(piece, pieces));
    var _ = body.done().whenComplete((_, _) -> pieces.add(END));
    try {
      var line = new ByteArrayOutputStream();
      byte[] piece = pieces.poll(SHORTEST_SESSION.toMillis(), TimeUnit.MILLISECONDS);
      boolean lasted = piece == null;
      if (lasted) {
        failures.worked();
        piece = pieces.poll(SILENCE.toSeconds(), TimeUnit.SECONDS);
      }
      while (piece != null && piece.length > 0) {
        heartbeat = System.nanoTime();
        split(piece, line);
        piece = pieces.poll(SILENCE.toSeconds(), TimeUnit.SECONDS);
      }
      if (!lasted && position.equals(from)) {
        throw ApiException.unintelligible(call);
      }
    } finally {
      body.cancel();
    }
  }

  private static void offer(ByteBuffer piece, BlockingQueue<byte[]> pieces) {
    if (piece.hasRemaining()) {
      byte[] copy = new byte[piece.remaining()];
      piece.get(copy);
      pieces.add(copy);
    }
  }

  /** A piece can hold several events, and end in the middle of one. */
  private void split(byte[] piece, ByteArrayOutputStream line) {
    int start = 0;
    for (int index = 0; index < piece.length; index++) {
      if (piece[index] == '\n') {
        line.write(piece, start, index - start);
        dispatch(Documents.tryParse(line.toByteArray()).orElseGet(Documents::object));
        line.reset();
        start = index + 1;
      }
    }
    line.write(piece, start, piece.length - start);
  }

  private void dispatch(ObjectNode event) {
    JsonNode object = event.path("object");
    ResourceVersion version = Metadata.of(object).resourceVersion();
    switch (event.path("type").asText()) {
      case "ADDED", "MODIFIED" -> announce(object);
      case "DELETED" -> listener.gone(idOf(object), version);
      case "BOOKMARK" -> {}
      case "ERROR" -> throw ApiException.refused(call, object.path("code").asInt(), object, null);
      default -> throw ApiException.unintelligible(call);
    }
    position = version;
    failures.worked();
  }

  /** Tenants share the watch, so no one object may end it. */
  private void announce(JsonNode object) {
    try {
      listener.seen(idOf(object), object);
    } catch (RuntimeException | StackOverflowError e) {
      // Its message could quote the object.
      LOG.errorf("A change to %s was passed over: %s", idOf(object), e.getClass().getName());
    }
  }

  private ObjectId idOf(JsonNode object) {
    Metadata metadata = Metadata.of(object);
    return listing.type().at(metadata.namespace(), metadata.name()).id();
  }

  private boolean covers(ObjectId id) {
    return id.group().equals(listing.type().group())
        && id.kind().equals(listing.type().kind())
        && (listing.namespace().isEmpty() || listing.namespace().equals(id.namespace()));
  }
}
