package dev.dhalloperator.dhall.internal.fuzz;

import dev.dhalloperator.dhall.internal.format.Formatter;
import dev.dhalloperator.dhall.internal.parser.Parser;
import dev.dhalloperator.dhall.internal.parser.SourceDecoder;
import dev.dhalloperator.dhall.internal.syntax.DhallSource;

/**
 * Any bytes either give a short diagnostic, or syntax that can be printed, encoded and formatted.
 */
public final class ParserFuzzer {
  private ParserFuzzer() {}

  public static void fuzzerTestOneInput(byte[] input) {
    Laws.check(
        () -> Parser.parse(SourceDecoder.decode("input", input)),
        expr -> {
          DhallSource source = expr.span().source();
          // It throws if its result differs in meaning or comments, or does not format to itself.
          Formatter.format(source, null);
        });
  }
}
