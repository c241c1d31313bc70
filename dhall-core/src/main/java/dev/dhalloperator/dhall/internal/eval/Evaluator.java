package dev.dhalloperator.dhall.internal.eval;

import dev.dhalloperator.dhall.internal.limits.Budget;
import dev.dhalloperator.dhall.internal.syntax.Expr;
import dev.dhalloperator.dhall.internal.syntax.Operator;
import dev.dhalloperator.dhall.internal.syntax.Scalar;
import java.util.List;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/**
 * Evaluates syntax to values, by the standard's rules of beta-normalization. Nothing is
 * substituted: a binder extends the environment, and what is bound is computed when first needed.
 *
 * <p>The rules recurse only into syntax. Whatever the data can make longer, a call or a thunk, they
 * hand back as {@link Work}.
 */
public final class Evaluator {
  /** The environment of a closed expression. */
  public static final Environment<Lazy> EMPTY = new Environment<>();

  private Evaluator() {}

  /** Evaluates an expression that has no imports left. */
  public static Value evaluate(Expr expr) {
    return evaluate(EMPTY, expr);
  }

  public static Value evaluate(Environment<Lazy> env, Expr expr) {
    return reduce(env, expr).force();
  }

  static Work reduce(Environment<Lazy> env, Expr expr) {
    // Half of all nodes are variables, which need neither the budget nor the switch.
    return expr instanceof Expr.Var variable ? lookUp(env, variable) : applyRule(env, expr);
  }

  private static Work applyRule(Environment<Lazy> env, Expr expr) {
    Budget.current().step();
    // The cases are tried in order, so the commonest come first.
    return switch (expr) {
      case Expr.Field e -> field(reduce(env, e.record()), e.label());
      case Expr.Embedded e -> ((Opaque) e.payload()).lazyValue();
      case Expr.Application e -> call(env, e, reduce(env, e.function()));
      case Expr.RecordLiteral e -> Records.literal(e.fields().map(field -> delay(env, field)));
      case Expr.Some e -> new Value.Some(delay(env, e.value()));
      case Expr.TextLiteral e -> text(env, e, 0, new TextBuilder());
      case Expr.BuiltinName e -> Types.of(e.builtin());
      case Expr.Literal e -> new Value.Literal(e.scalar());
      case Expr.Binary e -> operator(e.operator(), operand(env, e.left()), reduce(env, e.right()));
      case Expr.Completion e ->
          operator(
              Operator.PREFER, field(reduce(env, e.schema()), "default"), reduce(env, e.record()));
      case Expr.Lambda e ->
          new Value.Lambda(e.name(), delay(env, e.domain()), closure(env, e.body()));
      case Expr.Let e -> reduce(bindAll(env, e.bindings()), e.body());
      case Expr.If e -> reduce(env, e.condition()).then(condition -> choose(env, e, condition));
      case Expr.ListLiteral e -> ListItems.delay(env, e.items());
      case Expr.EmptyList e -> new Value.EmptyList(delay(env, e.type()));
      case Expr.Merge e ->
          both(
              reduce(env, e.handlers()),
              env,
              e.union(),
              (handlers, union) -> Unions.merge(handlers, union, delayOptional(env, e.type())));
      case Expr.RecordType e ->
          new Value.RecordType(e.fields().map(type -> evaluate(env, type)), memo(e));
      case Expr.UnionType e ->
          new Value.UnionType(
              e.alternatives().map(payload -> payload.map(type -> evaluate(env, type))), memo(e));
      case Expr.Pi e ->
          new Value.Pi(e.name(), evaluate(env, e.domain()), closure(env, e.codomain()));
      case Expr.Constant e -> Types.of(e.universe());
      case Expr.Annotation e -> reduce(env, e.value());
      case Expr.With e ->
          reduce(env, e.record()).then(old -> Records.with(old, e.path(), delay(env, e.value())));
      case Expr.ToMap e ->
          reduce(env, e.record()).then(all -> Records.toMap(all, delayOptional(env, e.type())));
      case Expr.Project e -> reduce(env, e.record()).then(all -> Records.project(all, e.labels()));
      case Expr.ProjectByType e ->
          both(reduce(env, e.record()), env, e.type(), Records::projectByType);
      case Expr.ShowConstructor e -> reduce(env, e.union()).then(Unions::showConstructor);
      case Expr.Assert e -> new Value.Assert(delay(env, e.type()));
      case Expr.Var e -> lookUp(env, e);
      case Expr.Import _ -> throw new IllegalArgumentException("An import was left unresolved.");
    };
  }

  public static Value apply(Value function, Lazy argument) {
    return enter(function, argument).force();
  }

  /** As {@link #apply}, but the work is left to the caller. */
  public static Work enter(Value function, Lazy argument) {
    if (function instanceof Value.Lambda lambda) {
      return lambda.body().enter(argument);
    }
    return switch (function) {
      case Value.BuiltinCall call -> Builtins.apply(call, argument);
      case Value.Constructor(var type, var label) -> new Value.Alternative(type, label, argument);
      default -> new Value.Application(function, argument);
    };
  }

