package dev.dhalloperator.operator.apply;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.dhalloperator.operator.apply.Change.Action;
import dev.dhalloperator.operator.apply.fields.Takeover;
import org.jspecify.annotations.Nullable;

/** What examining an object found that it needs. */
sealed interface Step {
  Desired object();

  /** What it comes to. */
  Change change();

  /** Nothing is to be written. */
  record Done(Desired object, Change change) implements Step {}

  /**
   * The server has accepted this write in a dry run.
   *
   * @param live null for a creation
   * @param takeover what must come before the apply, if anything must
   */
  record Write(
      Desired object, Change change, @Nullable ObjectNode live, @Nullable Takeover takeover)
      implements Step {
    static Write creation(Desired object) {
      return new Write(object, Change.of(Action.CREATE, object.id(), ""), null, null);
    }
  }

  /**
   * It cannot be written, at least not before its siblings are.
   *
   * @param lastResort what it needs if none of them helps, should that be more than the fault says
   */
  record Blocked(Desired object, ObjectFault fault, boolean exists, @Nullable Step lastResort)
      implements Step {
    Blocked(Desired object, ObjectFault fault, boolean exists) {
      this(object, fault, exists, null);
    }

    /** An object that may end up recreated is shown so, since a plan must not hide a deletion. */
    @Override
    public Change change() {
      return lastResort != null
          ? lastResort.change()
          : Change.of(exists ? Action.UPDATE : Action.CREATE, object.id(), "");
    }
  }

  /** This step once no sibling can help any more. */
  default Step unaided() {
    return this instanceof Blocked(var _, var _, var _, Step lastResort) && lastResort != null
        ? lastResort
        : this;
  }
}
