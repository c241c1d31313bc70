package dev.dhalloperator.operator.apply;

import dev.dhalloperator.manifests.ObjectId;
import java.util.List;
import java.util.Optional;

/**
 * What was done to one object, or would be.
 *
 * @param uid the object's, or empty if it has none yet or was not found
 * @param fields the paths that an update changes
 * @param untried in a plan, why no dry run vouches for it, if none does
 */
public record Change(
    Action action, ObjectId id, String uid, List<String> fields, Optional<Untried> untried) {
  Change(Action action, ObjectId id, String uid, List<String> fields) {
    this(action, id, uid, fields, Optional.empty());
  }

  /** The outcomes for an object. */
  public enum Action {
    UNCHANGED,
    /** A Job that has had its run and is gone, as a rule because its time to live is over. */
    EXPIRED,
    CREATE,
    UPDATE,
    ADOPT,
    RECREATE,
    /** Deleted, and seen to be gone. */
    PRUNE,
    /** Deleted, but still held by finalizers or a grace period. */
    BEGIN_PRUNE,
    /** Left in the cluster, without the owner's marks. */
    RELEASE,
    /** Already gone, or no longer the owner's, so only dropped from the inventory. */
    FORGET,
    /** Its deletion, or that of something that must go first, has not finished. */
    WAIT;

    /** Whether the object must be looked at again before anything that follows it is done. */
    boolean lingers() {
      return this == BEGIN_PRUNE || this == WAIT;
    }

    /** Whether this changes the cluster. */
    public boolean isWrite() {
      return this != UNCHANGED && this != EXPIRED && this != FORGET && this != WAIT;
    }
  }

  static Change of(Action action, ObjectId id, String uid) {
    return new Change(action, id, uid, List.of());
  }

  Change markedAs(Untried why) {
    return new Change(action, id, uid, fields, Optional.of(why));
  }
}
