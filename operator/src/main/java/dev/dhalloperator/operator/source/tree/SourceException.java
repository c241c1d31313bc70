package dev.dhalloperator.operator.source.tree;

import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A source cannot be had. The message is for the tenant, and holds no secret. */
public final class SourceException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  private static final String RAISE_THE_LIMIT =
      "An administrator can raise DHALL_LIMITS_SOURCE_SIZE or DHALL_LIMITS_SOURCE_FILES.";

  private final boolean limitExceeded;
  private final @Nullable String hint;

  private SourceException(boolean limitExceeded, String message, @Nullable String hint) {
    super(message, null, false, false);
    this.limitExceeded = limitExceeded;
    this.hint = hint;
  }

  /** A fault with no likely fix to offer. */
  public SourceException(String message) {
    this(false, message, null);
  }

  /** A fault and its likely fix. */
  public SourceException(String message, @Nullable String hint) {
    this(false, message, hint);
  }

  static SourceException limitExceeded(String message) {
    return new SourceException(
        true, message, "The whole tree counts, not only source.directory. " + RAISE_THE_LIMIT);
  }

  /** Whether the tree is over its size or file limit, so that trying again soon is pointless. */
  public boolean isLimitExceeded() {
    return limitExceeded;
  }

  /** The likely fix. */
  public Optional<String> hint() {
    return Optional.ofNullable(hint);
  }

  /** The same fault of a limit, with another account of what counted towards it. */
  public SourceException counting(String whatCounts) {
    return limitExceeded
        ? new SourceException(
            true, String.valueOf(getMessage()), whatCounts + " " + RAISE_THE_LIMIT)
        : this;
  }

  /** The same fault, with where it happened put first. */
  public SourceException within(String place) {
    return new SourceException(limitExceeded, place + ": " + getMessage(), hint);
  }
}
