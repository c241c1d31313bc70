package dev.dhalloperator.dhall.internal.export;

import dev.dhalloperator.dhall.internal.limits.Budget;

/**
 * Adds up about how many bytes of compact JSON an export has made. A small value can share its way
 * to a huge result, so the limit must stop the export, not judge it afterwards.
 */
public final class SizeMeter {
  private final long limit;
  private long bytes;

  public SizeMeter(long limit) {
    this.limit = limit;
  }

  void requireRoom(long more) {
    if (more > limit - bytes) {
      throw Budget.exceeded(
          "rendered size",
          "the result is larger than " + Budget.size(limit),
          "Render less at once, or have the limit raised.");
    }
  }

  public void add(long more) {
    requireRoom(more);
    bytes += more;
  }

  /** Counts a pair of brackets, and the commas and colons between their parts. */
  void container(int parts) {
    add(Math.max(parts, 1) + 1L);
  }

  /** Counts a text in quotes, and returns it. */
  String text(String text) {
    long length = text.length() + 2L;
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (c >= 0x80) {
        length += c < 0x800 || Character.isSurrogate(c) ? 1 : 2;
      } else if (c == '"' || c == '\\' || c == '\n' || c == '\r' || c == '\t') {
        length += 1;
      } else if (c < ' ') {
        length += 5;
      }
    }
    add(length);
    return text;
  }
}
