package dev.dhalloperator.dhall.internal.parser;

import dev.dhalloperator.dhall.DhallException;
import dev.dhalloperator.dhall.internal.limits.Budget;
import dev.dhalloperator.dhall.internal.syntax.DhallSource;
import dev.dhalloperator.dhall.internal.syntax.Span;
import java.util.ArrayList;
import java.util.List;

/**
 * A position in a source. Between tokens it rests on the first character of the next one: blanks
 * and comments are skipped as each token ends, and {@link #isSpaced()} remembers that they were
 * there. So the places where the grammar demands a space need no second look at the text.
 */
final class Cursor {
  /** What {@link #peek()} gives past the end. No Dhall source may hold this character. */
  static final char END = 0;

  final DhallSource source;
  final String text;
  final Budget budget = Budget.current();
  final Brackets brackets = new Brackets();
  final ParseFaults faults;

  private final List<Span> comments = new ArrayList<>();
  private int position;
  private int tokenEnd;
  private int depth;
  private boolean unicodeSymbols;
  private String word = "";
  private int wordPosition = -1;

  Cursor(DhallSource source) {
    this.source = source;
    this.text = source.text();
    this.faults = new ParseFaults(source, brackets);
  }

  /** Moves to the first token. */
  void skipHeader() {
    take('\uFEFF');
    while (sees("#!")) {
      lineComment();
      skipLineBreak();
    }
    endToken();
  }

  int position() {
    return position;
  }

  boolean atEnd() {
    return position >= text.length();
  }

  char peek() {
    return peek(0);
  }

  char peek(int ahead) {
    return position + ahead < text.length() ? text.charAt(position + ahead) : END;
  }

  boolean sees(String characters) {
    return text.startsWith(characters, position);
  }

  /** Moves within a token. */
  void advance(int count) {
    position += count;
  }

  /** Moves past the character, within a token, if it is next. */
  boolean take(char character) {
    boolean found = peek() == character;
    position += found ? 1 : 0;
    return found;
  }

  /** Moves past any digits, and says how many there were. */
  int takeDigits(int radix) {
    int start = position;
    while (Lexicon.isDigit(peek(), radix)) {
      position++;
    }
    return position - start;
  }

  /** Moves past one printable character, if one is next. */
  boolean takePrintable() {
    char next = peek();
    if (next >= ' ' && next < Character.MIN_SURROGATE) {
      position++;
      return true;
    }
    int codePoint = next < ' ' ? END : text.codePointAt(position);
    boolean printable = codePoint != END && Lexicon.isAllowed(codePoint);
    position += printable ? Character.charCount(codePoint) : 0;
    return printable;
  }

  boolean skipLineBreak() {
    int length = peek() == '\n' ? 1 : sees("\r\n") ? 2 : 0;
    position += length;
    return length > 0;
  }

  /** The characters from {@code start} up to here. */
  String since(int start) {
    return text.substring(start, position);
  }

  /** Ends a token here, and moves to the next. */
  void endToken() {
    tokenEnd = position;
    budget.step();
    while (true) {
      char next = peek();
      if (next == ' ' || next == '\t') {
        position++;
      } else if (next == '-' && peek(1) == '-') {
        lineComment();
      } else if (next == '{' && peek(1) == '-') {
        blockComment();
      } else if (!skipLineBreak()) {
        return;
      }
    }
  }

  /** Moves past a whole token of this length. */
  void skipToken(int length) {
    unicodeSymbols |= peek() > '~';
    position += length;
    endToken();
  }

  /** Moves past the one-character token, if it is next. */
  boolean accept(char token) {
    boolean found = peek() == token;
    if (found) {
      skipToken(1);
    }
    return found;
  }

  void expect(char token, String expected) {
    if (!accept(token)) {
      throw expected(expected);
    }
  }

  /** Whether blanks or comments came between the last token and the next. */
  boolean isSpaced() {
    return position > tokenEnd;
  }

  /** Moves past a token that the grammar wants a space after. */
  void skipSpaced(String token) {
    skipToken(token.length());
    if (!isSpaced() && !atEnd()) {
      throw faults.noSpaceAfter(token, position);
    }
  }

  /** The unquoted label or keyword that is next, interned; or the empty string. */
  String word() {
    if (wordPosition != position) {
      int length = Lexicon.startsLabel(peek()) ? 1 : 0;
      while (length > 0 && Lexicon.continuesLabel(peek(length))) {
        length++;
      }
      word = length == 0 ? "" : text.substring(position, position + length).intern();
      wordPosition = position;
    }
    return word;
  }

  /** Whether the keyword is next, after a space. */
  boolean seesSpaced(String keyword) {
    return isSpaced() && word().equals(keyword);
  }

  /** Moves past an opening bracket of this length, which {@link #close} must match. */
  void open(int length) {
    brackets.open(position + length - 1);
    skipToken(length);
  }

  /** Moves past a closing bracket, but does not end the token: an interpolation's is no token. */
  void takeCloser(char closer, String expected) {
    if (!take(closer)) {
      throw faults.notClosed(position, tokenEnd, expected);
    }
    brackets.close(position - 1, position - 1 > tokenEnd);
  }

  void close(char closer, String expected) {
    takeCloser(closer, expected);
    endToken();
  }

  /** Whether a list that has no items is next. It looks past blanks and comments only. */
  boolean seesEmptyList() {
    int start = position;
    int lastEnd = tokenEnd;
    int commentCount = comments.size();
    skipToken(1);
    accept(',');
    boolean empty = peek() == ']';
    position = start;
    tokenEnd = lastEnd;
    while (comments.size() > commentCount) {
      comments.removeLast();
    }
    return empty;
  }

  /** Goes some levels deeper into the expression, if the nesting limit allows. */
  void descend(int levels) {
    depth += levels;
    // The whole expression is not itself nested.
    if (depth - 1 > budget.limits().nesting()) {
      throw faults.tooDeep(position, budget.limits().nesting());
    }
  }

  void ascend(int levels) {
    depth -= levels;
  }

  /** From {@code start} to the end of the last token. */
  Span span(int start) {
    return new Span(source, start, tokenEnd);
  }

  List<Span> comments() {
    return comments;
  }

  boolean sawUnicodeSymbols() {
    return unicodeSymbols;
  }

  /** The fault of finding the next token where something else belongs. */
  DhallException expected(String expected) {
    return faults.unexpected(position, tokenEnd, expected);
  }

  private void lineComment() {
    int start = position;
    while (!atEnd() && peek() != '\n' && !sees("\r\n")) {
      commentCharacter();
    }
    comments.add(new Span(source, start, position));
  }

  private void blockComment() {
    int start = position;
    int open = 0;
    do {
      if (sees("{-") || sees("-}")) {
        open += peek() == '{' ? 1 : -1;
        position += 2;
      } else if (atEnd()) {
        throw faults.at(
            start,
            start + 2,
            "this comment is never closed",
            "End it with `-}`. Comments nest, so each `{-` inside it needs a `-}` too.");
      } else if (!skipLineBreak()) {
        commentCharacter();
      }
    } while (open > 0);
    comments.add(new Span(source, start, position));
  }

  private void commentCharacter() {
    if (!takePrintable() && !take('\t')) {
      throw faults.forbidden(position, "a comment", "Remove it.");
    }
  }
}
