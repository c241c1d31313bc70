package dev.dhalloperator.dhall.internal.imports.cache;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import org.jspecify.annotations.Nullable;

/**
 * The standard's directory of {@code 1220...} files, with a directory under {@code scopes} for each
 * scope. A cache is an aid, so no fault of the disk fails an evaluation.
 */
public final class DiskCache {
  /** The multihash prefix for SHA-256. */
  public static final String PREFIX = "1220";

  static final String SCOPES = "scopes";
  private static final int LONGEST_SCOPE_NAME = 63;

  private final Path directory;
  private final @Nullable DiskQuota quota;
  private volatile boolean warned;

  DiskCache(Path directory, long maxBytes) {
    this.directory = directory;
    this.quota = maxBytes == Long.MAX_VALUE ? null : new DiskQuota(directory, maxBytes);
  }

  boolean contains(@Nullable String scope, String hash) {
    return Files.exists(file(scope, hash));
  }

  /** Returns the entry, or null if there is none of at most this size that has the hash. */
  byte @Nullable [] read(@Nullable String scope, String hash, long maxBytes) {
    Path file = file(scope, hash);
    try {
      if (!Files.isRegularFile(file) || Files.size(file) > maxBytes) {
        return null;
      }
      byte[] content = Files.readAllBytes(file);
      if (!ContentDigests.of(content).equals(hash)) {
        return null;
      }
      touch(scope, hash);
      return content;
    } catch (IOException unreadable) {
      return null;
    }
  }

  /** Notes that the entry is in use, so that it is among the last to be removed. */
  void touch(@Nullable String scope, String hash) {
    if (quota != null) {
      quota.touch(file(scope, hash));
    }
  }

  void write(@Nullable String scope, String hash, byte[] content) {
    Path file = file(scope, hash);
    try {
      if (quota == null || quota.admit(file, content.length)) {
        writeAtomically(file, content);
      }
    } catch (IOException failure) {
      if (!warned) {
        warned = true;
        System.getLogger("dev.dhalloperator.dhall")
            .log(
                System.Logger.Level.WARNING,
                "Pinned imports cannot be saved in {0}: {1}",
                directory,
                failure);
      }
    }
  }

  /** Writes a file such that no reader, in any process, sees a part of it. */
  public static void writeAtomically(Path file, byte[] content) throws IOException {
    // Files.createTempFile would start SecureRandom, which costs a short run tens of milliseconds.
    Path partial =
        file.resolveSibling(file.getFileName() + "." + System.nanoTime() + DiskQuota.PARTIAL);
    OutputStream output;
    try {
      output = Files.newOutputStream(partial, StandardOpenOption.CREATE_NEW);
    } catch (NoSuchFileException noDirectory) {
      Files.createDirectories(file.toAbsolutePath().resolveSibling(""));
      output = Files.newOutputStream(partial, StandardOpenOption.CREATE_NEW);
    }
    try {
      try (OutputStream opened = output) {
        opened.write(content);
      }
      Files.move(partial, file, StandardCopyOption.ATOMIC_MOVE);
    } catch (IOException failure) {
      Files.deleteIfExists(partial);
      throw failure;
    }
  }

  private Path file(@Nullable String scope, String hash) {
    Path parent =
        scope == null ? directory : directory.resolve(SCOPES).resolve(directoryName(scope));
    return parent.resolve(PREFIX + hash);
  }

  /** A namespace's name is kept. Any other becomes a digest, which is longer than all those. */
  private static String directoryName(String scope) {
    boolean plain =
        !scope.isEmpty()
            && scope.length() <= LONGEST_SCOPE_NAME
            && scope
                .chars()
                .allMatch(c -> (c >= 'a' && c <= 'z') || (c >= '0' && c <= '9') || c == '-');
    return plain ? scope : ContentDigests.of(scope.getBytes(StandardCharsets.UTF_8));
  }
}
