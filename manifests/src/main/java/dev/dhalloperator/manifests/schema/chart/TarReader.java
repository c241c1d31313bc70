package dev.dhalloperator.manifests.schema.chart;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.LongConsumer;
import java.util.function.Predicate;
import java.util.regex.Pattern;

/**
 * Reads the plain files of a tar archive. Commons Compress would add four jars to the start-up of
 * every command.
 */
final class TarReader {
  private static final int BLOCK = 512;
  private static final int CHECKSUM_OFFSET = 148;
  private static final int CHECKSUM_LENGTH = 8;
  private static final Pattern OCTAL = Pattern.compile("[0-7]+");
  private static final Pattern EXTENDED_PATH = Pattern.compile("(?md)^[0-9]+ path=(.*)$");

  private TarReader() {}

  /**
   * The wanted files by path.
   *
   * @param reserve is told each entry's size before it is read, and may refuse by throwing
   * @throws IOException if the archive is malformed
   */
  static SortedMap<String, byte[]> read(
      InputStream tar, Predicate<String> wanted, LongConsumer reserve) throws IOException {
    var files = new TreeMap<String, byte[]>();
    var longName = "";
    for (var header = take(tar, BLOCK); !isEnd(header); header = take(tar, BLOCK)) {
      requireChecksum(header);
      long size = number(header, 124, 12);
      reserve.accept(BLOCK + size);
      var name = longName.isEmpty() ? name(header) : longName;
      longName = "";
      byte type = header[156];
      if (type == 'x') {
        var path = EXTENDED_PATH.matcher(new String(take(tar, size), UTF_8));
        longName = path.find() ? path.group(1) : "";
      } else if (type == 'L') {
        longName = text(take(tar, size), 0, (int) size);
      } else if ((type == '0' || type == 0) && wanted.test(name)) {
        files.put(name, take(tar, size));
      } else {
        tar.skipNBytes(size);
      }
      tar.skipNBytes(Math.floorMod(-size, BLOCK));
    }
    return files;
  }

  private static boolean isEnd(byte[] header) {
    return Arrays.equals(header, new byte[BLOCK]);
  }

  /** GNU tar keeps other things where POSIX keeps the start of a long name. */
  private static String name(byte[] header) {
    var prefix = text(header, 257, 6).equals("ustar") ? text(header, 345, 155) : "";
    return (prefix.isEmpty() ? "" : prefix + "/") + text(header, 0, 100);
  }

  private static void requireChecksum(byte[] header) throws IOException {
    long sum = 0;
    for (int index = 0; index < BLOCK; index++) {
      boolean isOwnField = index >= CHECKSUM_OFFSET && index < CHECKSUM_OFFSET + CHECKSUM_LENGTH;
      sum += isOwnField ? ' ' : Byte.toUnsignedInt(header[index]);
    }
    if (sum != number(header, CHECKSUM_OFFSET, CHECKSUM_LENGTH)) {
      throw malformed();
    }
  }

  private static long number(byte[] header, int offset, int length) throws IOException {
    var digits = text(header, offset, length).strip();
    if (!OCTAL.matcher(digits).matches()) {
      throw malformed();
    }
    return Long.parseLong(digits, 8);
  }

  private static String text(byte[] bytes, int offset, int most) {
    int length = 0;
    while (length < most && bytes[offset + length] != 0) {
      length++;
    }
    return new String(bytes, offset, length, UTF_8);
  }

  private static byte[] take(InputStream tar, long size) throws IOException {
    var bytes = tar.readNBytes(Math.toIntExact(size));
    if (bytes.length < size) {
      throw new EOFException();
    }
    return bytes;
  }

  private static IOException malformed() {
    return new IOException("what it holds is not in tar's format");
  }
}
