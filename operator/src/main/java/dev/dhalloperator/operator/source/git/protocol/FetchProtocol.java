package dev.dhalloperator.operator.source.git.protocol;

import static java.util.stream.Collectors.joining;

import dev.dhalloperator.operator.source.git.objects.GitObjects;
import dev.dhalloperator.operator.source.git.objects.PackReader;
import dev.dhalloperator.operator.source.transfer.RationedStream;
import dev.dhalloperator.operator.source.transfer.Transfer;
import dev.dhalloperator.operator.source.tree.SourceException;
import dev.dhalloperator.operator.source.tree.SourceLimits;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.eclipse.jgit.lib.ObjectId;
import org.eclipse.jgit.transport.PacketLineOut;

/**
 * Requests to {@code git-upload-pack}, in protocol version 2 or 0 as the server chooses.
 *
 * <p>We hold no history, so nothing is negotiated, and a rewritten history is nothing special.
 * JGit's client is not used: it needs a repository of its own to fetch into, and cannot ask where a
 * commit lies without downloading the way there.
 */
final class FetchProtocol {
  /** A version 0 server lists all its refs unasked; this is about 250,000 of them. */
  private static final long LONGEST_LISTING = 16 << 20;

  /** Azure DevOps refuses a client that does not claim the first of these. */
  private static final List<String> CLAIMS =
      List.of("multi_ack_detailed", "ofs-delta", "no-progress", "shallow", "filter");

  private final UploadPack server;
  private final Transfer transfer;
  private final ServerGreeting greeting;
  private boolean hasSent;

  /** Starts with the server's greeting, unless one is known that still holds. */
  FetchProtocol(UploadPack server, Optional<ServerGreeting> known, Transfer transfer)
      throws IOException {
    this.server = server;
    this.transfer = transfer;
    this.greeting = known.isPresent() ? known.get() : greet();
  }

  ServerGreeting greeting() {
    return greeting;
  }

  boolean isStateless() {
    return server.isStateless();
  }

  SourceLimits limits() {
    return transfer.limits();
  }

  /** Looks up one ref by its full name. */
  Optional<RemoteRef> find(String name) throws IOException {
    if (!greeting.version2()) {
      return Optional.ofNullable(greeting.refs().get(name));
    }
    var request = command("ls-refs").line("peel").line("symrefs").line("ref-prefix " + name).end();
    for (String line : listing(send(request)).section()) {
      List<String> fields = List.of(line.split(" ", -1));
      if (fields.size() > 1 && fields.get(1).equals(name)) {
        return Optional.of(
            new RemoteRef(
                name,
                attribute(fields, "symref-target:").orElse(name),
                RemoteRef.id(fields.getFirst()),
                RemoteRef.id(attribute(fields, "peeled:").orElse(fields.getFirst()))));
      }
    }
    return Optional.empty();
  }

  /** Downloads a pack, and stops as soon as its objects are seen to be over {@code bytes}. */
  GitObjects download(PackRequest wish, long bytes) throws IOException {
    Request request = wants(wish.wanted());
    if (wish.depth() != PackRequest.ALL_HISTORY) {
      request.line("deepen " + wish.depth());
    }
    if (wish.filter() != PackRequest.Filter.NOTHING) {
      request.line("filter " + wish.filter().spec);
    }
    var reply = send(greeting.version2() ? request.line("done").end() : request.end().line("done"));
    var packets =
        new Packets(new RationedStream(reply, limits().packedBytes(), limits()::tooLarge));
    String beforePack = greeting.version2() ? "packfile" : "NAK";
    while (!packets.line().equals(Optional.of(beforePack))) {
      // What comes first says where the history is cut, which we have no use for.
    }
    boolean framed = greeting.version2() || sideBand().isPresent();
    return PackReader.read(framed ? packets.sideBand() : packets.rest(), bytes, transfer);
  }

  /**
   * Whether a commit is among the first {@code depth} from these tips, on a version 0 server. Told
   * that our history ends at that commit, the server says whether a deeper one would go past it,
   * and it does so before it makes any pack.
   */
  boolean reaches(List<ObjectId> tips, int depth, ObjectId commit) throws IOException {
    var request = wants(tips).line("shallow " + commit.name()).line("deepen " + (depth + 1)).end();
    return listing(send(request)).section().contains("unshallow " + commit.name());
  }

  private Request wants(List<ObjectId> wanted) throws IOException {
    Request request =
        greeting.version2()
            ? command("fetch").line("ofs-delta").line("no-progress")
            : new Request();
    String claims = greeting.version2() ? "" : claims();
    for (ObjectId id : wanted) {
      request.line("want " + id.name() + claims);
      claims = "";
    }
    return request;
  }

  private String claims() {
    return Stream.concat(CLAIMS.stream().filter(greeting::offers), sideBand().stream())
        .map(claim -> " " + claim)
        .collect(joining());
  }

  private Optional<String> sideBand() {
    return Stream.of("side-band-64k", "side-band").filter(greeting::offers).findFirst();
  }

  private static Request command(String name) throws IOException {
    return new Request().line("command=" + name).delimiter();
  }

  private static Optional<String> attribute(List<String> fields, String prefix) {
    return fields.stream()
        .skip(2)
        .filter(field -> field.startsWith(prefix))
        .map(field -> field.substring(prefix.length()))
        .findFirst();
  }

  private ServerGreeting greet() throws IOException {
    return ServerGreeting.read(listing(server.greet()));
  }

  private InputStream send(Request request) throws IOException {
    if (hasSent && !server.isStateless()) {
      var _ = greet();
    }
    hasSent = true;
    return server.send(request.bytes.toByteArray());
  }

  private static Packets listing(InputStream reply) {
    return new Packets(
        new RationedStream(
            reply,
            LONGEST_LISTING,
            () -> new SourceException("The server lists over 16 MiB of refs.")));
  }

  private static final class Request {
    private final ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    private final PacketLineOut packets = new PacketLineOut(bytes);

    Request line(String text) throws IOException {
      packets.writeString(text + "\n");
      return this;
    }

    Request delimiter() throws IOException {
      packets.writeDelim();
      return this;
    }

    Request end() throws IOException {
      packets.end();
      return this;
    }
  }
}
