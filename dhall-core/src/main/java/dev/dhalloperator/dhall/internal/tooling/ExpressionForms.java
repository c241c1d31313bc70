package dev.dhalloperator.dhall.internal.tooling;

import dev.dhalloperator.dhall.Dhall;
import dev.dhalloperator.dhall.Limits;
import dev.dhalloperator.dhall.internal.binary.Decoder;
import dev.dhalloperator.dhall.internal.binary.Encoder;
import dev.dhalloperator.dhall.internal.binary.SemanticHash;
import dev.dhalloperator.dhall.internal.eval.Checked;
import dev.dhalloperator.dhall.internal.eval.Quoter;
import dev.dhalloperator.dhall.internal.limits.Budget;
import dev.dhalloperator.dhall.internal.parser.Parser;
import dev.dhalloperator.dhall.internal.parser.SourceDecoder;
import dev.dhalloperator.dhall.internal.printer.CharacterSet;
import dev.dhalloperator.dhall.internal.printer.Printer;
import dev.dhalloperator.dhall.internal.syntax.DhallSource;
import dev.dhalloperator.dhall.internal.syntax.Expr;
import dev.dhalloperator.dhall.internal.syntax.Span;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.Optional;
import java.util.function.Supplier;

/** The ways of writing out a checked expression that the library's own API has no need of. */
public final class ExpressionForms {
  private final Dhall dhall;
  private final Checked checked;

  private ExpressionForms(Dhall dhall, Checked checked) {
    this.dhall = dhall;
    this.checked = checked;
  }

  /** Loads {@code file} if there is one, and otherwise {@code source}. */
  public static ExpressionForms load(Dhall dhall, String name, byte[] source, Optional<Path> file) {
    return new ExpressionForms(
        dhall,
        LoaderAccess.run(
                dhall,
                loader -> file.map(loader::loadFile).orElseGet(() -> loader.load(name, source)))
            .checked());
  }

  /** The comments and blank lines that a source starts with. */
  public static String header(String name, byte[] content, Limits limits) {
    DhallSource source = SourceDecoder.decode(name, content);
    int end = 0;
    for (Span comment : Budget.run(limits, () -> Parser.parseWithComments(source)).comments()) {
      if (!source.text().substring(end, comment.start()).isBlank()) {
        break;
      }
      end = comment.end();
    }
    return source.text().substring(0, end).strip();
  }

  public String type(boolean ascii) {
    return limited(() -> print(Quoter.quote(checked.type()), ascii));
  }

  public String normalForm(boolean alpha, boolean annotated, boolean ascii) {
    return limited(
        () -> {
          Expr value = checked.expand();
          if (alpha) {
            value = Decoder.decode(Encoder.encodeAlphaNormalized(value));
          }
          return print(
              annotated
                  ? new Expr.Annotation(Span.NONE, value, Quoter.quote(checked.type()))
                  : value,
              ascii);
        });
  }

  /** The semantic hash, as 64 hexadecimal digits. */
  public String hash() {
    return limited(() -> SemanticHash.of(checked));
  }

  /** Writes what the cache holds under {@link #hash()}. */
  public void writeCacheEntry(OutputStream out) {
    limited(() -> SemanticHash.write(checked, out));
  }

  static String print(Expr expr, boolean ascii) {
    return Printer.print(expr, ascii ? CharacterSet.ASCII : CharacterSet.UNICODE);
  }

  private String limited(Supplier<String> work) {
    return LoaderAccess.run(dhall, _ -> work.get());
  }
}
