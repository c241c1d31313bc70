package dev.dhalloperator.operator.source.git.objects;

import dev.dhalloperator.operator.source.tree.DownloadCache;
import dev.dhalloperator.operator.source.tree.SourceException;
import java.util.ArrayDeque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.eclipse.jgit.lib.Constants;
import org.eclipse.jgit.lib.ObjectId;

/** The objects of one download, by their hashes. They never change. */
public final class GitObjects implements DownloadCache.Download {
  public static final int HEAP_PER_OBJECT = 128;

  private final Map<ObjectId, Stored> objects;
  private final long weight;
  private final long fileBytes;
  private final long files;

  @SuppressWarnings("ArrayRecordComponent") // Objects are compared by their hashes.
  record Stored(int type, byte[] content) {}

  GitObjects(Map<ObjectId, Stored> objects) {
    this.objects = objects;
    var blobs =
        objects.values().stream()
            .filter(object -> object.type == Constants.OBJ_BLOB)
            .mapToLong(object -> object.content.length)
            .summaryStatistics();
    files = blobs.getCount();
    fileBytes = blobs.getSum();
    weight =
        objects.values().stream()
            .mapToLong(object -> object.content.length + HEAP_PER_OBJECT)
            .sum();
  }

  @Override
  public long weight() {
    return weight;
  }

  /** How many different files it holds. */
  public long files() {
    return files;
  }

  public long fileBytes() {
    return fileBytes;
  }

  public boolean has(ObjectId id) {
    return objects.containsKey(id);
  }

  public byte[] get(int type, ObjectId id) {
    Stored object = objects.get(id);
    if (object == null || object.type != type) {
      throw new SourceException(
          "The repository has no " + Constants.typeString(type) + " " + id.name() + ".");
    }
    return object.content;
  }

  /** The root folder of a commit that is among them. */
  public ObjectId rootOf(ObjectId commit) {
    try {
      return ObjectId.fromString(get(Constants.OBJ_COMMIT, commit), "tree ".length());
    } catch (IllegalArgumentException corrupt) {
      throw new SourceException("The commit " + commit.name() + " is corrupt.");
    }
  }

  /** One commit's own objects, without the history that came with them. */
  public GitObjects of(ObjectId commit) {
    var kept = new HashMap<ObjectId, Stored>();
    var ahead = new ArrayDeque<>(List.of(commit, rootOf(commit)));
    while (!ahead.isEmpty()) {
      ObjectId id = ahead.remove();
      Stored object = objects.get(id);
      if (object != null && kept.put(id, object) == null && object.type == Constants.OBJ_TREE) {
        GitFolder.parse(id, object.content).entries().values().stream()
            .filter(entry -> entry.kind() != GitFolder.Kind.SUBMODULE)
            .forEach(entry -> ahead.add(entry.id()));
      }
    }
    return new GitObjects(kept);
  }
}
