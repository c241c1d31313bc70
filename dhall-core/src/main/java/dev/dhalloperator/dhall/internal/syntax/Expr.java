package dev.dhalloperator.dhall.internal.syntax;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A Dhall expression, in the shape of the standard's abstract syntax. Labels are interned strings.
 * Expressions are compared by their binary encoding, never with {@code equals}.
 */
public sealed interface Expr {
  Span span();

  /**
   * The variable {@code name@index}. {@link BinderScope} makes these.
   *
   * @param slot when bound, how many binders of any name lie between it and its own; when free,
   *     {@code -1 - i}, where {@code i} is the index that it has outside all binders
   */
  record Var(Span span, String name, int index, int slot) implements Expr {
    public boolean isBound() {
      return slot >= 0;
    }
  }

  record Constant(Span span, Universe universe) implements Expr {}

  record BuiltinName(Span span, Builtin builtin) implements Expr {}

  record Literal(Span span, Scalar scalar) implements Expr {}

  record Lambda(Span span, String name, Expr domain, Expr body) implements Expr {}

  /** A function type; {@code A -> B} binds the name {@code _}. */
  record Pi(Span span, String name, Expr domain, Expr codomain) implements Expr {}

  record Application(Span span, Expr function, Expr argument) implements Expr {}

  /** Bindings that follow one another, each in scope for the next and for the body. */
  record Let(Span span, List<Binding> bindings, Expr body) implements Expr {}

  /** One binding of a {@link Let}; its span runs from {@code let} to the end of the value. */
  record Binding(Span span, String name, @Nullable Expr type, Expr value) {}

  record Annotation(Span span, Expr value, Expr type) implements Expr {}

  record If(Span span, Expr condition, Expr yes, Expr no) implements Expr {}

  record Binary(Span span, Operator operator, Expr left, Expr right) implements Expr {
    /** The operators down the left side, innermost first, so that a long chain needs no stack. */
    public List<Binary> chain() {
      List<Binary> chain = new ArrayList<>(2);
      for (Expr link = this; link instanceof Binary binary; link = binary.left) {
        chain.add(binary);
      }
      return chain.reversed();
    }
  }

  /** {@code schema::record}. */
  record Completion(Span span, Expr schema, Expr record) implements Expr {}

  record TextLiteral(Span span, List<Chunk> chunks, String suffix) implements Expr {}

  /** Some text and the interpolation that follows it. */
  record Chunk(String prefix, Expr interpolated) {}

  /** {@code [] : type}, where the type is that of the list. */
  record EmptyList(Span span, Expr type) implements Expr {}

  record ListLiteral(Span span, List<Expr> items) implements Expr {}

  record Some(Span span, Expr value) implements Expr {}

  /** A record type. A repeated label stays repeated in its fields, for the checker to report. */
  record RecordType(Span span, Fields<Expr> fields, List<Entry> written) implements Expr {}

  /** A record, whose fields have puns, dotted labels and repeated labels desugared. */
  record RecordLiteral(Span span, Fields<Expr> fields, List<Entry> written) implements Expr {}

  /** A union type. A repeated label stays repeated, as in a {@link RecordType}. */
  record UnionType(Span span, Fields<Optional<Expr>> alternatives, List<Entry> written)
      implements Expr {}

  /**
   * A field or alternative as it was written, kept in source order for diagnostics and formatting.
   * Syntax that was not parsed has none.
   *
   * @param span the span of the labels
   * @param labels more than one for {@code a.b = 1}
   * @param value absent for a pun or an empty alternative
   */
  record Entry(Span span, List<String> labels, @Nullable Expr value) {}

  /** {@code record.label}, which also selects a union's constructor. */
  record Field(Span span, Expr record, String label, Span labelSpan) implements Expr {}

  /** {@code record.{ a, b }}, with the labels in the order written. */
  record Project(Span span, Expr record, List<String> labels) implements Expr {}

  record ProjectByType(Span span, Expr record, Expr type) implements Expr {}

  record Merge(Span span, Expr handlers, Expr union, @Nullable Expr type) implements Expr {}

  record ToMap(Span span, Expr record, @Nullable Expr type) implements Expr {}

  record ShowConstructor(Span span, Expr union) implements Expr {}

  record Assert(Span span, Expr type) implements Expr {}

  record With(Span span, Expr record, List<Step> path, Expr value) implements Expr {}

  /** One step of a {@link With} path. */
  sealed interface Step {
    record IntoField(String label) implements Step {}

    /** The step {@code ?}. */
    record IntoOptional() implements Step {}
  }

  /** An import; {@code hash} is its pin, as 64 lower-case hexadecimal digits. */
  record Import(Span span, ImportTarget target, @Nullable String hash, Mode mode) implements Expr {}

  /** How an import's content is read. */
  enum Mode {
    CODE,
    TEXT,
    LOCATION,
    BYTES
  }

  /**
   * An expression that is opaque to the tree around it, such as a resolved import. It sees none of
   * the tree's variables, so one copy of its type and value serves every place that holds it.
   */
  record Embedded(Span span, Payload payload) implements Expr {}

  /** What an {@link Embedded} holds. */
  interface Payload {
    /** The syntax that it stands for. */
    Expr expand();
  }
}
