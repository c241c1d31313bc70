package dev.dhalloperator.operator.source.git.objects;

import dev.dhalloperator.operator.source.transfer.Transfer;
import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.eclipse.jgit.errors.TooLargeObjectInPackException;
import org.eclipse.jgit.lib.AnyObjectId;
import org.eclipse.jgit.lib.NullProgressMonitor;
import org.eclipse.jgit.transport.PackParser;
import org.eclipse.jgit.transport.PackedObjectInfo;

/** Unpacks a download straight into {@link ReceivedObjects}, with no file and no index. */
public final class PackReader extends PackParser {
  private final ReceivedObjects objects;

  static {
    NoLocalSettings.install();
  }

  /** The pack as it arrived, by offset: deltas are read a second time once their bases are in. */
  private final NavigableMap<Long, byte[]> chunks = new TreeMap<>();

  private long stored;
  private long position;
  private boolean resolvingDeltas;

  private PackReader(InputStream pack, ReceivedObjects objects) {
    super(new NoObjects(), pack);
    this.objects = objects;
    setCheckObjectCollisions(false);
    setObjectChecker(objects.blobCollector());
  }

  /** Reads a pack, and fails as soon as its objects are seen to be over {@code bytes}. */
  public static GitObjects read(InputStream pack, long bytes, Transfer transfer)
      throws IOException {
    var objects = new ReceivedObjects(bytes, transfer);
    try {
      var _ = new PackReader(pack, objects).parse(NullProgressMonitor.INSTANCE);
    } catch (TooLargeObjectInPackException tooLarge) {
      throw transfer.limits().tooLarge();
    } catch (IndexOutOfBoundsException | IllegalArgumentException corrupt) {
      throw new IOException("the server's pack is corrupt");
    }
    return objects.all();
  }

  @Override
  protected void onPackHeader(long objectCount) {
    objects.announceCount(objectCount);
  }

  @Override
  protected void onBeginWholeObject(long offset, int type, long inflatedSize) {
    objects.announceObject(inflatedSize);
  }

  @Override
  protected void onBeginOfsDelta(long offset, long baseOffset, long inflatedSize) {
    objects.announceObject(inflatedSize);
  }

  @Override
  protected void onBeginRefDelta(long offset, AnyObjectId base, long inflatedSize) {
    objects.announceObject(inflatedSize);
  }

  @Override
  protected void onPackFooter(byte[] hash) {
    resolvingDeltas = true;
    // No hook comes before a delta's result is allocated, so JGit has to refuse a huge one itself.
    setMaxObjectSizeLimit(Math.max(1, objects.remainingBytes()));
  }

  @Override
  protected void onInflatedObjectData(PackedObjectInfo object, int type, byte[] content) {
    if (resolvingDeltas) {
      objects.announceObject(content.length);
    }
    objects.add(type, object, content);
  }

  @Override
  protected void onStoreStream(byte[] buffer, int offset, int length) {
    objects.announcePacked(length);
    chunks.put(stored, Arrays.copyOfRange(buffer, offset, offset + length));
    stored += length;
  }

  @Override
  protected ObjectTypeAndSize seekDatabase(PackedObjectInfo object, ObjectTypeAndSize header)
      throws IOException {
    position = object.getOffset();
    return readObjectHeader(header);
  }

  @Override
  protected ObjectTypeAndSize seekDatabase(UnresolvedDelta delta, ObjectTypeAndSize header)
      throws IOException {
    position = delta.getOffset();
    return readObjectHeader(header);
  }

  @Override
  protected int readDatabase(byte[] buffer, int offset, int length) {
    Map.Entry<Long, byte[]> chunk = chunks.floorEntry(position);
    if (chunk == null || position >= stored) {
      return -1;
    }
    int start = (int) (position - chunk.getKey());
    int copied = Math.min(length, chunk.getValue().length - start);
    System.arraycopy(chunk.getValue(), start, buffer, offset, copied);
    position += copied;
    return copied;
  }

  // The checksum guards a second read from disk. The pack's own hash has been verified.
  @Override
  protected boolean checkCRC(int expected) {
    return true;
  }

  @Override
  protected boolean onAppendBase(int type, byte[] content, PackedObjectInfo object) {
    return false;
  }

  @Override
  protected void onEndThinPack() {}

  @Override
  protected void onEndWholeObject(PackedObjectInfo object) {}

  @Override
  protected void onObjectHeader(Source source, byte[] buffer, int offset, int length) {}

  @Override
  protected void onObjectData(Source source, byte[] buffer, int offset, int length) {}
}
