package dev.dhalloperator.dhall.internal.eval;

import java.util.List;

/** The characters of a text. */
public final class TextRope extends Rope<String> {
  static final TextRope EMPTY = new TextRope("");

  /** Below this length, copying is cheaper than a node of the rope. */
  private static final int SHORT = 128;

  private TextRope(String content) {
    super(content, content.length());
  }

  private TextRope(TextRope left, TextRope right) {
    super(left, right, Character.BYTES);
  }

  static TextRope of(String content) {
    return content.isEmpty() ? EMPTY : new TextRope(content);
  }

  TextRope append(TextRope other) {
    if (length() == 0 || other.length() == 0) {
      return length() == 0 ? other : this;
    }
    return (TextRope) followedBy(other, SHORT);
  }

  @Override
  TextRope flat(String content) {
    return new TextRope(content);
  }

  @Override
  TextRope joined(Rope<String> left, Rope<String> right) {
    return new TextRope((TextRope) left, (TextRope) right);
  }

  @Override
  String join(List<String> parts) {
    return parts.size() == 2 ? parts.get(0).concat(parts.get(1)) : String.join("", parts);
  }
}
