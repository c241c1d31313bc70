package dev.dhalloperator.operator.source.git;

import dev.dhalloperator.operator.source.git.access.RepositoryAccess;
import dev.dhalloperator.operator.source.git.objects.GitFolder;
import dev.dhalloperator.operator.source.git.objects.GitObjects;
import dev.dhalloperator.operator.source.git.objects.HeldObjects;
import dev.dhalloperator.operator.source.git.protocol.PackRequest;
import dev.dhalloperator.operator.source.git.protocol.PackRequest.Filter;
import dev.dhalloperator.operator.source.tree.SourceException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.eclipse.jgit.lib.Constants;
import org.eclipse.jgit.lib.ObjectId;

/**
 * The folders and files of one commit, for one render. What is missing is fetched when asked for.
 *
 * <p>A request for each file would take minutes for a package, so likely files come along: all the
 * small ones if the repository has few enough, and else the {@link LikelyFiles} of the one asked
 * for.
 */
final class PartialCommit {
  private static final int NARROWING = 8;

  /** A config that has missed this often reads from all over the repository. */
  private static final int NEARBY_MISSES = 3;

  private final ObjectSupply supply;
  private final RepositoryAccess access;
  private final ObjectId commit;
  private final HeldObjects holdings;
  private final GitObjects first;
  private final List<GitObjects> later = new ArrayList<>();
  private final Map<ObjectId, GitFolder> folders = new HashMap<>();
  private final Map<ObjectId, byte[]> files = new HashMap<>();

  private final LikelyFiles neighbours =
      new LikelyFiles(this::peek, id -> !files.containsKey(id) && holderOf(id).isEmpty());
  private Strategy strategy = Strategy.ALL_SMALL_FILES;
  private int reach = LikelyFiles.MOST;
  private int misses;

  /** What the next missing file is fetched with. */
  private enum Strategy {
    ALL_SMALL_FILES,
    NEIGHBOURS,
    /** The small files are here, so whatever would come along is large. */
    NOTHING
  }

  PartialCommit(
      ObjectSupply supply, RepositoryAccess access, ObjectId commit, HeldObjects holdings) {
    this.supply = supply;
    this.access = access;
    this.commit = commit;
    this.holdings = holdings;
    first = supply.commit(access, commit);
    holdings.add(first);
  }

  GitFolder root() {
    return folder(first.rootOf(commit));
  }

  GitFolder folder(ObjectId id) {
    GitFolder known = folders.get(id);
    if (known == null) {
      var holder = holderOf(id).orElseGet(() -> alone(id, Filter.FILES_AND_FOLDERS));
      byte[] content = holder.get(Constants.OBJ_TREE, id);
      if (!first.has(id)) {
        holdings.addFolder(content);
      }
      known = GitFolder.parse(id, content);
      folders.put(id, known);
    }
    return known;
  }

  /** The content of a file, or the target of a link, exactly as stored. */
  byte[] content(GitFolder folder, GitFolder.Entry file) {
    ObjectId id = file.id();
    if (first.has(id)) {
      return first.get(Constants.OBJ_BLOB, id);
    }
    byte[] content = files.get(id);
    if (content == null) {
      var holder =
          holderOf(id)
              .or(() -> withSmallFiles(id))
              .or(() -> withNeighbours(folder, file))
              .orElseGet(() -> alone(id, Filter.FILES));
      content = holder.get(Constants.OBJ_BLOB, id);
      holdings.addFile(content);
      files.put(id, content);
    }
    return content;
  }

  private Optional<GitObjects> holderOf(ObjectId id) {
    return first.has(id)
        ? Optional.of(first)
        : later.stream().filter(download -> download.has(id)).findFirst();
  }

  private GitObjects alone(ObjectId id, Filter filter) {
    GitObjects download = fetch(List.of(id), filter, supply.limits().packedBytes());
    if (download.has(commit)) {
      // The server gives out nothing less than a commit, so there is no more to ask it for.
      later.add(download);
    }
    return download;
  }

  private Optional<GitObjects> withSmallFiles(ObjectId id) {
    if (strategy != Strategy.ALL_SMALL_FILES) {
      return Optional.empty();
    }
    ObjectId top = first.rootOf(commit);
    Optional<GitObjects> small =
        first.has(top) && neighbours.areAtMost(root(), supply.limits().tree().files())
            ? guess(List.of(top), Filter.LARGE_FILES)
            : Optional.empty();
    strategy = small.isPresent() ? Strategy.NOTHING : Strategy.NEIGHBOURS;
    return small.filter(download -> download.has(id));
  }

  private Optional<GitObjects> withNeighbours(GitFolder folder, GitFolder.Entry file) {
    if (strategy != Strategy.NEIGHBOURS || holdings.roomForGuess() == 0) {
      return Optional.empty();
    }
    List<ObjectId> likely =
        misses < NEARBY_MISSES
            ? neighbours.near(folder, file, reach)
            : neighbours.anywhere(root(), file, reach);
    Optional<GitObjects> download = guess(likely, Filter.FILES);
    misses++;
    if (download.isEmpty()) {
      reach = Math.max(1, likely.size() / NARROWING);
    }
    return download;
  }

  /** Nothing if there is no room for them. */
  private Optional<GitObjects> guess(List<ObjectId> wanted, Filter filter) {
    long room = holdings.roomForGuess();
    if (room == 0) {
      return Optional.empty();
    }
    try {
      GitObjects download = fetch(wanted, filter, room);
      holdings.addGuess(download.weight());
      later.add(download);
      return Optional.of(download);
    } catch (SourceException fault) {
      if (!fault.isLimitExceeded()) {
        throw fault;
      }
      holdings.addGuess(room);
      return Optional.empty();
    }
  }

  /** A folder that needs no download. It is not kept, since most are never entered. */
  private Optional<GitFolder> peek(ObjectId id) {
    return holderOf(id).map(holder -> GitFolder.parse(id, holder.get(Constants.OBJ_TREE, id)));
  }

  private GitObjects fetch(List<ObjectId> wanted, Filter filter, long bytes) {
    return supply.objects(
        access, commit, new PackRequest(wanted, PackRequest.ALL_HISTORY, filter), bytes);
  }
}
