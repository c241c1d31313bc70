package dev.dhalloperator.dhall.internal.binary;

import dev.dhalloperator.dhall.internal.eval.Shared;
import dev.dhalloperator.dhall.internal.limits.Budget;
import dev.dhalloperator.dhall.internal.parser.Lexicon;
import dev.dhalloperator.dhall.internal.syntax.BinderScope;
import dev.dhalloperator.dhall.internal.syntax.Builtin;
import dev.dhalloperator.dhall.internal.syntax.DhallSource;
import dev.dhalloperator.dhall.internal.syntax.Expr;
import dev.dhalloperator.dhall.internal.syntax.Expr.*;
import dev.dhalloperator.dhall.internal.syntax.Fields;
import dev.dhalloperator.dhall.internal.syntax.Scalar;
import dev.dhalloperator.dhall.internal.syntax.Span;
import dev.dhalloperator.dhall.internal.syntax.Universe;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Reads expressions from the standard's binary form. */
public final class Decoder {
  private static final int FREE = -1;
  private static final int NO_LEVEL = Integer.MAX_VALUE;

  private final Budget budget = Budget.current();
  private final BinderScope scope = new BinderScope();
  private final CborReader in;
  private final Span span;
  private final @Nullable SeenItems seen;
  private int lowestLevelUsed = NO_LEVEL;

  private Decoder(byte[] bytes, Span span, @Nullable SeenItems seen) {
    this.in = new CborReader(bytes);
    this.span = span;
    this.seen = seen;
  }

  /** Decodes to a plain tree. */
  public static Expr decode(byte[] bytes) {
    return new Decoder(bytes, Span.NONE, null).whole();
  }

  /**
   * Decodes a cache entry, so that equal closed parts are one {@link Shared} node.
   *
   * @param origin the import that the entry stands for, which diagnostics name
   */
  public static Expr decodeShared(byte[] bytes, String origin) {
    Span nowhere = new Span(new DhallSource(origin, ""), -1, -1);
    return new Decoder(bytes, nowhere, new SeenItems(bytes)).whole();
  }

  private Expr whole() {
    Expr expr = expr();
    in.requireEnd();
    return expr;
  }

  private Expr expr() {
    budget.step();
    return switch (in.peekType()) {
      case MajorType.ARRAY -> seen == null ? array() : sharedArray(seen);
      case MajorType.TEXT -> builtin(in.text());
      case MajorType.SIMPLE ->
          new Literal(span, in.isBool() ? new Scalar.Bool(in.bool()) : new Scalar.Real(in.real()));
      default -> variable("_");
    };
  }

  private @Nullable Expr exprOrNull() {
    return in.takeNull() ? null : expr();
  }

  private Expr sharedArray(SeenItems seen) {
    int start = in.position();
    SeenItems.Item item = seen.find(start);
    if (item != null) {
      in.skip(item.length());
      return item.expr();
    }
    int usedBefore = lowestLevelUsed;
    lowestLevelUsed = NO_LEVEL;
    Expr expr = array();
    if (lowestLevelUsed >= scope.depth()) {
      expr = new Embedded(span, new Shared(expr));
      seen.add(new SeenItems.Item(start, in.position() - start, expr));
    }
    lowestLevelUsed = Math.min(lowestLevelUsed, usedBefore);
    return expr;
  }

  private Expr array() {
    int parts = in.array() - 1;
    in.require(parts > 0, "an array is too short");
    if (in.peekType() == MajorType.TEXT) {
      count(parts == 1);
      return variable(explicitName());
    }
    int code = in.upTo(Integer.MAX_VALUE);
    count(hasParts(code, parts));
    return switch (code) {
      case BinaryCodes.APPLICATION -> application(parts);
      case BinaryCodes.LAMBDA, BinaryCodes.PI -> binder(code, parts == 3 ? explicitName() : "_");
      case BinaryCodes.OPERATOR -> operator(in.upTo(BinaryCodes.COMPLETION_OPERATOR));
      case BinaryCodes.LIST ->
          parts == 1 ? emptyList() : new ListLiteral(span, afterNull(parts - 1));
      case BinaryCodes.EMPTY_LIST -> new EmptyList(span, expr());
      case BinaryCodes.SOME -> new Some(span, afterNull(1).getFirst());
      case BinaryCodes.MERGE -> new Merge(span, expr(), expr(), parts == 3 ? expr() : null);
      case BinaryCodes.TO_MAP -> new ToMap(span, expr(), parts == 2 ? expr() : null);
      case BinaryCodes.RECORD_TYPE -> new RecordType(span, fields(this::expr), List.of());
      case BinaryCodes.RECORD_LITERAL -> record(fields(this::expr));
      case BinaryCodes.UNION_TYPE ->
          new UnionType(span, fields(() -> Optional.ofNullable(exprOrNull())), List.of());
      case BinaryCodes.FIELD -> new Field(span, expr(), label(), span);
      case BinaryCodes.PROJECT -> projection(expr(), parts - 1);
      case BinaryCodes.IF -> new If(span, expr(), expr(), expr());
      case BinaryCodes.TEXT -> text(parts / 2);
      case BinaryCodes.ASSERT -> new Assert(span, expr());
      case BinaryCodes.LET -> let(parts / 3);
      case BinaryCodes.ANNOTATION -> new Annotation(span, expr(), expr());
      case BinaryCodes.WITH -> new With(span, expr(), path(), expr());
      case BinaryCodes.SHOW_CONSTRUCTOR -> new ShowConstructor(span, expr());
      case BinaryCodes.IMPORT -> new LeafDecoder(in).importOf(span, parts, this::exprOrNull);
      default -> new Literal(span, new LeafDecoder(in).scalar(code));
    };
  }

