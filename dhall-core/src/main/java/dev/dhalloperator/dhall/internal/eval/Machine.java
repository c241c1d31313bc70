package dev.dhalloperator.dhall.internal.eval;

import dev.dhalloperator.dhall.DhallException;
import dev.dhalloperator.dhall.Reason;
import dev.dhalloperator.dhall.internal.syntax.Span;
import org.jspecify.annotations.Nullable;

/**
 * Does {@link Work} in a loop, and keeps what waits on the heap. A million composed functions, or a
 * million thunks that each need the one before, therefore take memory and no stack.
 */
final class Machine {
  private Machine() {}

  /** Marks the work of a fold. Folds are Dhall's only loops, so a limit's fault points at one. */
  record InFold(Span span) implements Work.Rest {
    @Override
    public Work resume(Value value) {
      return value;
    }
  }

  /** A stack, which costs nothing while it is empty. */
  private record Waiting(Work.Rest rest, @Nullable Waiting below) {}

  static Value run(Work start) {
    Waiting waiting = null;
    Work work = start;
    try {
      while (true) {
        if (work instanceof Work.Evaluation evaluation) {
          work = Evaluator.reduce(evaluation.env(), evaluation.expr());
        } else if (work instanceof Work.Sequence sequence) {
          waiting = new Waiting(sequence.rest(), waiting);
          work = sequence.first();
        } else if (work instanceof Thunk thunk) {
          work = thunk.state();
          waiting = work.known() == null ? new Waiting(thunk, waiting) : waiting;
        } else if (waiting == null) {
          return work.force();
        } else {
          Work.Rest rest = waiting.rest;
          waiting = waiting.below;
          work = rest.resume(work.force());
        }
      }
    } catch (DhallException failure) {
      throw atInnermostFold(failure, waiting);
    }
  }

  private static DhallException atInnermostFold(DhallException failure, @Nullable Waiting waiting) {
    for (Waiting next = waiting; next != null; next = next.below) {
      if (next.rest instanceof InFold(Span span)) {
        return failure.map(
            fault ->
                fault.reason() == Reason.LIMIT_EXCEEDED && fault.place().isEmpty()
                    ? span.locate(fault)
                    : fault);
      }
    }
    return failure;
  }
}
