package dev.dhalloperator.dhall.internal.parser;

import dev.dhalloperator.dhall.DhallException;
import dev.dhalloperator.dhall.Diagnostic;
import dev.dhalloperator.dhall.Reason;
import dev.dhalloperator.dhall.internal.limits.Budget;
import dev.dhalloperator.dhall.internal.syntax.DhallSource;
import dev.dhalloperator.dhall.internal.syntax.Span;
import org.jspecify.annotations.Nullable;

/** Words the faults of one source. Every one passes {@link #raise}, which guards secrets. */
final class ParseFaults {
  // What the parser can expect. These have names because ParseHints chooses its hints by them.
  static final String EXPRESSION = "an expression";
  static final String VARIABLE = "a name";
  static final String FIELD = "a field's name";
  static final String FIELD_VALUE = "`=` and the field's value";
  static final String FIELD_TYPE = "`:` and the field's type";
  static final String AFTER_FIELD = "`,` or `}`";
  static final String AFTER_PROJECTED = "`,` or the `}` that ends the selected fields";
  static final String AFTER_ALTERNATIVE = "`|` or `>`";
  static final String PARAMETER = "a parameter in parentheses";
  static final String PARAMETER_TYPE = "`:` and the parameter's type";
  static final String ARROW = "`->`";
  static final String BINDING_VALUE = "`=` and a value";
  static final String AFTER_BINDING = "`in` or another `let`";
  static final String THEN = "`then`";
  static final String ELSE = "`else`";

  private static final String OPENERS = "([{<";
  private static final String CLOSERS = ")]}>";
  private static final int LONGEST_QUOTED = 40;

  private final DhallSource source;
  private final String text;
  private final Brackets brackets;

  ParseFaults(DhallSource source, Brackets brackets) {
    this.source = source;
    this.text = source.text();
    this.brackets = brackets;
  }

  DhallException at(int start, int end, String message, @Nullable String hint) {
    return raise(start, end, Diagnostic.of(Reason.PARSE_ERROR, message).withHint(hint));
  }

  /** The token at {@code position} is not what the grammar allows after the one that ended. */
  DhallException unexpected(int position, int previousEnd, String expected) {
    boolean atEnd = position == text.length();
    if (atEnd && brackets.innermost() >= 0) {
      return unclosed(position, expected);
    }
    String hint = new ParseHints(text, position, previousEnd, opener(), expected).hint();
    if (atEnd) {
      boolean empty = expected.equals(EXPRESSION) && isBlank(previousEnd);
      String message = empty ? "the file holds no expression" : "the file ends too early";
      return raise(previousEnd, previousEnd, expecting(message, expected, hint));
    }
    return raise(
        position,
        tokenEnd(position),
        expecting("unexpected " + describe(position), expected, hint));
  }

  /** A closing bracket is due. If what is there belongs further out, the opener is at fault. */
  DhallException notClosed(int position, int previousEnd, String expected) {
    if (position < text.length()) {
      char next = text.charAt(position);
      boolean otherCloser = ")]}".indexOf(next) >= 0 || (next == '"' && isInterpolation());
      String word = text.substring(position, tokenEnd(position));
      boolean startsLine = text.indexOf('\n', previousEnd, position) >= 0;
      boolean outerKeyword = word.equals("in") || (word.equals("let") && startsLine);
      ParseHints habits = new ParseHints(text, position, previousEnd, opener(), expected);
      if (otherCloser || (outerKeyword && (startsLine || habits.commentAsOperator() == null))) {
        return unclosed(position, expected);
      }
    }
    return unexpected(position, previousEnd, expected);
  }

  DhallException unclosedText(int quote, int lineEnd) {
    if (isInterpolation() && text.indexOf('\n', brackets.innermost(), quote) < 0) {
      // In "${x text" the last quote seems to open a text, when it was meant to close one.
      return unclosed(quote, "`}`");
    }
    boolean curly =
        text.indexOf('”', quote, lineEnd) >= 0 || text.indexOf('“', quote, lineEnd) >= 0;
    return at(
        quote,
        quote + 1,
        "this text is never closed",
        curly
            ? "The line has a typographic quote (U+201C or U+201D), which does not end text."
                + " Use the plain `\"`."
            : "End it with `\"` on the same line. Text of several lines goes between `''` and `''`.");
  }

  DhallException noSpaceAfter(String token, int position) {
    int start = position - token.length();
    int codePoint = text.codePointAt(position);
    if (codePoint > '~' && !Character.isLetter(codePoint)) {
      return unexpected(position, position, "a space");
    }
    return at(
        start,
        position,
        "`" + token + "` needs a space after it",
        new ParseHints(text, position, position, opener(), "a space").afterTightToken(token));
  }

  DhallException reserved(int position, String word, String kind, String role) {
    return at(
        position,
        position + word.length(),
        "`" + word + "` is " + kind + ", so it cannot name " + role,
        "Choose another name, or write it with backticks around it: `" + word + "`");
  }

