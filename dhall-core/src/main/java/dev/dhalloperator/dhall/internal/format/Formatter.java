package dev.dhalloperator.dhall.internal.format;

import dev.dhalloperator.dhall.DhallException;
import dev.dhalloperator.dhall.Reason;
import dev.dhalloperator.dhall.internal.parser.Parser;
import dev.dhalloperator.dhall.internal.parser.Parser.Commented;
import dev.dhalloperator.dhall.internal.printer.CharacterSet;
import dev.dhalloperator.dhall.internal.printer.Printer;
import dev.dhalloperator.dhall.internal.syntax.DhallSource;
import org.jspecify.annotations.Nullable;

/** Gives a source the standard layout. */
public final class Formatter {
  /** Far more than any source is known to need. */
  private static final int MOST_PASSES = 10;

  private Formatter() {}

  /**
   * The formatted text, which formats to itself.
   *
   * @param chosen null to use Unicode symbols only if the source has one
   */
  public static String format(DhallSource source, @Nullable CharacterSet chosen) {
    // A fault is reported from the text as it is; only then are its line endings changed.
    Commented original = Parser.parseWithComments(source);
    CharacterSet found = original.unicode() ? CharacterSet.UNICODE : CharacterSet.ASCII;
    String text = source.text().replace("\r\n", "\n").replaceFirst("^\uFEFF", "");
    Commented parsed = text.equals(source.text()) ? original : reparse(source, text);

    // A comment that the layout has no place for moves to the next place, and is laid out by that
    // place's rule on the following pass.
    for (int pass = 0; pass < MOST_PASSES; pass++) {
      String formatted =
          Printer.reprint(parsed.expr(), parsed.comments(), chosen == null ? found : chosen) + "\n";
      if (formatted.equals(text)) {
        // The result will replace the user's file, so it is checked and not trusted.
        if (!FormatInvariant.of(parsed).equals(FormatInvariant.of(original))) {
          throw new IllegalStateException("Formatting would change what " + source + " says.");
        }
        return formatted;
      }
      text = formatted;
      parsed = reparse(source, text);
    }
    throw new IllegalStateException("The layout of " + source + " does not settle.");
  }

  private static Commented reparse(DhallSource source, String text) {
    try {
      return Parser.parseWithComments(new DhallSource(source.name(), text, source.secret()));
    } catch (DhallException e) {
      if (e.reason() == Reason.LIMIT_EXCEEDED) {
        throw e;
      }
      throw new IllegalStateException("Formatting would break " + source + ".", e);
    }
  }
}
