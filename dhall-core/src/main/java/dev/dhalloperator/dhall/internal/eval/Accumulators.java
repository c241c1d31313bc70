package dev.dhalloperator.dhall.internal.eval;

import dev.dhalloperator.dhall.internal.limits.Budget;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;

/** What a fold does with its accumulator between two steps. */
final class Accumulators {
  /** With fewer steps left, it is cheaper to take them than to look whether they are needed. */
  private static final long FEW_STEPS = 16;

  /** With more steps left, it is worth evaluating the items of a list to compare them. */
  private static final long MANY_STEPS = 1L << 20;

  /** It is then done only while the steps so far, which bound its cost, are this much fewer. */
  private static final long MANY_TIMES = 1024;

  /** With more steps left the fold must settle or never end, so no comparison is too costly. */
  private static final long ENDLESS_STEPS = 1L << 30;

  private Accumulators() {}

  /**
   * Forces the parts of an accumulator that this step made. Left lazy, each would refer to the step
   * before it, and so keep every step in memory.
   */
  static Work withPartsForced(Value accumulator) {
    return partsIn(accumulator) == 0 ? accumulator : new Forcing(accumulator).next();
  }

  private static final class Forcing implements Work.Rest {
    private final Value whole;
    private int index;

    Forcing(Value whole) {
      this.whole = whole;
    }

    Work next() {
      while (index < partsIn(whole)) {
        Lazy part = part(whole, index++);
        if (part.known() == null) {
          return new Work.Sequence(part, this);
        }
      }
      return whole;
    }

    @Override
    public Work resume(Value part) {
      return partsIn(part) == 0 ? next() : withPartsForced(part).then(_ -> next());
    }
  }

  private static int partsIn(Value value) {
    if (value instanceof Value.RecordLiteral record) {
      return record.fields().size();
    }
    boolean hasPayload =
        value instanceof Value.Some
            || (value instanceof Value.Alternative alternative && alternative.payload() != null);
    return hasPayload ? 1 : 0;
  }

  private static Lazy part(Value value, int index) {
    if (value instanceof Value.RecordLiteral record) {
      return record.fields().value(index);
    }
    return value instanceof Value.Some some
        ? some.value()
        : Objects.requireNonNull(((Value.Alternative) value).payload());
  }

  private static List<Lazy> partsOf(Value value) {
    return IntStream.range(0, partsIn(value)).mapToObj(index -> part(value, index)).toList();
  }

  /** Whether a step is known to have changed nothing, so that no later step would. */
  static boolean isUnchanged(Value before, Value after, long stepsDone, long stepsLeft) {
    if (stepsLeft < FEW_STEPS) {
      return false;
    }
    return stepsLeft > ENDLESS_STEPS
        ? Conversion.equivalent(before, after)
        : sameData(before, after, stepsLeft > MANY_STEPS && stepsLeft / MANY_TIMES > stepsDone);
  }

  /**
   * Compares two values of one type. It calls no function, which on an unknown argument could take
   * exponentially longer than the fold.
   */
  @SuppressWarnings("ReferenceEquality") // A step mostly passes on the very parts that it keeps.
  private static boolean sameData(Lazy left, Lazy right, boolean mayEvaluate) {
    if (left == right || (!mayEvaluate && (left.known() == null || right.known() == null))) {
      return left == right;
    }
    Budget.current().step();
    Value before = left.force();
    Value after = right.force();
    if (before == after || before.getClass() != after.getClass()) {
      return before == after;
    }
    return switch (before) {
      case Value.Literal _ -> before.equals(after);
      case Value.None _, Value.EmptyList _ -> true;
      case Value.RecordLiteral _, Value.Some _ ->
          allSame(partsOf(before), partsOf(after), mayEvaluate);
      case Value.Alternative a when after instanceof Value.Alternative b ->
          a.label().equals(b.label()) && allSame(partsOf(a), partsOf(b), mayEvaluate);
      case Value.Text a when after instanceof Value.Text b ->
          a.rope().length() == b.rope().length() && a.string().equals(b.string());
      case Value.ListLiteral a when after instanceof Value.ListLiteral b ->
          a.rope().length() == b.rope().length() && allSame(a.items(), b.items(), mayEvaluate);
      case Value.Lambda _, Value.BuiltinCall _ -> false;
      default -> mayEvaluate && Conversion.equivalent(before, after);
    };
  }

  private static boolean allSame(List<Lazy> before, List<Lazy> after, boolean mayEvaluate) {
    for (int i = 0; i < before.size(); i++) {
      if (!sameData(before.get(i), after.get(i), mayEvaluate)) {
        return false;
      }
    }
    return true;
  }
}