  DhallException forbidden(int position, String place, String hint) {
    int codePoint = text.codePointAt(position);
    String message = place + " cannot hold " + CharacterNames.describe(codePoint);
    boolean lineEnding = codePoint == '\r';
    return at(position, position + 1, message, lineEnding ? CharacterNames.hint('\r') : hint);
  }

  DhallException untypedList(Span list) {
    String rest = text.substring(list.end()).stripLeading();
    return rest.startsWith(":")
        ? at(
            list.start(),
            list.end(),
            "here an empty list and its type need parentheses",
            "Write `([] : List Text)`.")
        : at(
            list.start(),
            list.end(),
            "an empty list needs a type",
            "Write `[] : List Text`, with the type of your items; as an argument or an operand,"
                + " `([] : List Text)`.");
  }

  DhallException leadingZero(int start, int end) {
    String digits = text.substring(start, end);
    boolean mode = digits.length() == 4 && digits.chars().allMatch(c -> Lexicon.isDigit(c, 8));
    return at(
        start,
        end,
        "a number cannot start with 0",
        mode
            ? "Dhall has no octal numbers. As a file mode, %s is %s."
                .formatted(digits, Integer.toString(Integer.parseInt(digits, 8)))
            : "Leave the zero out, or put the digits in double quotes.");
  }

  DhallException tooDeep(int position, int limit) {
    return exceeded(
        position,
        "nesting",
        "the expression is nested more than " + limit + " levels deep",
        "Give inner parts names with `let`, or move them to other files.");
  }

  DhallException tooManyDigits(int position, int limit) {
    return exceeded(
        position,
        "digits",
        "this number has more than " + limit + " digits",
        "Write it as text, or as bytes.");
  }

  private DhallException exceeded(int position, String limit, String what, String hint) {
    return Budget.exceeded(limit, what, hint).map(new Span(source, position, position)::locate);
  }

  private DhallException unclosed(int position, String expected) {
    int opener = brackets.innermost();
    int start = isInterpolation() ? opener - 1 : opener;
    char closer = CLOSERS.charAt(OPENERS.indexOf(text.charAt(opener)));
    String message = "this `" + text.substring(start, opener + 1) + "` is never closed";
    String found =
        position == text.length()
            ? "the end of the file"
            : describe(position) + " at " + place(position);
    Brackets.Pair pair = brackets.misaligned(text);
    String hint = "Add the missing `" + closer + "`.";
    if (isInterpolation()) {
      hint += " " + ParseHints.literalInterpolation(text, opener + 1);
    } else if (pair != null) {
      hint =
          "By the indentation, it is the `%s` at %s that lacks its own `%s`."
              .formatted(
                  text.charAt(pair.opener()), place(pair.opener()), text.charAt(pair.closer()));
    }
    return raise(start, opener + 1, expecting(message, expected, hint).withFound(found));
  }

  private static Diagnostic expecting(String message, String expected, @Nullable String hint) {
    return Diagnostic.of(Reason.PARSE_ERROR, message).withExpected(expected).withHint(hint);
  }

  /** Even the choice of a message tells something of the text, so a secret's are all alike. */
  private DhallException raise(int start, int end, Diagnostic diagnostic) {
    Diagnostic shown = source.secret() ? secret() : diagnostic;
    return new DhallException(new Span(source, start, Math.min(end, text.length())).locate(shown));
  }

  static Diagnostic secret() {
    return Diagnostic.of(
            Reason.PARSE_ERROR, "this secret is not valid Dhall; its text is not shown")
        .withHint("If it is plain text, import it `as Text`.");
  }

  private String place(int position) {
    Diagnostic.Place place = new Span(source, position, position).place();
    return "line " + place.line() + ", column " + place.column();
  }

  private boolean isBlank(int end) {
    return text.substring(0, end).lines().allMatch(line -> line.startsWith("#!"))
        || (end == 1 && text.charAt(0) == '\uFEFF');
  }

  private char opener() {
    if (isInterpolation()) {
      return '$';
    }
    return brackets.innermost() < 0 ? Cursor.END : text.charAt(brackets.innermost());
  }

  private boolean isInterpolation() {
    return text.startsWith("${", brackets.innermost() - 1);
  }

  private String describe(int position) {
    int codePoint = text.codePointAt(position);
    if (!Lexicon.isAlphanumeric(codePoint) && codePoint != '_') {
      return CharacterNames.describe(codePoint);
    }
    String word = text.substring(position, tokenEnd(position));
    if (word.length() > LONGEST_QUOTED) {
      return Lexicon.isDigit(codePoint) ? "number" : "name";
    }
    return (Lexicon.isKeyword(word) ? "keyword `" : "`") + word + "`";
  }

  private int tokenEnd(int position) {
    int codePoint = text.codePointAt(position);
    int end = position + Character.charCount(codePoint);
    boolean word = Lexicon.isAlphanumeric(codePoint) || codePoint == '_';
    while (word && end < text.length() && Lexicon.continuesLabel(text.charAt(end))) {
      end++;
    }
    return end;
  }
}
