package dev.dhalloperator.manifests.archive;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveInputStream;
import org.apache.commons.compress.archivers.tar.TarConstants;
import org.jspecify.annotations.Nullable;

/** Steps through a tar archive. A file's size is known before any of its bytes are read. */
public final class TarReader {
  /** The library holds a long name or an extended header whole, so each needs a bound. */
  private static final int LONGEST_HEADERS = 32 * 1024;

  /** What an archive holds under a path. */
  public sealed interface Entry {
    /** Its {@link TarReader#content} must be read before the next entry. */
    record File(String path, long size) implements Entry {}

    record Folder(String path) implements Entry {}

    record SymbolicLink(String path, String target) implements Entry {}

    /** A hard link, a device or a sparse file. */
    record Other(String path) implements Entry {}
  }

  private final TarArchiveInputStream entries;
  private long allowed;

  /** Does not close the stream, which must be inflated already. */
  public TarReader(InputStream tar) {
    this.entries = new TarArchiveInputStream(new Counted(tar), UTF_8.name());
  }

  /**
   * The next entry, or null after the last.
   *
   * @throws IOException if the archive is malformed
   */
  public @Nullable Entry next() throws IOException {
    allowed = LONGEST_HEADERS;
    try {
      TarArchiveEntry header = entries.getNextEntry();
      return header == null ? null : entryOf(header);
    } catch (IllegalArgumentException malformed) {
      throw new IOException(malformed.getMessage(), malformed);
    }
  }

  /** The bytes of the file that {@link #next} has just given. Check its size first. */
  public byte[] content(Entry.File file) throws IOException {
    allowed = file.size();
    var content = new byte[Math.toIntExact(file.size())];
    if (entries.readNBytes(content, 0, content.length) < content.length) {
      throw new IOException("it ends inside a file");
    }
    return content;
  }

  private static Entry entryOf(TarArchiveEntry header) {
    String path = header.getName();
    if (header.isDirectory()) {
      return new Entry.Folder(path);
    }
    return switch (header.getLinkFlag()) {
      case TarConstants.LF_SYMLINK -> new Entry.SymbolicLink(path, header.getLinkName());
      case TarConstants.LF_NORMAL, TarConstants.LF_OLDNORM ->
          header.isSparse() ? new Entry.Other(path) : new Entry.File(path, header.getSize());
      default -> new Entry.Other(path);
    };
  }

  private final class Counted extends InputStream {
    private final InputStream source;

    Counted(InputStream source) {
      this.source = source;
    }

    @Override
    public int read() throws IOException {
      var one = new byte[1];
      return read(one, 0, 1) < 0 ? -1 : Byte.toUnsignedInt(one[0]);
    }

    @Override
    public int read(byte[] buffer, int offset, int length) throws IOException {
      int count = source.read(buffer, offset, length);
      allowed -= Math.max(count, 0);
      if (allowed < 0) {
        throw new IOException("it has a header of over 32 KiB");
      }
      return count;
    }
  }
}
