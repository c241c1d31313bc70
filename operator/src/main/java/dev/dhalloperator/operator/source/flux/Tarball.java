package dev.dhalloperator.operator.source.flux;

import dev.dhalloperator.manifests.archive.TarReader;
import dev.dhalloperator.manifests.archive.TarReader.Entry;
import dev.dhalloperator.operator.source.transfer.Transfer;
import dev.dhalloperator.operator.source.tree.ForeignText;
import dev.dhalloperator.operator.source.tree.Snapshot;
import dev.dhalloperator.operator.source.tree.SnapshotBuilder;
import dev.dhalloperator.operator.source.tree.SourceException;
import java.io.IOException;
import java.io.InputStream;
import java.util.zip.GZIPInputStream;

/** Unpacks a {@code .tar.gz} into memory. Each size is checked before its bytes are inflated. */
final class Tarball {
  private Tarball() {}

  static Snapshot unpack(InputStream archive, Transfer transfer) {
    try (var inflated = new GZIPInputStream(archive)) {
      return readAll(new TarReader(inflated), transfer);
    } catch (IOException | IllegalArgumentException malformed) {
      throw new SourceException(
          "The artifact is not a whole .tar.gz archive (%s)."
              .formatted(ForeignText.printable(String.valueOf(malformed.getMessage()))));
    }
  }

  private static Snapshot readAll(TarReader tar, Transfer transfer) throws IOException {
    var tree = new SnapshotBuilder(transfer.limits());
    for (var entry = tar.next(); entry != null; entry = tar.next()) {
      switch (entry) {
        case Entry.Folder(var path) -> tree.folder(path);
        case Entry.SymbolicLink(var path, var target) -> tree.link(path, target);
        case Entry.File file -> {
          tree.requireRoom(file.size());
          transfer.hold(file.size());
          tree.file(file.path(), tar.content(file));
        }
        case Entry.Other(var path) ->
            throw new SourceException(
                "The artifact's entry %s is not a file, a folder or a symbolic link."
                    .formatted(ForeignText.quote(path)));
      }
    }
    return tree.build();
  }
}
