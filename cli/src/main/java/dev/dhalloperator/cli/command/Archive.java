package dev.dhalloperator.cli.command;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.time.LocalDateTime;
import java.util.Map;
import java.util.Optional;
import java.util.zip.GZIPOutputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/** Packs a few files with short ASCII names. The same files always give the same bytes. */
enum Archive {
  TAR,
  TAR_GZIP,
  ZIP;

  private static final int BLOCK = 512;
  private static final int CHECKSUM_OFFSET = 148;

  /** The format that a file's name asks for. */
  static Optional<Archive> named(String file) {
    if (file.endsWith(".tar.gz") || file.endsWith(".tgz")) {
      return Optional.of(TAR_GZIP);
    }
    if (file.endsWith(".tar")) {
      return Optional.of(TAR);
    }
    return file.endsWith(".zip") ? Optional.of(ZIP) : Optional.empty();
  }

  /** Leaves {@code out} open. */
  void write(Map<String, byte[]> files, OutputStream out) throws IOException {
    switch (this) {
      case TAR -> writeTar(files, out);
      case TAR_GZIP -> {
        var compressed = new GZIPOutputStream(out);
        writeTar(files, compressed);
        compressed.finish();
      }
      case ZIP -> writeZip(files, out);
    }
  }

  private static void writeZip(Map<String, byte[]> files, OutputStream out) throws IOException {
    var zip = new ZipOutputStream(out);
    for (Map.Entry<String, byte[]> file : files.entrySet()) {
      var entry = new ZipEntry(file.getKey());
      entry.setTimeLocal(LocalDateTime.of(2000, 1, 1, 0, 0));
      zip.putNextEntry(entry);
      zip.write(file.getValue());
    }
    zip.finish();
  }

  private static void writeTar(Map<String, byte[]> files, OutputStream out) throws IOException {
    for (Map.Entry<String, byte[]> file : files.entrySet()) {
      out.write(tarHeader(file.getKey(), file.getValue().length));
      out.write(file.getValue());
      out.write(new byte[Math.floorMod(-file.getValue().length, BLOCK)]);
    }
    out.write(new byte[2 * BLOCK]);
  }

  /** POSIX ustar, for a plain file. */
  private static byte[] tarHeader(String name, int size) {
    byte[] header = new byte[BLOCK];
    put(header, 0, name);
    put(header, 100, "0000644"); // mode
    put(header, 108, "0000000"); // owner
    put(header, 116, "0000000"); // group
    put(header, 124, "%011o".formatted(size));
    put(header, 136, "00000000001"); // time; GNU tar warns of zero
    put(header, CHECKSUM_OFFSET, " ".repeat(8));
    put(header, 156, "0"); // a plain file
    put(header, 257, "ustar");
    put(header, 263, "00");
    int checksum = 0;
    for (byte unit : header) {
      checksum += unit;
    }
    put(header, CHECKSUM_OFFSET, "%06o\0".formatted(checksum));
    return header;
  }

  private static void put(byte[] header, int offset, String text) {
    System.arraycopy(text.getBytes(StandardCharsets.US_ASCII), 0, header, offset, text.length());
  }
}
