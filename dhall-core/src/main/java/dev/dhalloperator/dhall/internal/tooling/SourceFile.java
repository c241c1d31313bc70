package dev.dhalloperator.dhall.internal.tooling;

import dev.dhalloperator.dhall.Limits;
import dev.dhalloperator.dhall.internal.format.Formatter;
import dev.dhalloperator.dhall.internal.limits.Budget;
import dev.dhalloperator.dhall.internal.parser.Parser;
import dev.dhalloperator.dhall.internal.parser.SourceDecoder;
import dev.dhalloperator.dhall.internal.printer.CharacterSet;
import dev.dhalloperator.dhall.internal.syntax.DhallSource;
import dev.dhalloperator.dhall.internal.syntax.Expr;
import dev.dhalloperator.dhall.internal.syntax.ImportTarget;
import dev.dhalloperator.dhall.internal.syntax.ImportTarget.Anchor;
import java.util.List;
import java.util.Optional;

/** A Dhall file that a command may rewrite. It is saved again the way that it was saved. */
public final class SourceFile {
  /** How to spell symbols such as {@code λ}. */
  public enum Symbols {
    /** Unicode if the file has any Unicode symbol, else ASCII. */
    AS_FOUND,
    ASCII,
    UNICODE
  }

  private final byte[] bytes;
  private final DhallSource source;
  private final Limits limits;

  public SourceFile(String name, byte[] bytes, Limits limits) {
    this.bytes = bytes.clone();
    this.source = SourceDecoder.decode(name, bytes);
    this.limits = limits;
  }

  /** The same file with other text, in the same encoding and with the same line endings. */
  public SourceFile withText(String text) {
    String old = source.text();
    boolean windows = old.startsWith("\r\n", old.indexOf('\n') - 1);
    String saved = windows && !text.contains("\r\n") ? text.replace("\n", "\r\n") : text;
    return new SourceFile(source.name(), SourceDecoder.encodeLike(bytes, saved), limits);
  }

  public String text() {
    return source.text();
  }

  public byte[] bytes() {
    return bytes.clone();
  }

  /** The text in the standard layout, with LF line endings. */
  public String formatted(Symbols symbols) {
    CharacterSet characters =
        switch (symbols) {
          case AS_FOUND -> null;
          case ASCII -> CharacterSet.ASCII;
          case UNICODE -> CharacterSet.UNICODE;
        };
    return Budget.run(limits, () -> Formatter.format(source, characters));
  }

  public boolean isFormatted() {
    return withText(formatted(Symbols.AS_FOUND)).text().equals(text());
  }

  /** An import by a path from the file's own folder, and the hash that it is held to. */
  public record RelativeImport(String path, Optional<String> pin, boolean isText) {}

  /** The paths of the code that it imports, as far as they are relative to its own folder. */
  public List<String> relativeImports() {
    return relativeSites().stream()
        .filter(site -> !site.isText())
        .map(RelativeImport::path)
        .toList();
  }

  /** Those imports, and the ones {@code as Text}, with their pins. */
  public List<RelativeImport> relativeSites() {
    return Budget.run(limits, () -> ImportSite.allIn(Parser.parse(source))).stream()
        .filter(site -> site.written().mode() == Expr.Mode.CODE || isText(site))
        .flatMap(
            site ->
                relativePath(site.written()).stream()
                    .map(
                        path ->
                            new RelativeImport(
                                path, Optional.ofNullable(site.pin()), isText(site))))
        .toList();
  }

  private static boolean isText(ImportSite site) {
    return site.written().mode() == Expr.Mode.TEXT;
  }

  static Optional<String> relativePath(Expr.Import written) {
    return written.target() instanceof ImportTarget.Local(Anchor anchor, List<String> parts)
            && (anchor == Anchor.HERE || anchor == Anchor.PARENT)
        ? Optional.of((anchor == Anchor.PARENT ? "../" : "") + String.join("/", parts))
        : Optional.empty();
  }

  DhallSource source() {
    return source;
  }
}
