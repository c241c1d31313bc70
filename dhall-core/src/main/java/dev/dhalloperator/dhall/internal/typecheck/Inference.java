package dev.dhalloperator.dhall.internal.typecheck;

import dev.dhalloperator.dhall.ValuePath;
import dev.dhalloperator.dhall.internal.eval.Checked;
import dev.dhalloperator.dhall.internal.eval.Conversion;
import dev.dhalloperator.dhall.internal.eval.Known;
import dev.dhalloperator.dhall.internal.eval.Opaque;
import dev.dhalloperator.dhall.internal.eval.Quoter;
import dev.dhalloperator.dhall.internal.eval.Shared;
import dev.dhalloperator.dhall.internal.eval.Types;
import dev.dhalloperator.dhall.internal.eval.Value;
import dev.dhalloperator.dhall.internal.limits.Budget;
import dev.dhalloperator.dhall.internal.syntax.Expr;
import dev.dhalloperator.dhall.internal.syntax.Operator;
import dev.dhalloperator.dhall.internal.syntax.Span;
import dev.dhalloperator.dhall.internal.syntax.Universe;
import dev.dhalloperator.dhall.internal.typecheck.TypeFault.Holder;
import dev.dhalloperator.dhall.internal.typecheck.TypeFault.Role;
import dev.dhalloperator.dhall.internal.typecheck.TypeFault.Shape;
import java.util.List;

/** Infers the type of an expression, as a value. Nothing is evaluated before it is checked. */
final class Inference {
  private Inference() {}

  static Value infer(Context context, Expr expr) {
    Budget.current().step();
    // The cases are tried in order, so the commonest come first.
    return switch (expr) {
      case Expr.Embedded e -> embedded((Opaque) e.payload());
      case Expr.Var e -> variable(context, e);
      case Expr.BuiltinName e -> BuiltinTypes.of(e.builtin());
      case Expr.Application e -> application(context, e);
      case Expr.Field e -> RecordRules.field(context, e);
      case Expr.RecordLiteral e -> RecordRules.literal(context, e);
      case Expr.RecordType e -> RecordRules.type(context, e);
      case Expr.TextLiteral e -> text(context, e);
      case Expr.Some e -> new Value.OptionalType(term(context, e.value(), Holder.OPTIONAL));
      case Expr.Literal e -> Types.of(e.scalar().type());
      case Expr.Completion e -> RecordRules.completion(context, e);
      case Expr.Binary e -> OperatorRules.infer(context, e);
      case Expr.Lambda e -> lambda(context, e);
      case Expr.Pi e -> pi(context, e);
      case Expr.Let e -> infer(bindAll(context, e.bindings()), e.body());
      case Expr.ListLiteral e -> list(context, e.items());
      case Expr.EmptyList e -> emptyList(context, e);
      case Expr.Constant e -> constant(context, e);
      case Expr.Annotation e -> annotated(context, e.value(), e.type());
      case Expr.If e -> branches(context, e);
      case Expr.UnionType e -> UnionRules.type(context, e);
      case Expr.Merge e -> UnionRules.merge(context, e);
      case Expr.ShowConstructor e -> UnionRules.showConstructor(context, e);
      case Expr.Project e -> RecordRules.project(context, e);
      case Expr.ProjectByType e -> RecordRules.projectByType(context, e);
      case Expr.ToMap e -> RecordRules.toMap(context, e);
      case Expr.With e -> RecordRules.with(context, e);
      case Expr.Assert e -> assertion(context, e);
      case Expr.Import _ -> throw new IllegalArgumentException("An import was left unresolved.");
    };
  }

  /** Infers the type of {@code expr}, which must be equivalent to {@code expected}. */
  static Value expect(Context context, Expr expr, Value expected, Role role) {
    Value found = infer(context, expr);
    requireEquivalent(context, expr, role, expected, found);
    return found;
  }

  static void requireEquivalent(
      Context context, Expr expr, Role role, Value expected, Value found) {
    if (!Conversion.equivalent(expected, found)) {
      throw Blame.mismatch(context, expr, role, expected, found);
    }
  }

  /** Checks that {@code expr} is a type, a kind or a sort, and says which. */
  static Universe universe(Context context, Expr expr) {
    return requireUniverse(context, expr, infer(context, expr));
  }

  static Universe requireUniverse(Context context, Expr expr, Value type) {
    if (type instanceof Value.Constant(var universe)) {
      return universe;
    }
    throw wrongShape(context, expr, Shape.TYPE, type);
  }

  /** Checks that {@code expr} is a type, a kind or a sort, and evaluates it. */
  static Value type(Context context, Expr expr) {
    universe(context, expr);
    return context.evaluate(expr);
  }

  /** Infers a type that has a type itself, as all but {@code Sort} have. */
  static Value typed(Context context, Expr expr) {
    Value type = infer(context, expr);
    if (type instanceof Value.Constant(var universe) && universe == Universe.SORT) {
      throw context.fail(new TypeFault.Untyped(expr.span()));
    }
    return type;
  }

  /** Infers the type of an expression that must be a term, not a type. */
  static Value term(Context context, Expr expr, Holder holder) {
    return requireTerm(context, expr.span(), infer(context, expr), holder);
  }

  static Value requireTerm(Context context, Span at, Value type, Holder holder) {
    if (Universes.of(type) != Universe.TYPE) {
      throw context.fail(new TypeFault.NotATerm(at, holder, type));
    }
    return type;
  }

