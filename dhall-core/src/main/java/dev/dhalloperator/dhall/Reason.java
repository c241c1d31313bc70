package dev.dhalloperator.dhall;

/** The kind of fault that a {@link Diagnostic} reports. */
public enum Reason {
  /** The text, or its binary form, is not Dhall. */
  PARSE_ERROR("ParseError"),
  /** An import could not be read. */
  IMPORT_ERROR("ImportError"),
  /** An import does not have the hash that it is pinned to. */
  HASH_MISMATCH("HashMismatch"),
  /** The import policy forbids an import. */
  IMPORT_REFUSED("ImportRefused"),
  /** The expression is ill-typed, or an assertion in it is false. */
  TYPE_ERROR("TypeError"),
  /** The value is well-typed but has no form in the requested output. */
  RENDER_ERROR("RenderError"),
  /** The work ran into one of its {@link Limits}. */
  LIMIT_EXCEEDED("LimitExceeded"),
  /** The outcome depends on a text that was declared unknown. */
  UNDECIDED("Undecided");

  private final String code;

  Reason(String code) {
    this.code = code;
  }

  /** The stable name shown to users, such as {@code TypeError}. */
  public String code() {
    return code;
  }
}
