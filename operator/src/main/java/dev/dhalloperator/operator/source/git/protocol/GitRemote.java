package dev.dhalloperator.operator.source.git.protocol;

import static java.util.Objects.requireNonNullElse;

import dev.dhalloperator.operator.source.git.access.GitCredentials;
import dev.dhalloperator.operator.source.git.access.GitUrl;
import dev.dhalloperator.operator.source.git.objects.GitObjects;
import dev.dhalloperator.operator.source.transfer.Transfer;
import dev.dhalloperator.operator.source.tree.Refusals;
import dev.dhalloperator.operator.source.tree.SourceException;
import java.io.IOException;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import org.eclipse.jgit.lib.ObjectId;

/** One repository as seen with one set of credentials. Safe across threads. */
public final class GitRemote {
  private static final Pattern UNKNOWN_OBJECT =
      Pattern.compile("not our ref ([0-9a-f]{40})|want ([0-9a-f]{40}) not valid");

  private final GitUrl url;
  private final GitCredentials credentials;
  private final Refusals refusals;

  private volatile Optional<ServerGreeting> greeting = Optional.empty();

  private interface Exchange<T> {
    T run(FetchProtocol conversation) throws IOException;
  }

  private record Key(GitRemote remote, String request, long bytes) {}

  public GitRemote(GitUrl url, GitCredentials credentials, Refusals refusals) {
    this.url = url;
    this.credentials = credentials;
    this.refusals = refusals;
  }

  /** Asks where a ref points now. */
  public Optional<RemoteRef> find(String name, Transfer transfer) {
    return talk(transfer, conversation -> conversation.find(name));
  }

  /** Downloads a commit, perhaps without its files. What the server can do is asked anew. */
  public GitObjects commit(ObjectId commit, Transfer transfer) {
    return attempt(
        transfer,
        Optional.empty(),
        conversation -> new CommitDownload(conversation, commit, this, refusals).least());
  }

  /** Downloads objects that were left out of a commit, if they are within {@code bytes}. */
  public GitObjects objects(PackRequest request, long bytes, ObjectId commit, Transfer transfer) {
    Exchange<GitObjects> exchange =
        conversation -> {
          try {
            return conversation.download(request, bytes);
          } catch (Packets.Refused onlyCommits) {
            if (request.filter() == PackRequest.Filter.LARGE_FILES) {
              // It was only a guess, and the server may allow the other filters.
              throw conversation.limits().tooLarge();
            }
            return new CommitDownload(conversation, commit, this, refusals).whole();
          } catch (SourceException fault) {
            throw fault.counting("One file or folder that the config reads is that large.");
          }
        };
    return refusals.unlessTooLarge(
        new Key(this, request.digest(), bytes), () -> talk(transfer, exchange));
  }

  /** The fault of a commit that no branch or tag leads to. */
  SourceException lacks(ObjectId commit) {
    return new SourceException("Cannot fetch " + url + ": it has no commit " + commit.name() + ".");
  }

  private <T> T talk(Transfer transfer, Exchange<T> exchange) {
    Optional<ServerGreeting> known = greeting;
    if (known.isPresent()) {
      try {
        return attempt(transfer, known, exchange);
      } catch (SourceException failure) {
        if (failure.isLimitExceeded() || transfer.hasExpired()) {
          throw failure;
        }
        // The repository may have moved since it greeted us; only a new greeting can tell.
        greeting = Optional.empty();
      }
    }
    return attempt(transfer, Optional.empty(), exchange);
  }

  private <T> T attempt(Transfer transfer, Optional<ServerGreeting> known, Exchange<T> exchange) {
    try (var server = open(transfer)) {
      try {
        var conversation = new FetchProtocol(server, known, transfer);
        greeting =
            Optional.of(conversation.greeting())
                .filter(heard -> heard.isLasting() && server.canSkipGreeting());
        return exchange.run(conversation);
      } catch (Packets.Refused refusal) {
        throw explain(refusal, UnaryOperator.identity(), transfer);
      } catch (IOException failure) {
        throw explain(failure, server::explain, transfer);
      }
    } catch (IOException failure) {
      throw explain(failure, UnaryOperator.identity(), transfer);
    }
  }

  private UploadPack open(Transfer transfer) throws IOException {
    return url.isSsh()
        ? new SshUploadPack(url, credentials, transfer)
        : new HttpUploadPack(url, credentials, transfer);
  }

  private SourceException explain(
      IOException failure, UnaryOperator<String> cause, Transfer transfer) {
    return transfer.explain(url.toString(), failure, words -> inPlainWords(cause.apply(words)));
  }

  private String inPlainWords(String cause) {
    var unknown = UNKNOWN_OBJECT.matcher(cause);
    return unknown.find()
        ? "it has no commit " + requireNonNullElse(unknown.group(1), unknown.group(2))
        : credentials.redact(cause, url);
  }
}
