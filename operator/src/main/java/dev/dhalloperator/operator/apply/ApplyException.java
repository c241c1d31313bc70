package dev.dhalloperator.operator.apply;

import java.util.List;

/** Faults that stopped an apply, or one deletion, before it wrote anything. */
public final class ApplyException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  private final transient List<ObjectFault> faults;

  ApplyException(List<ObjectFault> faults) {
    super("cannot apply " + faults.getFirst().id(), null, false, false);
    this.faults = List.copyOf(faults);
  }

  /** At least one. */
  public List<ObjectFault> faults() {
    return faults;
  }
}
