package dev.dhalloperator.manifests;

import dev.dhalloperator.dhall.DhallException;
import dev.dhalloperator.dhall.Diagnostic;
import dev.dhalloperator.dhall.Reason;
import dev.dhalloperator.dhall.ValuePath;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Gathers what is wrong with a value's objects, so that one run reports several faults. */
final class RenderFaults {
  private static final int MOST_FAULTS = 10;

  private final List<Diagnostic> faults = new ArrayList<>();
  private @Nullable Diagnostic undecided;
  private int count;

  static Diagnostic error(ValuePath path, String message) {
    return Diagnostic.of(Reason.RENDER_ERROR, message).withPath(path);
  }

  /** Notes a fault. It throws when there are enough, and at once for a limit. */
  void add(Diagnostic diagnostic) {
    count++;
    switch (diagnostic.reason()) {
      case UNDECIDED -> undecided = diagnostic;
      case LIMIT_EXCEEDED -> throw new DhallException(diagnostic);
      default -> faults.add(diagnostic);
    }
    if (faults.size() == MOST_FAULTS) {
      throw new DhallException(faults);
    }
  }

  /** How many were added, the undecided ones too. */
  int count() {
    return count;
  }

  /** A fault that is certain goes before one that is undecided. */
  void throwIfAny() {
    if (!faults.isEmpty()) {
      throw new DhallException(faults);
    }
    if (undecided != null) {
      throw new DhallException(undecided);
    }
  }
}
