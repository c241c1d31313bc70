package dev.dhalloperator.dhall.internal.typecheck;

import dev.dhalloperator.dhall.ValuePath;
import dev.dhalloperator.dhall.internal.eval.Value;
import dev.dhalloperator.dhall.internal.syntax.Expr;
import dev.dhalloperator.dhall.internal.syntax.Operator;
import dev.dhalloperator.dhall.internal.syntax.Span;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Each way in which an expression can be ill-typed. */
sealed interface TypeFault {
  Span at();

  /** The place whose type an expression was required to have. */
  enum Role {
    ARGUMENT,
    ANNOTATED,
    FIELD,
    CONDITION,
    ELSE_BRANCH,
    LIST_ITEM,
    OPERAND,
    INTERPOLATION,
    PARAMETER,
    HANDLER_RESULT,
    MAP_VALUE,
    UPDATE
  }

  /** What was wanted where no one type was. */
  enum Shape {
    TYPE,
    FUNCTION,
    RECORD,
    RECORD_TYPE,
    UNION,
    OPTIONAL,
    LIST,
    LIST_TYPE,
    MAP_TYPE,
    SCHEMA,
    EQUIVALENCE
  }

  /** Where only a term will do, not a type. */
  enum Holder {
    LIST,
    OPTIONAL,
    MAP,
    MERGE,
    EQUIVALENCE
  }

  record UnboundVariable(Span at, String name, int index) implements TypeFault {}

  /** An interpolation starts with an unbound name, as a shell's variable does. */
  record UnboundInText(Span at, String name, String interpolation, boolean multiLine)
      implements TypeFault {}

  /** {@code Sort} has no type, so nothing may need it to have one. */
  record Untyped(Span at) implements TypeFault {}

  /** {@code culprit} is absent when the fault lies somewhere inside the value at the span. */
  record Mismatch(Span at, @Nullable Expr culprit, Role role, Value expected, Value found)
      implements TypeFault {}

  record WrongShape(Span at, Expr culprit, Shape expected, Value found) implements TypeFault {}

  /** An operator was given operands that one of its siblings takes. */
  record WrongOperator(Span at, Operator operator, Value expected, Value found)
      implements TypeFault {}

  record NotATerm(Span at, Holder holder, Value type) implements TypeFault {}

  record RepeatedLabel(Span at, String label) implements TypeFault {}

  /** A field is selected, or given, that the record type lacks. */
  record UnknownField(Span at, String label, Value.RecordType in, Span owner)
      implements TypeFault {}

  /** {@code schema} is the span of what stands before {@code ::}, if anything does. */
  record MissingFields(Span at, List<String> labels, Value.RecordType in, Span schema)
      implements TypeFault {}

  record UnknownAlternative(Span at, String label, Value.UnionType in) implements TypeFault {}

  /** A constructor was given what other alternatives of its union hold. */
  record WrongAlternative(Span at, String label, List<String> fitting, Value expected, Value found)
      implements TypeFault {}

  /**
   * A recursive merge met a field that is not a record on both sides.
   *
   * @param left the type of the whole left side
   */
  record FieldCollision(Span at, ValuePath path, Expr.Binary merge, Value left, Value right)
      implements TypeFault {}

  record MissingHandlers(Span at, List<String> labels, Value.UnionType of) implements TypeFault {}

  record UnusedHandler(Span at, String label, Value.UnionType of) implements TypeFault {}

  record HandlerNotAFunction(Span at, String label, Value payload, Value found)
      implements TypeFault {}

  record DependentHandler(Span at, String label) implements TypeFault {}

  record UnannotatedEmptyMerge(Span at) implements TypeFault {}

  record UnannotatedEmptyToMap(Span at) implements TypeFault {}

  record FailedAssertion(Span at, Value left, Value right) implements TypeFault {}
}
