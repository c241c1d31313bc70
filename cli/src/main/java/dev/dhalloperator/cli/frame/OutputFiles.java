package dev.dhalloperator.cli.frame;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.OpenOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.util.Locale;
import java.util.concurrent.ThreadLocalRandom;

/** Writes files so that a failure, such as a full disk, leaves the old content in place. */
final class OutputFiles {
  private static final int MOST_LINKS = 40;

  private OutputFiles() {}

  static void replace(Path file, WritableOutput content) throws IOException {
    boolean exists = Files.exists(file);
    if (file.startsWith("/dev/stdout") || file.startsWith("/dev/fd")) {
      write(file, content, StandardOpenOption.APPEND);
    } else if (exists && !Files.isRegularFile(file)) {
      write(file, content, StandardOpenOption.WRITE);
    } else if (exists && !Files.isWritable(file)) {
      throw new AccessDeniedException(file.toString());
    } else {
      swapIn(exists ? file.toRealPath() : target(file), content);
    }
  }

  /** Where a link leads whose target is not there yet. */
  private static Path target(Path file) throws IOException {
    Path target = file;
    for (int links = 0; Files.isSymbolicLink(target); links++) {
      if (links == MOST_LINKS) {
        throw new FileSystemException(file.toString(), null, "Too many levels of symbolic links");
      }
      target = target.resolveSibling(Files.readSymbolicLink(target));
    }
    return target;
  }

  private static void swapIn(Path file, WritableOutput content) throws IOException {
    String unique = Long.toHexString(ThreadLocalRandom.current().nextLong());
    Path draft = Files.createFile(file.resolveSibling(".dhallctl-" + unique));
    try {
      var attributes = Files.getFileAttributeView(file, PosixFileAttributeView.class);
      if (attributes != null && Files.exists(file)) {
        Files.setPosixFilePermissions(draft, attributes.readAttributes().permissions());
      }
      write(draft, content, StandardOpenOption.WRITE);
      Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
    } finally {
      Files.deleteIfExists(draft);
    }
  }

  private static void write(Path file, WritableOutput content, OpenOption mode) throws IOException {
    try (OutputStream out = new BufferedOutputStream(Files.newOutputStream(file, mode))) {
      content.writeTo(out);
    }
  }

  /** Why an operation failed, in the system's words and without the path. */
  static String cause(IOException failure) {
    String cause =
        switch (failure) {
          case NoSuchFileException _ -> "no such file or directory";
          case AccessDeniedException _ -> "permission denied";
          case FileAlreadyExistsException _ -> "it already exists";
          case FileSystemException other -> other.getReason();
          default -> failure.getMessage();
        };
    return cause == null || cause.isEmpty()
        ? "an input or output error"
        : cause.substring(0, 1).toLowerCase(Locale.ROOT) + cause.substring(1);
  }
}
