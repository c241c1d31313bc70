package dev.dhalloperator.dhall.internal.parser;

import dev.dhalloperator.dhall.DhallException;
import dev.dhalloperator.dhall.Diagnostic;
import dev.dhalloperator.dhall.Reason;
import dev.dhalloperator.dhall.internal.syntax.DhallSource;
import dev.dhalloperator.dhall.internal.syntax.Span;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;

/**
 * Reads the bytes of Dhall code as text: UTF-8, or what a byte-order mark says. It never guesses a
 * legacy code page, since a wrong guess would silently change texts.
 */
public final class SourceDecoder {
  private static final char REPLACEMENT = '\uFFFD';
  private static final String MARK = "\uFEFF";

  private SourceDecoder() {}

  public static DhallSource decode(String name, byte[] bytes) {
    return decode(name, bytes, false);
  }

  public static DhallSource decode(String name, byte[] bytes, boolean secret) {
    Charset charset = charset(bytes);
    String text = withoutMark(new String(bytes, charset));
    DhallSource source = new DhallSource(name, text, secret);
    if (text.indexOf(Cursor.END) >= 0) {
      throw nul(source);
    }
    // The lenient decoder is the fast one, and it leaves this character wherever it had trouble.
    if (text.indexOf(REPLACEMENT) >= 0) {
      requireWellFormed(source, bytes, charset);
    }
    return source;
  }

  /** No Dhall holds this character, and the parser would trip on something less telling first. */
  private static DhallException nul(DhallSource source) {
    return new ParseFaults(source, new Brackets())
        .forbidden(
            source.text().indexOf(Cursor.END),
            "Dhall code",
            "The file may be UTF-16 without a byte-order mark, or not text. Save it as UTF-8.");
  }

  /** The text in the encoding of a file's earlier bytes, with a byte-order mark if they had one. */
  public static byte[] encodeLike(byte[] earlier, String text) {
    Charset charset = charset(earlier);
    boolean marked =
        !charset.equals(StandardCharsets.UTF_8) || startsWith(earlier, 0xEF, 0xBB, 0xBF);
    return (marked ? MARK + text : text).getBytes(charset);
  }

  private static Charset charset(byte[] bytes) {
    if (startsWith(bytes, 0xFF, 0xFE)) {
      boolean wide = startsWith(bytes, 0xFF, 0xFE, 0, 0);
      return wide ? StandardCharsets.UTF_32LE : StandardCharsets.UTF_16LE;
    }
    if (startsWith(bytes, 0xFE, 0xFF)) {
      return StandardCharsets.UTF_16BE;
    }
    return startsWith(bytes, 0, 0, 0xFE, 0xFF) ? StandardCharsets.UTF_32BE : StandardCharsets.UTF_8;
  }

  private static boolean startsWith(byte[] bytes, int... mark) {
    boolean matches = bytes.length >= mark.length;
    for (int i = 0; matches && i < mark.length; i++) {
      matches = Byte.toUnsignedInt(bytes[i]) == mark[i];
    }
    return matches;
  }

  private static String withoutMark(String text) {
    return text.startsWith(MARK) ? text.substring(MARK.length()) : text;
  }

  private static void requireWellFormed(DhallSource source, byte[] bytes, Charset charset) {
    ByteBuffer input = ByteBuffer.wrap(bytes);
    CharBuffer decoded = CharBuffer.allocate(bytes.length);
    if (!charset.newDecoder().decode(input, decoded, true).isError()) {
      return;
    }
    int position = withoutMark(decoded.flip().toString()).length();
    Diagnostic diagnostic = source.secret() ? ParseFaults.secret() : malformed(input, charset);
    throw new DhallException(new Span(source, position, position + 1).locate(diagnostic));
  }

  private static Diagnostic malformed(ByteBuffer input, Charset charset) {
    byte first = input.get(input.position());
    String message = "the byte 0x%02X is not valid %s here".formatted(first, charset.name());
    String legacy = new String(new byte[] {first}, Charset.forName("windows-1252"));
    boolean plausible = charset.equals(StandardCharsets.UTF_8) && legacy.charAt(0) != REPLACEMENT;
    return Diagnostic.of(Reason.PARSE_ERROR, message)
        .withHint(
            plausible
                ? "Save the file as UTF-8. If it is now in Windows-1252, this byte is "
                    + CharacterNames.describe(legacy.charAt(0))
                    + "."
                : "Save the file as UTF-8.");
  }
}
