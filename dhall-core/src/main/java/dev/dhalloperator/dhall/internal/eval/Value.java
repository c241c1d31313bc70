package dev.dhalloperator.dhall.internal.eval;

import dev.dhalloperator.dhall.internal.syntax.Builtin;
import dev.dhalloperator.dhall.internal.syntax.Expr;
import dev.dhalloperator.dhall.internal.syntax.Fields;
import dev.dhalloperator.dhall.internal.syntax.Operator;
import dev.dhalloperator.dhall.internal.syntax.Scalar;
import dev.dhalloperator.dhall.internal.syntax.Universe;
import java.math.BigInteger;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * An expression evaluated as far as its outermost form. Values are immutable and safe to share
 * between threads. They are compared with {@link Conversion}, never with {@code equals}.
 */
public sealed interface Value extends Lazy {
  @Override
  default Value force() {
    return this;
  }

  @Override
  default Value known() {
    return this;
  }

  static Value bool(boolean value) {
    return new Literal(new Scalar.Bool(value));
  }

  static Value natural(BigInteger value) {
    return new Literal(new Scalar.Natural(value));
  }

  static Value integer(BigInteger value) {
    return new Literal(new Scalar.Int(value));
  }

  static Value text(String value) {
    return new Text(TextRope.of(value));
  }

  /** A list of the items, or the empty list of that element type. */
  static Value list(List<? extends Lazy> items, Lazy element) {
    return items.isEmpty()
        ? new EmptyList(new ListType(element.force()))
        : new ListLiteral(ListRope.of(items));
  }

  // Types

  record Constant(Universe universe) implements Value {}

  record Pi(String name, Value domain, Closure codomain) implements Value {}

  record ListType(Value element) implements Value {}

  record OptionalType(Value element) implements Value {}

  record RecordType(Fields<Value> fields, TypeMemo memo) implements Value {
    public RecordType(Fields<Value> fields) {
      this(fields, new TypeMemo(""));
    }
  }

  record UnionType(Fields<Optional<Value>> alternatives, TypeMemo memo) implements Value {
    public UnionType(Fields<Optional<Value>> alternatives) {
      this(alternatives, new TypeMemo(""));
    }
  }

  // Data

  record Literal(Scalar scalar) implements Value {}

  /** A text that is known in full. */
  record Text(TextRope rope) implements Value {
    public String string() {
      return rope.content();
    }
  }

  /** An empty list; the type is that of the list, so a {@link ListType} when well-typed. */
  record EmptyList(Lazy type) implements Value {}

  /** A list with at least one item. */
  record ListLiteral(ListRope rope) implements Value {
    public List<Lazy> items() {
      return rope.content();
    }
  }

  record None(Lazy element) implements Value {}

  record Some(Lazy value) implements Value {}

  record RecordLiteral(Fields<Lazy> fields) implements Value {}

  /** A value of a union type; the payload is absent for an empty alternative. */
  record Alternative(UnionType type, String label, @Nullable Lazy payload) implements Value {}

  record Assert(Lazy type) implements Value {}

  // Functions

  record Lambda(String name, Lazy domain, Closure body) implements Value {}

  /** A union's constructor that has yet to be given its payload. */
  record Constructor(UnionType type, String label) implements Value {}

  /** A built-in type such as {@code Text}, or a built-in function that waits or is stuck. */
  record BuiltinCall(Builtin builtin, List<Lazy> arguments) implements Value {}

  // What is not known, and the computations that are stuck on it

  /** Stands for a function's argument while looking under its binder. Equal only to itself. */
  final class Variable implements Value {
    private final String name;
    private final Lazy type;

    public Variable(String name, Lazy type) {
      this.name = name;
      this.type = type;
    }

    public String name() {
      return name;
    }

    public Value type() {
      return type.force();
    }
  }

  /** A variable that nothing binds, which only unchecked syntax can hold. */
  record Free(String name, int index) implements Value {}

  /** A text whose content is withheld from the evaluation. */
  record Unknown(String name) implements Value {}

  /** A text with at least one stuck part. */
  record Interpolation(List<Chunk> chunks, String suffix) implements Value {}

  /** Some text and the stuck value that follows it. */
  record Chunk(String prefix, Value stuck) {}

  record Application(Value function, Lazy argument) implements Value {}

  record If(Value condition, Value yes, Value no) implements Value {}

  /** A stuck operator, or the type {@code left === right}. */
  record Binary(Operator operator, Value left, Value right) implements Value {}

  record Field(Value record, String label) implements Value {}

  /** A stuck projection, with its labels sorted. */
  record Project(Value record, List<String> labels) implements Value {}

  record ProjectByType(Value record, Value type) implements Value {}

  record Merge(Value handlers, Value union, @Nullable Lazy type) implements Value {}

  record ToMap(Value record, @Nullable Lazy type) implements Value {}

  record ShowConstructor(Value union) implements Value {}

  record With(Value record, List<Expr.Step> path, Lazy value) implements Value {}
}
