package dev.dhalloperator.dhall.internal.syntax;

/**
 * How to write the opening of one interpolation so that it stays text, as a shell's variable is
 * meant to. The parser and the type checker both give this advice.
 */
public final class InterpolationEscape {
  private static final String OPENING = "${";

  private final boolean afterQuote;

  private InterpolationEscape(boolean afterQuote) {
    this.afterQuote = afterQuote;
  }

  /** For the last interpolation in a source that has been opened by {@code position}. */
  public static InterpolationEscape before(String source, int position) {
    int opening = source.lastIndexOf(OPENING, position - OPENING.length());
    return new InterpolationEscape(source.startsWith("'", opening - 1));
  }

  /** For the interpolation that an expression is the start of. */
  public static InterpolationEscape around(Span interpolated) {
    return before(interpolated.source().text(), interpolated.start());
  }

  /**
   * The advice for a text of a known kind.
   *
   * @param rest what is to be shown after the opening brace
   */
  public String advice(String rest, boolean multiLine) {
    return "write " + escaped(rest, multiLine);
  }

  /** The advice for a text that may be of either kind. */
  public String advice(String rest) {
    return advice(rest, false) + ", or " + escaped(rest, true) + " in multi-line text";
  }

  private String escaped(String rest, boolean multiLine) {
    // After a quote, the two quotes of the usual escape would be read as another escape.
    String dollar = !multiLine ? "\\$" : afterQuote ? "${\"$\"}" : "''$";
    return "`" + dollar + "{" + rest + "`";
  }
}
