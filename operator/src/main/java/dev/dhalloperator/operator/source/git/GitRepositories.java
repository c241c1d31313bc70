package dev.dhalloperator.operator.source.git;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import dev.dhalloperator.manifests.SourceTree;
import dev.dhalloperator.operator.api.Source;
import dev.dhalloperator.operator.source.git.access.GitCredentials;
import dev.dhalloperator.operator.source.git.access.GitUrl;
import dev.dhalloperator.operator.source.git.access.RepositoryAccess;
import dev.dhalloperator.operator.source.git.objects.GitObjects;
import dev.dhalloperator.operator.source.git.protocol.GitRemote;
import dev.dhalloperator.operator.source.git.protocol.PackRequest;
import dev.dhalloperator.operator.source.git.protocol.RemoteRef;
import dev.dhalloperator.operator.source.transfer.FreshAnswers;
import dev.dhalloperator.operator.source.transfer.Transfer;
import dev.dhalloperator.operator.source.transfer.Transfers;
import dev.dhalloperator.operator.source.tree.DownloadCache;
import dev.dhalloperator.operator.source.tree.FetchedSource;
import dev.dhalloperator.operator.source.tree.ForeignText;
import dev.dhalloperator.operator.source.tree.Refusals;
import dev.dhalloperator.operator.source.tree.SourceException;
import dev.dhalloperator.operator.source.tree.SourceLimits;
import dev.dhalloperator.operator.source.tree.Unfetched;
import java.time.Duration;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import org.eclipse.jgit.lib.Constants;
import org.eclipse.jgit.lib.ObjectId;
import org.eclipse.jgit.lib.Repository;
import org.jspecify.annotations.Nullable;

/**
 * Opens trees in Git, whose files and submodules are fetched as far as they are read.
 *
 * <p>Whatever is shared between configs is keyed by URL and credentials together, so knowing a hash
 * never gives one tenant what another's credentials fetched.
 */
public final class GitRepositories {
  private final DownloadCache downloads;
  private final Refusals refusals = new Refusals();
  private final FreshAnswers<RefKey, Optional<RemoteRef>> lookups = new FreshAnswers<>();
  private final Cache<RepositoryAccess, GitRemote> remotes =
      Caffeine.newBuilder().maximumSize(10_000).expireAfterAccess(Duration.ofHours(6)).build();

  private record RefKey(RepositoryAccess access, String name) {}

  private record CommitKey(RepositoryAccess access, ObjectId commit) {}

  private record ObjectsKey(RepositoryAccess access, String request) {}

  private record Resolved(String label, ObjectId commit) {}

  /** Keeps what it downloads in {@code downloads}. */
  public GitRepositories(DownloadCache downloads) {
    this.downloads = downloads;
  }

  /** The tree that the source's ref names now, with a revision in Flux's form. */
  public FetchedSource fetch(Source.Git source, GitCredentials credentials, Transfers transfers) {
    var access = new RepositoryAccess(GitUrl.parse(source.url()), credentials);
    var resolved = resolve(access, source.ref(), transfers);
    var files = new GitFiles(new SharedDownloads(transfers), access, resolved.commit());
    return new FetchedSource(
        SourceTree.over(files), resolved.label() + "sha1:" + resolved.commit().name());
  }

  private Resolved resolve(
      RepositoryAccess access, Source.@Nullable GitRef ref, Transfers transfers) {
    if (ref != null && ref.commit() != null) {
      if (!ObjectId.isId(ref.commit())) {
        throw new SourceException("source.git.ref.commit must have 40 hexadecimal digits.");
      }
      return new Resolved("", ObjectId.fromString(ref.commit()));
    }
    if (ref != null && ref.tag() != null) {
      var description = "tag " + ForeignText.quote(ref.tag());
      return lookUp(access, Constants.R_TAGS + ref.tag(), description, transfers);
    }
    if (ref != null && ref.branch() != null) {
      var description = "branch " + ForeignText.quote(ref.branch());
      return lookUp(access, Constants.R_HEADS + ref.branch(), description, transfers);
    }
    return lookUp(access, Constants.HEAD, "default branch", transfers);
  }

  private Resolved lookUp(
      RepositoryAccess access, String name, String description, Transfers transfers) {
    if (!name.equals(Constants.HEAD) && !Repository.isValidRefName(name)) {
      throw new SourceException("Git does not allow the name of the " + description + ".");
    }
    var ref =
        transfers
            .run(
                transfer ->
                    lookups.get(
                        new RefKey(access, name), () -> remote(access).find(name, transfer)))
            .orElseThrow(() -> new SourceException(access.url() + " has no " + description + "."));
    var label = ForeignText.printable(Repository.shortenRefName(ref.target()));
    return new Resolved(label + "@", ref.commit());
  }

  private GitRemote remote(RepositoryAccess access) {
    return remotes.get(access, key -> new GitRemote(key.url(), key.credentials(), refusals));
  }

  /** One render's way to objects: from the cache, or else within its own time. */
  private final class SharedDownloads implements ObjectSupply {
    private final Transfers transfers;
    private @Nullable Supplier<?> impatient;

    SharedDownloads(Transfers transfers) {
      this.transfers = transfers;
    }

    @Override
    public SourceLimits limits() {
      return transfers.limits();
    }

    @Override
    public <T> T withoutWaiting(Supplier<T> read) {
      impatient = read;
      try {
        return read.get();
      } finally {
        impatient = null;
      }
    }

    @Override
    public GitObjects commit(RepositoryAccess access, ObjectId commit) {
      return get(
          new CommitKey(access, commit), transfer -> remote(access).commit(commit, transfer));
    }

    @Override
    public GitObjects objects(
        RepositoryAccess access, ObjectId commit, PackRequest request, long bytes) {
      return get(
          new ObjectsKey(access, request.digest()),
          transfer -> remote(access).objects(request, bytes, commit, transfer));
    }

    private GitObjects get(Record key, Function<Transfer, GitObjects> download) {
      Optional<GitObjects> known = downloads.find(key, GitObjects.class);
      if (known.isPresent()) {
        return known.get();
      }
      Supplier<?> read = impatient;
      if (read != null) {
        throw new Unfetched(
            lost -> {
              transfers.spend(lost);
              var _ = read.get();
            });
      }
      return transfers.run(
          transfer -> downloads.get(key, GitObjects.class, () -> download.apply(transfer)));
    }
  }
}
