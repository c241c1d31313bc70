package dev.dhalloperator.dhall.internal.eval;

import static dev.dhalloperator.dhall.internal.syntax.Span.NONE;

import dev.dhalloperator.dhall.internal.limits.Budget;
import dev.dhalloperator.dhall.internal.syntax.BinderScope;
import dev.dhalloperator.dhall.internal.syntax.Builtin;
import dev.dhalloperator.dhall.internal.syntax.Expr;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Reads a value back as syntax in normal form. A closed record or union type is read once, so the
 * result is a graph no larger than the value, however large it would be written out.
 */
public final class Quoter {
  /** The level of what no binder in the result binds. */
  private static final int OUTSIDE = -1;

  private static final int NO_LEVEL = Integer.MAX_VALUE;

  /** Whether closed types and outer variables are embedded as values instead of being read. */
  private final boolean embedding;

  private final Budget budget = Budget.current();
  private final BinderScope scope = new BinderScope();
  private final IdentityHashMap<Value.Variable, Integer> levels = new IdentityHashMap<>(4);
  private final IdentityHashMap<TypeMemo, Expr> closedTypes = new IdentityHashMap<>(4);
  private int lowestLevelUsed = NO_LEVEL;
  private boolean outermostUsed;
  private boolean unknownUsed;

  private Quoter(boolean embedding) {
    this.embedding = embedding;
  }

  public static Expr quote(Value value) {
    return new Quoter(false).read(value);
  }

  /** Syntax that can be checked and evaluated with no context, though it mentions variables. */
  public static Expr quoteEmbedding(Value value) {
    return new Quoter(true).read(value);
  }

  /** The closure that gives {@code body} with its argument in the place of {@code variable}. */
  public static Closure abstractOver(Value.Variable variable, Value body) {
    Quoter quoter = new Quoter(true);
    Expr syntax = quoter.under(variable, body);
    return quoter.outermostUsed ? Evaluator.closure(Evaluator.EMPTY, syntax) : _ -> body;
  }

  public static boolean mentions(Value value, Value.Variable variable) {
    Quoter quoter = new Quoter(true);
    quoter.under(variable, value);
    return quoter.outermostUsed;
  }

  public static boolean mentionsUnknownText(Value value) {
    Quoter quoter = new Quoter(true);
    quoter.read(value);
    return quoter.unknownUsed;
  }

  /** A fold from the left makes a chain as long as its list, so this takes no stack. */
  private Expr operators(Value.Binary last) {
    Deque<Value.Binary> chain = new ArrayDeque<>();
    Value first = last;
    while (first instanceof Value.Binary link) {
      chain.push(link);
      first = link.left();
    }
    Expr result = read(first);
    for (Value.Binary link : chain) {
      result = new Expr.Binary(NONE, link.operator(), result, read(link.right()));
    }
    return result;
  }

  private Expr read(Lazy lazy) {
    budget.step();
    return switch (lazy.force()) {
      case Value.BuiltinCall v -> call(v.builtin(), v.arguments());
      case Value.OptionalType v -> call(Builtin.OPTIONAL, List.of(v.element()));
      case Value.RecordType v ->
          type(v, v.memo(), () -> new Expr.RecordType(NONE, v.fields().map(this::read), List.of()));
      case Value.ListType v -> call(Builtin.LIST, List.of(v.element()));
      case Value.None v -> call(Builtin.NONE, List.of(v.element()));
      case Value.UnionType v -> type(v, v.memo(), () -> union(v));
      case Value.RecordLiteral v ->
          new Expr.RecordLiteral(NONE, v.fields().map(this::read), List.of());
      case Value.Text v -> new Expr.TextLiteral(NONE, List.of(), v.string());
      case Value.Literal v -> new Expr.Literal(NONE, v.scalar());
      case Value.Constant v -> new Expr.Constant(NONE, v.universe());
      case Value.Variable v -> variable(v);
      case Value.Free v -> outside(v, v.name(), v.index());
      case Value.Unknown v -> unknown(v);
      case Value.Pi v ->
          new Expr.Pi(NONE, v.name(), read(v.domain()), body(v.name(), v.domain(), v.codomain()));
      case Value.Lambda v ->
          new Expr.Lambda(NONE, v.name(), read(v.domain()), body(v.name(), v.domain(), v.body()));
      case Value.Some v -> new Expr.Some(NONE, read(v.value()));
      case Value.EmptyList v -> new Expr.EmptyList(NONE, read(v.type()));
      case Value.ListLiteral v -> new Expr.ListLiteral(NONE, readAll(v.items()));
      case Value.Constructor v -> field(v.type(), v.label());
      case Value.Alternative v -> alternative(v);
      case Value.Interpolation v -> interpolation(v);
      case Value.Assert v -> new Expr.Assert(NONE, read(v.type()));
      case Value.Application v ->
          new Expr.Application(NONE, read(v.function()), read(v.argument()));
      case Value.If v -> new Expr.If(NONE, read(v.condition()), read(v.yes()), read(v.no()));
      case Value.Binary v -> operators(v);
      case Value.Field v -> field(v.record(), v.label());
      case Value.Project v -> new Expr.Project(NONE, read(v.record()), v.labels());
      case Value.ProjectByType v -> new Expr.ProjectByType(NONE, read(v.record()), read(v.type()));
      case Value.Merge v ->
          new Expr.Merge(NONE, read(v.handlers()), read(v.union()), readOptional(v.type()));
      case Value.ToMap v -> new Expr.ToMap(NONE, read(v.record()), readOptional(v.type()));
      case Value.ShowConstructor v -> new Expr.ShowConstructor(NONE, read(v.union()));
      case Value.With v -> new Expr.With(NONE, read(v.record()), v.path(), read(v.value()));
    };
  }