  /** {@code record.label}. */
  public static Value select(Value record, String label) {
    return Records.field(record, label).force();
  }

  /** Puts evaluation off. A name for something lazy shares it, and needs no thunk of its own. */
  public static Lazy delay(Environment<Lazy> env, Expr expr) {
    if (expr instanceof Expr.Var variable) {
      return lookUp(env, variable);
    }
    if (expr instanceof Expr.Embedded embedded) {
      return ((Opaque) embedded.payload()).lazyValue();
    }
    // A thunk would keep the whole environment alive, which in a fold is every earlier step.
    Lazy atHand = null;
    if (expr instanceof Expr.Literal literal) {
      atHand = new Value.Literal(literal.scalar());
    } else if (expr instanceof Expr.BuiltinName name) {
      atHand = Types.of(name.builtin());
    } else if (expr instanceof Expr.Field field
        && field.record() instanceof Expr.Var name
        && lookUp(env, name).known() instanceof Value.RecordLiteral record) {
      atHand = record.fields().get(field.label());
    }
    return atHand == null ? new Thunk(new Work.Evaluation(env, expr)) : atHand;
  }

  static Closure closure(Environment<Lazy> env, Expr body) {
    // Taking a further argument calls nothing, so it can be done at once.
    return body instanceof Expr.Lambda
        ? argument -> reduce(env.bind(argument), body)
        : argument -> new Work.Evaluation(env.bind(argument), body);
  }

  private static @Nullable Lazy delayOptional(Environment<Lazy> env, @Nullable Expr expr) {
    return expr == null ? null : delay(env, expr);
  }

  private static Lazy lookUp(Environment<Lazy> env, Expr.Var variable) {
    return variable.isBound()
        ? env.get(variable.slot())
        : new Value.Free(variable.name(), -1 - variable.slot());
  }

  private static Environment<Lazy> bindAll(Environment<Lazy> outer, List<Expr.Binding> bindings) {
    Budget budget = Budget.current();
    Environment<Lazy> env = outer;
    for (Expr.Binding binding : bindings) {
      budget.step();
      env = env.bind(delay(env, binding.value()));
    }
    return env;
  }

  // The three commonest rules ask for the value first, which mostly spares them a lambda.

  private static Work field(Work record, String label) {
    Value known = record.known();
    return known == null ? record.then(found -> field(found, label)) : Records.field(known, label);
  }

  private static Work call(Environment<Lazy> env, Expr.Application expr, Work function) {
    Value known = function.known();
    if (known == null) {
      return function.then(found -> call(env, expr, found));
    }
    if (known instanceof Value.BuiltinCall builtin && Builtins.needsNextAtOnce(builtin)) {
      Work argument = reduce(env, expr.argument());
      Value value = argument.known();
      return value == null
          ? argument.then(found -> Builtins.apply(builtin, found))
          : Builtins.apply(builtin, value);
    }
    Work result = enter(known, delay(env, expr.argument()));
    return Folds.isFold(known) && result instanceof Work.Sequence
        ? new Work.Sequence(result, new Machine.InFold(expr.span()))
        : result;
  }

  private static Work operator(Operator operator, Work left, Work right) {
    Value a = left.known();
    if (a == null) {
      return left.then(found -> operator(operator, found, right));
    }
    Value b = right.known();
    return b == null
        ? right.then(found -> Operators.apply(operator, a, found))
        : Operators.apply(operator, a, b);
  }

  /** A chain of operators may be very long, so it is not followed by recursion. */
  private static Work operand(Environment<Lazy> env, Expr expr) {
    return expr instanceof Expr.Binary ? new Work.Evaluation(env, expr) : reduce(env, expr);
  }

  private static Work both(
      Work first, Environment<Lazy> env, Expr second, BiFunction<Value, Value, Work> rule) {
    return first.then(one -> reduce(env, second).then(other -> rule.apply(one, other)));
  }

  private static Work choose(Environment<Lazy> env, Expr.If expr, Value condition) {
    if (condition instanceof Value.Literal(Scalar.Bool(boolean chosen))) {
      return reduce(env, chosen ? expr.yes() : expr.no());
    }
    Value yes = evaluate(env, expr.yes());
    Value no = evaluate(env, expr.no());
    if (Operators.is(yes, true) && Operators.is(no, false)) {
      return condition;
    }
    return Conversion.equivalent(yes, no) ? yes : new Value.If(condition, yes, no);
  }

  private static Work text(
      Environment<Lazy> env, Expr.TextLiteral literal, int chunk, TextBuilder text) {
    if (chunk == literal.chunks().size()) {
      return text.add(literal.suffix()).build();
    }
    Expr.Chunk next = literal.chunks().get(chunk);
    return new Work.Sequence(
        reduce(env, next.interpolated()),
        part -> text(env, literal, chunk + 1, text.add(next.prefix()).add(part)));
  }

  private static TypeMemo memo(Expr type) {
    return new TypeMemo(type.span().source().name());
  }
}
