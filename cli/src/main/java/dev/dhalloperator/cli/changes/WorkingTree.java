package dev.dhalloperator.cli.changes;

import dev.dhalloperator.dhall.DhallException;
import dev.dhalloperator.dhall.Diagnostic;
import dev.dhalloperator.dhall.Reason;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.Collection;
import java.util.stream.Stream;

/** The files of this machine as they are now. */
final class WorkingTree {
  private WorkingTree() {}

  static Snapshot snapshot() {
    return new Snapshot("now", WorkingTree::at);
  }

  private static Entry at(Path path) {
    try {
      var kind = Files.readAttributes(path, BasicFileAttributes.class, LinkOption.NOFOLLOW_LINKS);
      if (kind.isSymbolicLink()) {
        return new Entry.Link(Files.readSymbolicLink(path).toString());
      }
      if (kind.isDirectory()) {
        return new Entry.Folder(() -> names(path), Files.exists(path.resolve(".git")));
      }
      return kind.isRegularFile() ? new Entry.File(() -> content(path)) : Entry.ABSENT;
    } catch (AccessDeniedException e) {
      throw unreadable(path, e);
    } catch (IOException _) {
      // "Not a directory" is absence too, and has no exception of its own.
      return Entry.ABSENT;
    }
  }

  /** A path with the links followed in as much of it as exists. */
  static Path real(Path path) {
    return snapshot().real(path);
  }

  private static Collection<String> names(Path folder) {
    try (Stream<Path> entries = Files.list(folder)) {
      return entries.map(entry -> entry.getFileName().toString()).toList();
    } catch (IOException e) {
      throw unreadable(folder, e);
    }
  }

  private static byte[] content(Path file) {
    try (InputStream in = Files.newInputStream(file)) {
      return in.readNBytes(Entry.MOST_BYTES);
    } catch (IOException e) {
      throw unreadable(file, e);
    }
  }

  private static DhallException unreadable(Path path, IOException failure) {
    String cause =
        switch (failure) {
          case AccessDeniedException _ -> "permission denied";
          case FileSystemException named -> named.getReason();
          default -> failure.getMessage();
        };
    return new DhallException(
        Diagnostic.of(Reason.IMPORT_ERROR, "cannot read " + path + ": " + cause));
  }
}
