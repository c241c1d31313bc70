package dev.dhalloperator.dhall.internal.parser;

import dev.dhalloperator.dhall.internal.syntax.DhallSource;
import dev.dhalloperator.dhall.internal.syntax.Expr;
import dev.dhalloperator.dhall.internal.syntax.Span;
import java.util.List;

/** Parses a whole source. A fault is thrown as a {@code DhallException}. */
public final class Parser {
  private Parser() {}

  /**
   * An expression with what a formatter must know of its source.
   *
   * @param comments the comments and shebang lines, in their order
   * @param unicode whether any symbol has its Unicode spelling, such as {@code λ}
   */
  public record Commented(Expr expr, List<Span> comments, boolean unicode) {}

  public static Expr parse(DhallSource source) {
    return parse(new Cursor(source));
  }

  public static Commented parseWithComments(DhallSource source) {
    Cursor cursor = new Cursor(source);
    Expr expr = parse(cursor);
    return new Commented(expr, List.copyOf(cursor.comments()), cursor.sawUnicodeSymbols());
  }

  private static Expr parse(Cursor in) {
    in.skipHeader();
    Expr expr = new ExpressionParser(in).expression();
    if (!in.atEnd()) {
      throw in.expected("an operator or the end of the file");
    }
    return expr;
  }
}