  private @Nullable Expr readOptional(@Nullable Lazy lazy) {
    return lazy == null ? null : read(lazy);
  }

  private List<Expr> readAll(List<Lazy> items) {
    List<Expr> read = new ArrayList<>(items.size());
    for (Lazy item : items) {
      read.add(read(item));
    }
    return read;
  }

  private Expr type(Value type, TypeMemo memo, Supplier<Expr> structure) {
    if (memo.isKnownClosed()) {
      Expr known = embedding ? embedded(type) : closedTypes.get(memo);
      if (known != null) {
        return known;
      }
    }
    int usedBefore = lowestLevelUsed;
    lowestLevelUsed = NO_LEVEL;
    Expr syntax = structure.get();
    if (lowestLevelUsed >= scope.depth()) {
      memo.noteClosed();
      syntax = embedding ? embedded(type) : syntax;
      closedTypes.put(memo, syntax);
    }
    lowestLevelUsed = Math.min(lowestLevelUsed, usedBefore);
    return syntax;
  }

  private Expr union(Value.UnionType union) {
    return new Expr.UnionType(NONE, union.alternatives().map(a -> a.map(this::read)), List.of());
  }

  private Expr body(String name, Lazy domain, Closure closure) {
    Value.Variable fresh = new Value.Variable(name, domain);
    return under(fresh, closure.apply(fresh));
  }

  private Expr under(Value.Variable variable, Value body) {
    levels.put(variable, scope.depth());
    scope.push(variable.name());
    Expr syntax = read(body);
    scope.pop(1);
    levels.remove(variable);
    return syntax;
  }

  private Expr variable(Value.Variable variable) {
    Integer level = levels.get(variable);
    if (level == null) {
      return outside(variable, variable.name(), 0);
    }
    lowestLevelUsed = Math.min(lowestLevelUsed, level);
    outermostUsed |= level == 0;
    return scope.bound(level);
  }

  private Expr unknown(Value.Unknown unknown) {
    unknownUsed = true;
    return outside(unknown, unknown.name(), 0);
  }

  private Expr outside(Value variable, String name, int index) {
    lowestLevelUsed = OUTSIDE;
    return embedding ? embedded(variable) : scope.free(name, index);
  }

  private static Expr embedded(Value value) {
    return new Expr.Embedded(NONE, new Known(value));
  }

  private Expr call(Builtin builtin, List<Lazy> arguments) {
    Expr call = new Expr.BuiltinName(NONE, builtin);
    for (Lazy argument : arguments) {
      call = new Expr.Application(NONE, call, read(argument));
    }
    return call;
  }

  private Expr field(Value record, String label) {
    return new Expr.Field(NONE, read(record), label, NONE);
  }

  private Expr alternative(Value.Alternative alternative) {
    Expr constructor = field(alternative.type(), alternative.label());
    Lazy payload = alternative.payload();
    return payload == null ? constructor : new Expr.Application(NONE, constructor, read(payload));
  }

  private Expr interpolation(Value.Interpolation text) {
    List<Expr.Chunk> chunks = new ArrayList<>();
    for (Value.Chunk chunk : text.chunks()) {
      chunks.add(new Expr.Chunk(chunk.prefix(), read(chunk.stuck())));
    }
    return new Expr.TextLiteral(NONE, chunks, text.suffix());
  }
}
