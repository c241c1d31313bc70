package dev.dhalloperator.dhall.internal.imports.cache;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * Keeps what a disk cache has written under a size, by removing the entries least recently used.
 *
 * <p>An administrator's entries lie beside the shared ones and may be the only copy, so they must
 * never go. An empty file in {@code evictable} marks each shared entry that the cache wrote itself.
 */
final class DiskQuota {
  static final String PARTIAL = ".partial";

  private static final String MARKERS = "evictable";
  private static final long BLOCK_BYTES = 4096;
  private static final Duration ABANDONED_AFTER = Duration.ofHours(1);

  private final Path directory;
  private final long maxBytes;

  /** The least recently used first. */
  private final LinkedHashMap<Path, Long> sizes = new LinkedHashMap<>();

  private long total;
  private boolean scanned;

  DiskQuota(Path directory, long maxBytes) {
    this.directory = directory;
    this.maxBytes = maxBytes;
  }

  synchronized void touch(Path file) {
    scanOnce();
    Long size = sizes.get(file);
    if (size != null) {
      sizes.putLast(file, size);
    }
  }

  /** Makes room for a file that is about to be written; false if it could never fit. */
  synchronized boolean admit(Path file, long length) throws IOException {
    scanOnce();
    if (onDisk(length) > maxBytes) {
      return false;
    }
    Long replaced = sizes.remove(file);
    total -= replaced == null ? 0 : replaced;
    while (total + onDisk(length) > maxBytes) {
      Map.Entry<Path, Long> oldest = sizes.firstEntry();
      Files.deleteIfExists(oldest.getKey());
      if (isShared(oldest.getKey())) {
        Files.deleteIfExists(marker(oldest.getKey()));
      }
      sizes.remove(oldest.getKey());
      total -= oldest.getValue();
    }
    if (isShared(file)) {
      Files.createDirectories(directory.resolve(MARKERS));
      Files.write(marker(file), new byte[0]);
    }
    add(file, length);
    return true;
  }

  private void add(Path file, long length) {
    sizes.put(file, onDisk(length));
    total += onDisk(length);
  }

  /** Takes over what earlier runs wrote, oldest first, and clears away their unfinished files. */
  private void scanOnce() {
    if (scanned) {
      return;
    }
    scanned = true;
    List<Path> files = new ArrayList<>();
    for (Path file : list(directory)) {
      if (isPartial(file) || Files.exists(marker(file))) {
        files.add(file);
      }
    }
    for (Path scope : list(directory.resolve(DiskCache.SCOPES))) {
      files.addAll(list(scope));
    }
    record Found(Path file, long length, long modified) {}
    long abandoned = System.currentTimeMillis() - ABANDONED_AFTER.toMillis();
    List<Found> entries = new ArrayList<>();
    for (Path file : files) {
      // java.io.File answers zero for a file that another process has just removed.
      var found = new Found(file, file.toFile().length(), file.toFile().lastModified());
      if (!isPartial(file) || (found.modified() < abandoned && !file.toFile().delete())) {
        entries.add(found);
      }
    }
    entries.sort(Comparator.comparingLong(Found::modified));
    entries.forEach(found -> add(found.file(), found.length()));
  }

  private static List<Path> list(Path folder) {
    try (Stream<Path> children = Files.list(folder)) {
      return children.toList();
    } catch (IOException | UncheckedIOException notThere) {
      return List.of();
    }
  }

  private static boolean isPartial(Path file) {
    return file.toString().endsWith(PARTIAL);
  }

  private boolean isShared(Path file) {
    return file.equals(directory.resolve(file.getFileName()));
  }

  private Path marker(Path file) {
    return directory.resolve(MARKERS).resolve(file.getFileName());
  }

  private static long onDisk(long length) {
    return Math.max(1, Math.ceilDiv(length, BLOCK_BYTES)) * BLOCK_BYTES;
  }
}
