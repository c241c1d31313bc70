package dev.dhalloperator.operator.source.git.protocol;

import dev.dhalloperator.operator.source.git.objects.GitObjects;
import dev.dhalloperator.operator.source.git.objects.HeldObjects;
import dev.dhalloperator.operator.source.git.protocol.PackRequest.Filter;
import dev.dhalloperator.operator.source.tree.Refusals;
import dev.dhalloperator.operator.source.tree.SourceException;
import dev.dhalloperator.operator.source.tree.SourceLimits;
import java.io.EOFException;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import org.eclipse.jgit.lib.ObjectId;

/** Downloads one commit, with as little beside it as the server allows. */
final class CommitDownload {
  private static final String WHOLE_COMMIT =
      "This server cannot leave files out of a download, so all the files of the commit count."
          + " Git does so with uploadpack.allowFilter and protocol version 2.";
  private static final String WAY_THERE =
      "This server gives out only the tips of branches and tags, so the commits on the way to this"
          + " one count too. Put a tag on the commit, or let the server speak protocol version 2.";
  private static final String ALL_HISTORY =
      "This server has no shallow fetch, so the whole history counts.";

  private final FetchProtocol server;
  private final ServerGreeting greeting;
  private final SourceLimits limits;
  private final ObjectId commit;
  private final GitRemote remote;
  private final Refusals refusals;

  private record Key(GitRemote remote, ObjectId commit, String request) {}

  CommitDownload(FetchProtocol server, ObjectId commit, GitRemote remote, Refusals refusals) {
    this.server = server;
    this.greeting = server.greeting();
    this.limits = server.limits();
    this.commit = commit;
    this.remote = remote;
    this.refusals = refusals;
  }

  /** The commit and its folders where the rest can be had later, and else {@link #whole}. */
  GitObjects least() throws IOException {
    if (!greeting.offers("filter") || !greeting.servesAnyObject()) {
      return whole();
    }
    try {
      return withoutFiles();
    } catch (Packets.Refused notThisFilter) {
      return whole();
    }
  }

  private GitObjects withoutFiles() throws IOException {
    try {
      return download(only(commit, Filter.FILES));
    } catch (SourceException fault) {
      if (!fault.isLimitExceeded()) {
        throw fault;
      }
      return download(only(commit, Filter.FILES_AND_FOLDERS));
    }
  }

  /** The commit with all its files. */
  GitObjects whole() throws IOException {
    Optional<RemoteRef> tip =
        greeting.refs().values().stream().filter(ref -> ref.commit().equals(commit)).findFirst();
    if (tip.isPresent() || greeting.servesAnyObject()) {
      return download(only(tip.map(RemoteRef::object).orElse(commit), Filter.NOTHING));
    }
    if (server.isStateless()) {
      try {
        // Refs can move between two requests, so over HTTP git serves more than it offers.
        return download(only(commit, Filter.NOTHING));
      } catch (Packets.Refused | EOFException | SourceException refused) {
        if (refused instanceof SourceException fault && fault.isLimitExceeded()) {
          throw fault;
        }
      }
    }
    return download(throughHistory());
  }

  private PackRequest only(ObjectId tip, Filter filter) {
    return new PackRequest(
        List.of(tip), greeting.offers("shallow") ? 1 : PackRequest.ALL_HISTORY, filter);
  }

  private PackRequest throughHistory() throws IOException {
    List<ObjectId> tips =
        greeting.refs().values().stream()
            .filter(RemoteRef::isBranchOrTag)
            .map(RemoteRef::object)
            .distinct()
            .toList();
    if (!greeting.offers("shallow") && !tips.isEmpty()) {
      return new PackRequest(tips, PackRequest.ALL_HISTORY, Filter.NOTHING);
    }
    return new CommitSearch(server, commit).from(tips).orElseThrow(() -> remote.lacks(commit));
  }

  /** The request is the key, so a new tag or a new ability of the server is tried at once. */
  private GitObjects download(PackRequest request) throws IOException {
    SourceException absent = remote.lacks(commit);
    try {
      return refusals.unless(
          fault -> fault.isLimitExceeded() || fault.equals(absent),
          new Key(remote, commit, request.digest()),
          () -> {
            GitObjects all = server.download(request, limits.packedBytes());
            if (!all.has(commit)) {
              throw absent;
            }
            GitObjects kept = request.depth() == 1 ? all : all.of(commit);
            new HeldObjects(limits).add(kept);
            return kept;
          });
    } catch (SourceException fault) {
      throw fault.counting(
          switch (request.depth()) {
            case 1 -> WHOLE_COMMIT;
            case PackRequest.ALL_HISTORY -> ALL_HISTORY;
            default -> WAY_THERE;
          });
    }
  }
}
