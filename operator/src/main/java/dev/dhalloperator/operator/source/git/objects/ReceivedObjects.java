package dev.dhalloperator.operator.source.git.objects;

import dev.dhalloperator.operator.source.transfer.Transfer;
import java.util.HashMap;
import java.util.Map;
import org.eclipse.jgit.lib.AnyObjectId;
import org.eclipse.jgit.lib.BlobObjectChecker;
import org.eclipse.jgit.lib.Constants;
import org.eclipse.jgit.lib.ObjectChecker;
import org.eclipse.jgit.lib.ObjectId;
import org.jspecify.annotations.Nullable;

/**
 * The objects of one download, by the hash of their content. Each is paid for before it is
 * inflated, so an oversized tree stops the download at its first object past the limit.
 */
final class ReceivedObjects {
  private final Transfer transfer;
  private final Map<ObjectId, GitObjects.Stored> objects = new HashMap<>();
  private long remainingBytes;
  private int nextSize;

  ReceivedObjects(long bytes, Transfer transfer) {
    this.transfer = transfer;
    this.remainingBytes = bytes;
  }

  void announceCount(long count) {
    pay(count * GitObjects.HEAP_PER_OBJECT);
  }

  void announceObject(long size) {
    pay(size);
    nextSize = Math.toIntExact(size);
  }

  /** Notes bytes of the pack itself, which are kept until its deltas are resolved. */
  void announcePacked(int size) {
    transfer.hold(size);
  }

  private void pay(long size) {
    if (size < 0 || size > remainingBytes) {
      throw transfer.limits().tooLarge();
    }
    remainingBytes -= size;
    transfer.hold(size);
  }

  long remainingBytes() {
    return remainingBytes;
  }

  void add(int type, AnyObjectId id, byte[] content) {
    objects.put(id.copy(), new GitObjects.Stored(type, content));
  }

  GitObjects all() {
    return new GitObjects(objects);
  }

  /** JGit streams whole blobs past its parser's hooks, and shows them only to a checker. */
  ObjectChecker blobCollector() {
    return new ObjectChecker() {
      // Old repositories hold commits that `git fsck` dislikes, and no name reaches a disk.
      @Override
      public void check(@Nullable AnyObjectId id, int type, byte[] content) {}

      @Override
      public BlobObjectChecker newBlobObjectChecker() {
        return new Blob(new byte[nextSize]);
      }
    };
  }

  private final class Blob implements BlobObjectChecker {
    private final byte[] content;
    private int filled;

    Blob(byte[] content) {
      this.content = content;
    }

    @Override
    public void update(byte[] chunk, int offset, int length) {
      System.arraycopy(chunk, offset, content, filled, length);
      filled += length;
    }

    @Override
    public void endBlob(AnyObjectId id) {
      add(Constants.OBJ_BLOB, id, content);
    }
  }
}