  /** Whether the form with this code can have so many items after the code. */
  private boolean hasParts(int code, int parts) {
    return switch (code) {
      case BinaryCodes.LIST, BinaryCodes.PROJECT -> true;
      case BinaryCodes.EMPTY_LIST,
          BinaryCodes.RECORD_TYPE,
          BinaryCodes.RECORD_LITERAL,
          BinaryCodes.UNION_TYPE ->
          parts == 1;
      case BinaryCodes.NATURAL, BinaryCodes.INTEGER, BinaryCodes.BYTES -> parts == 1;
      case BinaryCodes.ASSERT, BinaryCodes.SHOW_CONSTRUCTOR -> parts == 1;
      case BinaryCodes.SOME, BinaryCodes.FIELD, BinaryCodes.ANNOTATION -> parts == 2;
      case BinaryCodes.OPERATOR, BinaryCodes.IF, BinaryCodes.WITH -> parts == 3;
      case BinaryCodes.DATE, BinaryCodes.TIME, BinaryCodes.TIME_ZONE -> parts == 3;
      case BinaryCodes.TO_MAP -> parts <= 2;
      case BinaryCodes.LAMBDA, BinaryCodes.PI, BinaryCodes.MERGE -> parts == 2 || parts == 3;
      case BinaryCodes.APPLICATION -> parts >= 2;
      case BinaryCodes.IMPORT -> parts >= 3;
      case BinaryCodes.TEXT -> parts % 2 == 1;
      case BinaryCodes.LET -> parts > 1 && parts % 3 == 1;
      default -> throw in.malformed("an unknown kind of expression");
    };
  }

  private void count(boolean right) {
    in.require(right, "an array has the wrong number of items");
  }

  private Expr builtin(String name) {
    Builtin builtin = Builtin.named(name);
    if (builtin != null) {
      return new BuiltinName(span, builtin);
    }
    for (Universe universe : Universe.values()) {
      if (universe.spelling().equals(name)) {
        return new Constant(span, universe);
      }
    }
    throw in.malformed("an unknown built-in");
  }

  private String label() {
    String label = in.text().intern();
    in.require(isCacheEntry() || Lexicon.isLabel(label), "a label has a character that none may");
    return label;
  }

  private String chunk() {
    String text = in.text();
    in.require(
        isCacheEntry() || text.codePoints().allMatch(Lexicon::isAllowed),
        "a text has a character that Dhall forbids");
    return text;
  }

  /** An entry is never printed, and may hold what no source could, such as any file's text. */
  private boolean isCacheEntry() {
    return seen != null;
  }

  private Expr record(Fields<Expr> fields) {
    in.require(fields.repeatedLabel() == null, "a record has a field twice");
    return new RecordLiteral(span, fields, List.of());
  }

  private String explicitName() {
    String name = label();
    in.require(!name.equals("_"), "the name _ is spelt out");
    return name;
  }

  private Expr variable(String name) {
    Var variable = scope.variable(span, name, in.upTo(Integer.MAX_VALUE));
    int level = variable.isBound() ? scope.depth() - 1 - variable.slot() : FREE;
    lowestLevelUsed = Math.min(lowestLevelUsed, level);
    return variable;
  }

  private Expr application(int parts) {
    Expr applied = expr();
    for (int i = 1; i < parts; i++) {
      applied = new Application(span, applied, expr());
    }
    return applied;
  }

  private Expr binder(int code, String name) {
    Expr domain = expr();
    scope.push(name);
    Expr body = expr();
    scope.pop(1);
    return code == BinaryCodes.PI
        ? new Pi(span, name, domain, body)
        : new Lambda(span, name, domain, body);
  }

  private Expr operator(int code) {
    return code == BinaryCodes.COMPLETION_OPERATOR
        ? new Completion(span, expr(), expr())
        : new Binary(span, BinaryCodes.OPERATORS.get(code), expr(), expr());
  }

  private Expr emptyList() {
    return new EmptyList(span, new Application(span, new BuiltinName(span, Builtin.LIST), expr()));
  }

  private List<Expr> afterNull(int count) {
    in.require(in.takeNull(), "expected null");
    return repeat(count, this::expr);
  }

  private static <T> List<T> repeat(int count, Supplier<T> read) {
    List<T> items = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      items.add(read.get());
    }
    return items;
  }

  private <T> Fields<T> fields(Supplier<T> value) {
    Fields.Builder<T> fields = new Fields.Builder<>();
    for (int left = in.map(); left > 0; left--) {
      fields.add(label(), value.get());
    }
    return fields.build();
  }

  private Expr projection(Expr record, int parts) {
    if (parts == 1 && in.peekType() == MajorType.ARRAY) {
      count(in.array() == 1);
      return new ProjectByType(span, record, expr());
    }
    return new Project(span, record, repeat(parts, this::label));
  }

  private Expr text(int interpolations) {
    return new TextLiteral(span, repeat(interpolations, () -> new Chunk(chunk(), expr())), chunk());
  }

  private Expr let(int count) {
    Expr let = new Let(span, repeat(count, this::binding), expr());
    scope.pop(count);
    return let;
  }

  private Binding binding() {
    Binding binding = new Binding(span, label(), exprOrNull(), expr());
    scope.push(binding.name());
    return binding;
  }

  private List<Step> path() {
    int length = in.array();
    count(length > 0);
    return repeat(length, this::step);
  }

  private Step step() {
    if (in.peekType() == MajorType.TEXT) {
      return new Step.IntoField(label());
    }
    in.require(in.integer().signum() == 0, "an unknown step of a path");
    return new Step.IntoOptional();
  }
}
