package dev.dhalloperator.cli.cluster;

import java.util.Objects;

/** Why a cluster gave no answer. The message says what to do about it. */
public final class ClusterException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  /** What stood in the way. */
  public enum Obstacle {
    NO_KUBECTL,
    /** No kubeconfig, or one that is broken or lacks the context. */
    NO_CONTEXT,
    UNREACHABLE,
    /** The credentials are missing or wrong, or their plugin failed. */
    NOT_SIGNED_IN,
    /** The cluster does not serve the kind. */
    NO_CRD,
    NO_NAMESPACE,
    NOT_FOUND,
    FORBIDDEN,
    /** The server's validation, or an admission policy or webhook, refused a write. */
    REFUSED,
    /** kubectl had not ended by the deadline. */
    TIMED_OUT,
    /** The cluster answers, but nothing there acted on the object by the deadline. */
    NO_OPERATOR,
    OTHER
  }

  private final Obstacle obstacle;

  ClusterException(Obstacle obstacle, String message) {
    super(message, null, false, false);
    this.obstacle = obstacle;
  }

  public Obstacle obstacle() {
    return obstacle;
  }

  @Override
  public String getMessage() {
    return Objects.requireNonNull(super.getMessage());
  }
}
