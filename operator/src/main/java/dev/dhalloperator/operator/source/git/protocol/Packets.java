package dev.dhalloperator.operator.source.git.protocol;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;

/** Reads a server's reply in Git's packet lines. */
final class Packets {
  private static final int HEADER = 4;
  private static final int DATA = 1;
  private static final int MESSAGE = 2;
  private static final int ERROR = 3;
  private static final int LONGEST_MESSAGES = 1024;

  private final InputStream input;

  /** We ask for no progress, so what the server says beside its pack is why it will stop. */
  private final StringBuilder messages = new StringBuilder();

  /** The server has said, within the protocol, that it will not do what was asked. */
  static final class Refused extends IOException {
    private static final long serialVersionUID = 1L;

    Refused(String words) {
      super(words.strip());
    }
  }

  Packets(InputStream input) {
    this.input = input;
  }

  /** The next line without its line feed, or nothing at the end of a section. */
  Optional<String> line() throws IOException {
    int length = length();
    if (length < 0) {
      return Optional.empty();
    }
    String line = new String(exactly(length), UTF_8);
    if (line.startsWith("ERR ")) {
      throw new Refused(line.substring("ERR ".length()));
    }
    return Optional.of(line.endsWith("\n") ? line.substring(0, line.length() - 1) : line);
  }

  /** The lines up to the end of a section. */
  List<String> section() throws IOException {
    var lines = new ArrayList<String>();
    for (var next = line(); next.isPresent(); next = line()) {
      lines.add(next.get());
    }
    return lines;
  }

  /** All that follows, from a server that does not frame its pack. */
  InputStream rest() {
    return input;
  }

  /** The pack that follows in packets, without the messages between them. */
  InputStream sideBand() {
    return new InputStream() {
      private InputStream packet = InputStream.nullInputStream();

      @Override
      public int read() throws IOException {
        return current().read();
      }

      @Override
      public int read(byte[] buffer, int offset, int length) throws IOException {
        return current().read(buffer, offset, length);
      }

      private InputStream current() throws IOException {
        while (packet.available() == 0) {
          packet = nextData();
        }
        return packet;
      }
    };
  }

  private InputStream nextData() throws IOException {
    int length = length();
    if (length <= 0) {
      throw new EOFException("the server's pack ends early");
    }
    byte[] packet = exactly(length);
    if (packet[0] == ERROR || packet[0] == 'E') {
      throw new Refused(messages + new String(packet, UTF_8).replaceFirst("^(\\x03|ERR )", ""));
    }
    if (packet[0] == MESSAGE && messages.length() < LONGEST_MESSAGES) {
      messages.append(new String(packet, 1, length - 1, UTF_8));
    }
    return new ByteArrayInputStream(packet, 1, packet[0] == DATA ? length - 1 : 0);
  }

  /** The length of the next packet's content, or a negative number for a marker. */
  private int length() throws IOException {
    String header = new String(exactly(HEADER), ISO_8859_1);
    if (!header.chars().allMatch(HexFormat::isHexDigit)) {
      String start = header + new String(input.readNBytes(Math.min(input.available(), 200)), UTF_8);
      throw new IOException("the server sends something that is not Git's protocol: " + start);
    }
    return HexFormat.fromHexDigits(header) - HEADER;
  }

  private byte[] exactly(int length) throws IOException {
    byte[] bytes = input.readNBytes(length);
    if (bytes.length < length) {
      throw new EOFException("the server hung up");
    }
    return bytes;
  }
}
