package dev.dhalloperator.dhall.internal.imports;

import dev.dhalloperator.dhall.DhallException;
import dev.dhalloperator.dhall.Reason;
import dev.dhalloperator.dhall.internal.imports.cache.ContentDigests;
import dev.dhalloperator.dhall.internal.imports.cache.MemoryCache;
import dev.dhalloperator.dhall.internal.imports.failure.ImportFailure;
import dev.dhalloperator.dhall.internal.imports.failure.ImportMessages;
import dev.dhalloperator.dhall.internal.imports.loaded.ParsedSource;
import dev.dhalloperator.dhall.internal.imports.loaded.Provenance;
import dev.dhalloperator.dhall.internal.limits.Budget;
import dev.dhalloperator.dhall.internal.parser.Parser;
import dev.dhalloperator.dhall.internal.parser.SourceDecoder;
import dev.dhalloperator.dhall.internal.syntax.Expr;
import dev.dhalloperator.dhall.internal.syntax.ImportTarget;
import dev.dhalloperator.dhall.internal.syntax.Scalar;
import dev.dhalloperator.dhall.internal.syntax.Span;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.StandardCharsets;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** The bytes at one location, and the ways to read them. */
final class ImportedBytes {
  private static final int SNIFFED_BYTES = 256;

  private final ImportTarget location;
  private final String name;
  private final byte[] bytes;
  private final Provenance provenance;
  private final boolean calledHtml;
  private @Nullable String digest;
  private @Nullable ParsedSource parsed;

  /** {@code calledHtml} says whether a server gave it that media type. */
  ImportedBytes(
      ImportTarget location, String name, byte[] bytes, Provenance provenance, boolean calledHtml) {
    this.location = location;
    this.name = name;
    this.bytes = bytes;
    this.provenance = provenance;
    this.calledHtml = calledHtml;
  }

  ImportedBytes asSecret() {
    return new ImportedBytes(location, name, bytes, Provenance.SECRET, calledHtml);
  }

  String name() {
    return name;
  }

  int size() {
    return bytes.length;
  }

  Provenance provenance() {
    return provenance;
  }

  /** Covers the name too, because the syntax's spans carry it. */
  String digest() {
    if (digest == null) {
      digest = ContentDigests.of(name, bytes);
    }
    return digest;
  }

  ParsedSource asCode(@Nullable MemoryCache memory) {
    if (parsed == null) {
      if (memory == null || provenance.isSecret()) {
        parsed = parse();
      } else {
        // Deep nesting that passed under one limit must not slip through under a lower one.
        String key = digest() + " " + Budget.current().limits().nesting();
        ParsedSource known = memory.parsed(key);
        parsed = known != null ? known : memory.keepParsed(key, parse(), bytes.length);
      }
    }
    return parsed;
  }

  /** The content exactly, with its byte-order mark and line endings if it has them. */
  Expr asText() {
    ByteBuffer input = ByteBuffer.wrap(bytes);
    CharBuffer text = CharBuffer.allocate(bytes.length);
    if (StandardCharsets.UTF_8.newDecoder().decode(input, text, true).isError()) {
      long line = 1 + text.flip().chars().filter(character -> character == '\n').count();
      String where =
          provenance.isSecret()
              ? ""
              : ": line "
                  + line
                  + " has the byte 0x"
                  + HexFormat.of().withUpperCase().toHexDigits(input.get());
      throw ImportFailure.invalid("it is not UTF-8 text" + where)
          .withHint("Save it as UTF-8, or import it `as Bytes`.");
    }
    return new Expr.TextLiteral(Span.NONE, List.of(), text.flip().toString());
  }

  Expr asBytes() {
    return new Expr.Literal(Span.NONE, Scalar.Bytes.of(bytes));
  }

  private ParsedSource parse() {
    try {

      return ParsedSource.of(
          Parser.parse(SourceDecoder.decode(name, bytes, provenance.isSecret())));
    } catch (DhallException fault) {
      if (fault.reason() == Reason.PARSE_ERROR && looksLikeHtml()) {
        throw ImportMessages.htmlPage(location);
      }
      throw fault;
    }
  }

  private boolean looksLikeHtml() {
    String start =
        new String(bytes, 0, Math.min(bytes.length, SNIFFED_BYTES), StandardCharsets.UTF_8)
            .strip()
            .toLowerCase(Locale.ROOT);
    return start.startsWith("<!doctype html")
        || start.startsWith("<html")
        || (calledHtml && start.startsWith("<"));
  }
}
