package dev.dhalloperator.dhall.internal.format;

import dev.dhalloperator.dhall.internal.binary.Encoder;
import dev.dhalloperator.dhall.internal.parser.Parser.Commented;
import dev.dhalloperator.dhall.internal.printer.UrlNormalizer;
import dev.dhalloperator.dhall.internal.syntax.Children;
import dev.dhalloperator.dhall.internal.syntax.Expr;
import dev.dhalloperator.dhall.internal.syntax.ImportTarget;
import dev.dhalloperator.dhall.internal.syntax.Span;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;

/**
 * What formatting must leave as it is.
 *
 * @param syntax the binary encoding, blind to the two respellings that formatting makes
 * @param comments the comments, sorted and without the blanks around their lines
 */
record FormatInvariant(ByteBuffer syntax, List<String> comments) {
  static FormatInvariant of(Commented parsed) {
    List<String> comments =
        parsed.comments().stream().map(FormatInvariant::unindented).sorted().toList();
    return new FormatInvariant(ByteBuffer.wrap(Encoder.encode(plain(parsed.expr()))), comments);
  }

  private static String unindented(Span comment) {
    return String.join("\n", comment.text().lines().map(String::strip).toList());
  }

  private static Expr plain(Expr expr) {
    return switch (Children.map(expr, FormatInvariant::plain)) {
      case Expr.TextLiteral text -> withoutInterpolatedLiterals(text);
      case Expr.Import imported -> withStandardUrl(imported);
      case Expr other -> other;
    };
  }

  private static Expr withStandardUrl(Expr.Import imported) {
    ImportTarget target = UrlNormalizer.normalize(imported);
    if (target instanceof ImportTarget.Remote url && url.headers() != null) {
      Expr headers = plain(url.headers());
      target =
          new ImportTarget.Remote(url.https(), url.authority(), url.path(), url.query(), headers);
    }
    return new Expr.Import(imported.span(), target, imported.hash(), imported.mode());
  }

  private static Expr withoutInterpolatedLiterals(Expr.TextLiteral literal) {
    List<Expr.Chunk> chunks = new ArrayList<>();
    StringBuilder text = new StringBuilder();
    for (Expr.Chunk chunk : literal.chunks()) {
      text.append(chunk.prefix());
      if (chunk.interpolated() instanceof Expr.TextLiteral inner && inner.chunks().isEmpty()) {
        text.append(inner.suffix());
      } else {
        chunks.add(new Expr.Chunk(text.toString(), chunk.interpolated()));
        text.setLength(0);
      }
    }
    return new Expr.TextLiteral(literal.span(), chunks, text.append(literal.suffix()).toString());
  }
}
