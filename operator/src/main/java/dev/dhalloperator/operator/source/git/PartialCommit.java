package dev.dhalloperator.operator.source.git;

import dev.dhalloperator.operator.source.git.PackRequest.Filter;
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
 */
final class PartialCommit {
  private static final int NARROWING = 8;

  private final ObjectSupply supply;
  private final Access access;
  private final ObjectId commit;
  private final Holdings holdings;
  private final GitObjects first;
  private final List<GitObjects> later = new ArrayList<>();
  private final Map<ObjectId, Folder> folders = new HashMap<>();
  private final Map<ObjectId, byte[]> files = new HashMap<>();

  /** For each folder where a guess was too large, how many files the next may have. */
  private final Map<ObjectId, Integer> reaches = new HashMap<>();

  PartialCommit(ObjectSupply supply, Access access, ObjectId commit, Holdings holdings) {
    this.supply = supply;
    this.access = access;
    this.commit = commit;
    this.holdings = holdings;
    first = supply.commit(access, commit);
    holdings.add(first);
  }

  Folder root() {
    return folder(first.rootOf(commit));
  }

  Folder folder(ObjectId id) {
    Folder known = folders.get(id);
    if (known == null) {
      var holder = holderOf(id).orElseGet(() -> alone(id, Filter.FILES_AND_FOLDERS));
      byte[] content = holder.get(Constants.OBJ_TREE, id);
      if (!first.has(id)) {
        holdings.addFolder(content);
      }
      known = Folder.parse(id, content);
      folders.put(id, known);
    }
    return known;
  }

  /** The content of a file, or the target of a link, exactly as stored. */
  byte[] content(Folder folder, Folder.Entry file) {
    ObjectId id = file.id();
    if (first.has(id)) {
      return first.get(Constants.OBJ_BLOB, id);
    }
    byte[] content = files.get(id);
    if (content == null) {
      var holder =
          holderOf(id)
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

  /** One request for each file would take minutes for a package, so likely files come along. */
  private Optional<GitObjects> withNeighbours(Folder folder, Folder.Entry file) {
    int reach = reaches.getOrDefault(folder.id(), Neighbours.MOST);
    long room = holdings.roomForGuess();
    List<ObjectId> guess =
        new Neighbours(this::peek, id -> !files.containsKey(id) && holderOf(id).isEmpty())
            .of(folder, file, room == 0 ? 0 : reach);
    if (guess.size() == 1) {
      return Optional.empty();
    }
    try {
      GitObjects download = fetch(guess, Filter.FILES, room);
      holdings.addGuess(download);
      later.add(download);
      return Optional.of(download);
    } catch (SourceException fault) {
      if (!fault.isLimitExceeded()) {
        throw fault;
      }
      reaches.put(folder.id(), guess.size() / NARROWING);
      return Optional.empty();
    }
  }

  /** A folder that needs no download. It is not kept, since most are never entered. */
  private Optional<Folder> peek(ObjectId id) {
    return holderOf(id).map(holder -> Folder.parse(id, holder.get(Constants.OBJ_TREE, id)));
  }

  private GitObjects fetch(List<ObjectId> wanted, Filter filter, long bytes) {
    return supply.objects(
        access, commit, new PackRequest(wanted, PackRequest.ALL_HISTORY, filter), bytes);
  }
}
