package dev.dhalloperator.dhall.internal.parser;

/** Labels, plain or in backticks. Each place in the grammar reserves its own set of words. */
final class LabelParser {
  private final Cursor in;

  LabelParser(Cursor in) {
    this.in = in;
  }

  /** The name that a function or a {@code let} binds. */
  String variable() {
    String word = in.word();
    if (Lexicon.isBuiltin(word)) {
      throw in.faults.reserved(in.position(), word, "built in", "a variable");
    }
    return label("a variable", ParseFaults.VARIABLE);
  }

  /** A label in a record, a union, a projection or a {@code with}, where {@code Some} is one. */
  String field() {
    return in.word().equals("Some") ? plain() : selector();
  }

  /** The label after a dot. */
  String selector() {
    return label("a field", ParseFaults.FIELD);
  }

  String quoted() {
    int start = in.position();
    in.advance(1);
    while (in.peek() != '`') {
      if (in.atEnd() || in.peek() == '\n' || in.sees("\r\n")) {
        throw in.faults.at(
            start, start + 1, "this backtick is never closed", "End the label with a backtick.");
      }
      if (in.peek() < ' ' || in.peek() > '~') {
        throw in.faults.forbidden(
            in.position(),
            "a label",
            "Labels are ASCII. For other keys, use a list of `{ mapKey, mapValue }` records.");
      }
      in.advance(1);
    }
    String label = in.since(start + 1).intern();
    in.skipToken(1);
    return label;
  }

  String plain() {
    String word = in.word();
    in.skipToken(word.length());
    return word;
  }

  private String label(String role, String expected) {
    if (in.peek() == '`') {
      return quoted();
    }
    String word = in.word();
    if (word.isEmpty()) {
      throw in.expected(expected);
    }
    if (Lexicon.isKeyword(word)) {
      throw in.faults.reserved(in.position(), word, "a keyword", role);
    }
    return plain();
  }
}