  static TypeFailure wrongShape(Context context, Expr expr, Shape expected, Value found) {
    Span at = expr instanceof Expr.With with ? FieldSites.clause(with) : expr.span();
    return context.fail(new TypeFault.WrongShape(at, expr, expected, found));
  }

  private static Value embedded(Opaque payload) {
    return switch (payload) {
      case Checked checked -> checked.type();
      case Shared shared -> sharedType(shared);
      case Known(var value) -> Universes.typeOfKnown(value);
    };
  }

  private static Value sharedType(Shared shared) {
    Value type = shared.type();
    if (type == null) {
      type = infer(Context.EMPTY, shared.expand());
      shared.noteType(type);
    }
    return type;
  }

  private static Value variable(Context context, Expr.Var variable) {
    Context.Binder binder = context.find(variable);
    if (binder != null) {
      return binder.type();
    }
    throw context.fail(
        new TypeFault.UnboundVariable(variable.span(), variable.name(), variable.index()));
  }

  private static Value constant(Context context, Expr.Constant constant) {
    Universe above = Universes.above(constant.universe());
    if (above != null) {
      return Types.of(above);
    }
    throw context.fail(new TypeFault.Untyped(constant.span()));
  }

  private static Value application(Context context, Expr.Application application) {
    Value function = infer(context, application.function());
    if (!(function instanceof Value.Pi(_, var domain, var codomain))) {
      throw wrongShape(context, application.function(), Shape.FUNCTION, function);
    }
    Value argument = infer(context, application.argument());
    if (!Conversion.equivalent(domain, argument)) {
      UnionRules.rejectWrongAlternative(context, application.function(), domain, argument);
      throw Blame.mismatch(context, application.argument(), Role.ARGUMENT, domain, argument);
    }
    return codomain.apply(context.delay(application.argument()));
  }

  private static Value lambda(Context context, Expr.Lambda lambda) {
    Value domain = type(context, lambda.domain());
    Value.Variable parameter = new Value.Variable(lambda.name(), domain);
    Value result = typed(context.assume(parameter), lambda.body());
    return new Value.Pi(lambda.name(), domain, Quoter.abstractOver(parameter, result));
  }

  private static Value pi(Context context, Expr.Pi pi) {
    Universe input = universe(context, pi.domain());
    Context inner = context.assume(new Value.Variable(pi.name(), context.delay(pi.domain())));
    return Types.of(Universes.ofFunction(input, universe(inner, pi.codomain())));
  }

  private static Context bindAll(Context outer, List<Expr.Binding> bindings) {
    Context context = outer;
    try {
      for (Expr.Binding binding : bindings) {
        Expr value = binding.value();
        Value type =
            binding.type() != null
                ? expect(context, value, type(context, binding.type()), Role.ANNOTATED)
                : infer(context, value);
        context = context.define(binding.name(), type, value);
      }
    } catch (TypeFailure failure) {
      throw failure.withCompletePaths();
    }
    return context;
  }

  private static Value annotated(Context context, Expr value, Expr annotation) {
    boolean isSort = annotation instanceof Expr.Constant(_, var u) && u == Universe.SORT;
    Value expected = isSort ? Types.of(Universe.SORT) : type(context, annotation);
    return expect(context, value, expected, Role.ANNOTATED);
  }

  private static Value branches(Context context, Expr.If expr) {
    expect(context, expr.condition(), Types.BOOL, Role.CONDITION);
    Value type = typed(context, expr.yes());
    expect(context, expr.no(), type, Role.ELSE_BRANCH);
    return type;
  }

  private static Value text(Context context, Expr.TextLiteral text) {
    for (Expr.Chunk chunk : text.chunks()) {
      Expr root = chunk.interpolated();
      while (root instanceof Expr.Field field) {
        root = field.record();
      }
      if (root instanceof Expr.Var name
          && !name.isBound()
          && name.index() == 0
          && text.span().isKnown()) {
        boolean multiLine = text.span().text().startsWith("''");
        String written = chunk.interpolated().span().text();
        throw context.fail(
            new TypeFault.UnboundInText(name.span(), name.name(), written, multiLine));
      }
      expect(context, chunk.interpolated(), Types.TEXT, Role.INTERPOLATION);
    }
    return Types.TEXT;
  }

  private static Value list(Context context, List<Expr> items) {
    int index = 0;
    try {
      Value element = term(context, items.getFirst(), Holder.LIST);
      for (index = 1; index < items.size(); index++) {
        expect(context, items.get(index), element, Role.LIST_ITEM);
      }
      return new Value.ListType(element);
    } catch (TypeFailure failure) {
      throw failure.inside(new ValuePath.Item(index));
    }
  }

  private static Value emptyList(Context context, Expr.EmptyList list) {
    Value type = type(context, list.type());
    if (type instanceof Value.ListType) {
      return type;
    }
    throw wrongShape(context, list.type(), Shape.LIST_TYPE, type);
  }

  private static Value assertion(Context context, Expr.Assert assertion) {
    Value kind = infer(context, assertion.type());
    Value type = kind instanceof Value.Constant ? context.evaluate(assertion.type()) : kind;
    if (!(kind instanceof Value.Constant
        && type instanceof Value.Binary(var operator, var left, var right)
        && operator == Operator.EQUIVALENT)) {
      throw wrongShape(context, assertion.type(), Shape.EQUIVALENCE, type);
    }
    if (!Conversion.equivalent(left, right)) {
      throw context.fail(new TypeFault.FailedAssertion(assertion.type().span(), left, right));
    }
    return type;
  }
}
