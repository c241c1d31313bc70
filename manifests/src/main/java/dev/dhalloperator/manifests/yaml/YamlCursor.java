package dev.dhalloperator.manifests.yaml;

import dev.dhalloperator.dhall.DhallException;
import dev.dhalloperator.dhall.Diagnostic;
import dev.dhalloperator.dhall.Reason;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import org.snakeyaml.engine.v2.exceptions.Mark;

/** A position in a YAML text, and the classes of the characters around it. */
final class YamlCursor {
  static final int END = 0;
  static final String FLOW_MARKS = ",[]{}";
  private static final int NEXT_LINE = 0x85;

  private final InputText input;
  private final boolean asKubectl;
  private final int[] text;
  private int index;
  private int line;
  private int lineStart;
  private int lastLineLength;

  YamlCursor(InputText input, boolean asKubectl) {
    this.input = input;
    this.asKubectl = asKubectl;
    // kubectl reads by lines, and ends the last one too.
    String lines = input.text().endsWith("\n") ? input.text() : input.text() + "\n";
    text = (asKubectl ? lines.replace("\r\n", "\n") : input.text()).codePoints().toArray();
    for (int character : text) {
      if (!isPrintable(character)) {
        Diagnostic fault = invalid("the character U+%04X is not allowed".formatted(character));
        throw new DhallException(input.at(input.text().indexOf(character), fault));
      }
    }
  }

  private static boolean isPrintable(int character) {
    return Character.isISOControl(character)
        ? "\t\n\r".indexOf(character) >= 0 || character == NEXT_LINE
        : character != 0xFFFE && character != 0xFFFF;
  }

  static Diagnostic invalid(String problem) {
    return Diagnostic.of(Reason.PARSE_ERROR, "this is not valid YAML: " + problem);
  }

  boolean asKubectl() {
    return asKubectl;
  }

  int line() {
    return line;
  }

  int column() {
    return index - lineStart;
  }

  /** The end of the input is shown at the end of its last line. */
  Optional<Mark> mark() {
    if (peek() == END && column() == 0 && line > 0) {
      return Optional.of(new Mark(input.name(), index, line - 1, lastLineLength, text, index));
    }
    return Optional.of(new Mark(input.name(), index, line, column(), text, index));
  }

  int peek() {
    return peek(0);
  }

  int peek(int ahead) {
    return index + ahead < text.length ? text[index + ahead] : END;
  }

  int take() {
    return text[index++];
  }

  boolean isOneOf(int ahead, String characters) {
    return characters.indexOf(peek(ahead)) >= 0;
  }

  boolean isBlank(int ahead) {
    return peek(ahead) == ' ' || peek(ahead) == '\t';
  }

  /** YAML 1.1 has three line breaks that are ordinary characters in 1.2. */
  boolean isBreak(int ahead) {
    int next = peek(ahead);
    return next == '\n'
        || next == '\r'
        || (asKubectl && (next == NEXT_LINE || next == 0x2028 || next == 0x2029));
  }

  boolean endsLine(int ahead) {
    return isBreak(ahead) || peek(ahead) == END;
  }

  boolean endsWord(int ahead) {
    return isBlank(ahead) || endsLine(ahead);
  }

  /** Whether {@code ---} or {@code ...} starts here. */
  boolean atDocumentMark() {
    return column() == 0
        && isOneOf(0, "-.")
        && peek(1) == peek()
        && peek(2) == peek()
        && (endsWord(3) || (asKubectl && peek() == '-' && peek(3) == '#'));
  }

  /** Takes characters up to the first at which {@code stop} holds. */
  String takeUntil(BooleanSupplier stop) {
    int start = index;
    while (peek() != END && !stop.getAsBoolean()) {
      index++;
    }
    return new String(text, start, index - start);
  }

  String takeBlanks() {
    return takeUntil(() -> !isBlank(0));
  }

  String takeRestOfLine() {
    return takeUntil(() -> isBreak(0));
  }

  /** A line break as a scalar holds it, or the empty text at the end of the input. */
  String takeBreak() {
    if (!isBreak(0)) {
      return "";
    }
    lastLineLength = column();
    int taken = take();
    if (taken == '\r' && peek() == '\n') {
      index++;
    }
    line++;
    lineStart = index;
    return taken > NEXT_LINE ? Character.toString(taken) : "\n";
  }

  /** Files that were joined by {@code cat} have one at the start of each. */
  void skipByteOrderMark() {
    if (column() == 0 && peek() == 0xFEFF) {
      lineStart = ++index;
    }
  }

  DhallException fault(String problem, String hint) {
    return faultAt(mark(), problem, hint);
  }

  DhallException faultHere(Diagnostic diagnostic) {
    return new DhallException(input.at(input.place(mark()), 1, diagnostic));
  }

  DhallException faultAt(Optional<Mark> mark, String problem, String hint) {
    return new DhallException(input.at(input.place(mark), 1, invalid(problem).withHint(hint)));
  }
}
