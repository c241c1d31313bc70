package dev.dhalloperator.dhall.internal.trace;

import dev.dhalloperator.dhall.internal.eval.Closure;
import dev.dhalloperator.dhall.internal.eval.Evaluator;
import dev.dhalloperator.dhall.internal.eval.Known;
import dev.dhalloperator.dhall.internal.eval.Lazy;
import dev.dhalloperator.dhall.internal.eval.Operators;
import dev.dhalloperator.dhall.internal.eval.Types;
import dev.dhalloperator.dhall.internal.eval.Value;
import dev.dhalloperator.dhall.internal.eval.Work;
import dev.dhalloperator.dhall.internal.limits.Budget;
import dev.dhalloperator.dhall.internal.syntax.Children;
import dev.dhalloperator.dhall.internal.syntax.Expr;
import dev.dhalloperator.dhall.internal.syntax.Fields;
import dev.dhalloperator.dhall.internal.syntax.Operator;
import dev.dhalloperator.dhall.internal.syntax.Span;
import dev.dhalloperator.dhall.internal.trace.Trails.Label;
import dev.dhalloperator.dhall.internal.trace.Trails.Making;
import dev.dhalloperator.dhall.internal.trace.Trails.Trail;
import dev.dhalloperator.dhall.internal.typecheck.FieldSites;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.UnaryOperator;

/**
 * Puts probes into the syntax of one source. A probe is a function that gives what the expression
 * under it would have given, and notes that in the trails. It binds no variable and forces nothing
 * early, so the source means what it meant. The result is evaluated, but never type-checked.
 *
 * @param imports gives the value to use for one of the source's imports
 */
record Probes(Trails trails, Function<Expr.Embedded, Work> imports) {
  Expr into(Expr expr) {
    Budget.current().step();
    return switch (expr) {
      case Expr.Var _,
          Expr.Constant _,
          Expr.BuiltinName _,
          Expr.Pi _,
          Expr.RecordType _,
          Expr.UnionType _,
          Expr.Assert _ ->
          expr;
      case Expr.Let _, Expr.If _, Expr.Annotation _, Expr.Lambda _ -> inside(expr);
      case Expr.Embedded e -> probe(e, _ -> imports.apply(e).then(value -> written(value, e)));
      case Expr.Application e -> call(e);
      case Expr.Field e -> selection(e);
      case Expr.RecordLiteral e -> noting(record(e));
      case Expr.With e -> noting(update(e));
      case Expr.ToMap e -> after(inside(e), entries -> written(withProbedKeys(entries), e));
      case Expr.Completion e -> completion(e);
      case Expr.TextLiteral e when !e.chunks().isEmpty() -> join(e.span(), textsOf(e));
      case Expr.Binary e when e.operator() == Operator.TEXT_APPEND -> join(e.span(), textsOf(e));
      default -> noting(inside(expr));
    };
  }

  private Expr inside(Expr expr) {
    return Children.map(expr, this::into);
  }

  private Expr noting(Expr expr) {
    return after(expr, value -> written(value, expr));
  }

  private Value written(Value value, Expr expr) {
    return trails.seen(value, expr.span(), Making.WRITTEN);
  }

  /**
   * {@code schema::{=}} is the schema's own default, but it is here that its fields are lacking.
   */
  private Expr completion(Expr.Completion completion) {
    var trail = new Trail(completion.span(), Making.WRITTEN, null);
    return after(inside(completion), value -> trails.claimed(value, trail));
  }

  private Expr record(Expr.RecordLiteral record) {
    Map<String, Span> labels = new HashMap<>();
    record.written().forEach(entry -> labels.putIfAbsent(entry.labels().getFirst(), entry.span()));
    return new Expr.RecordLiteral(
        record.span(),
        record
            .fields()
            .map((name, value) -> field(name, labels.getOrDefault(name, value.span()), value)),
        record.written());
  }

  private Expr update(Expr.With with) {
    Expr value =
        with.path().getLast() instanceof Expr.Step.IntoField(String name)
            ? field(name, FieldSites.clause(with), with.value())
            : into(with.value());
    return new Expr.With(with.span(), into(with.record()), with.path(), value);
  }

  private Expr field(String name, Span at, Expr value) {
    var label = new Label(name, at);
    return after(into(value), found -> trails.labelled(found, value.span(), label));
  }

  private Value withProbedKeys(Value map) {
    return map instanceof Value.ListLiteral entries
        ? Value.list(entries.items().stream().map(this::withProbedKey).toList(), Types.TYPE)
        : map;
  }

  /** The key that {@code toMap} makes of a label was written where that label was. */
  private Value withProbedKey(Lazy entry) {
    Fields<Lazy> fields = ((Value.RecordLiteral) entry.force()).fields();
    Value key = fields.value(0).force();
    Lazy value = fields.value(1);
    Expr probed =
        after(
            new Expr.Embedded(Span.NONE, new Known(key)),
            _ -> {
              Label label = trails.labelOf(value.force(), Pieces.textOf(key));
              return label == null ? key : trails.seen(key, label.span(), Making.WRITTEN);
            });
    return new Value.RecordLiteral(
        fields.withValues(Evaluator.delay(Evaluator.EMPTY, probed), value));
  }

  /** A field of what a library returned was made from the same arguments as the whole. */
  private Expr selection(Expr.Field field) {
    return after(
        into(field.record()),
        record -> {
          Trail whole = trails.of(record);
          Making making = whole == null ? Making.WRITTEN : whole.making();
          return trails.seen(Evaluator.select(record, field.label()), field.span(), making);
        });
  }

  private Expr call(Expr.Application call) {
    List<Expr> backwards = new ArrayList<>();
    Expr function = call;
    while (function instanceof Expr.Application applied) {
      backwards.add(applied.argument());
      function = applied.function();
    }
    backwards.add(function);
    return onAll(
        call.span(),
        backwards.reversed(),
        operands -> {
          List<Lazy> arguments = operands.subList(1, operands.size());
          Work result = operands.getFirst();
          for (Lazy argument : arguments) {
            result = result.then(known -> Evaluator.enter(known, argument));
          }
          return result.then(made -> trails.seen(made, call.span(), new Making.Called(arguments)));
        });
  }

  private Expr join(Span span, List<Expr> texts) {
    return onAll(
        span,
        texts,
        operands -> {
          Work result = operands.getFirst();
          for (Lazy next : operands.subList(1, operands.size())) {
            result =
                result.then(
                    left -> next.then(right -> Operators.apply(Operator.TEXT_APPEND, left, right)));
          }
          return result.then(text -> trails.seen(text, span, new Making.Joined(operands)));
        });
  }

  private static List<Expr> textsOf(Expr.TextLiteral template) {
    List<Expr> texts = new ArrayList<>();
    for (Expr.Chunk chunk : template.chunks()) {
      texts.add(new Expr.TextLiteral(template.span(), List.of(), chunk.prefix()));
      texts.add(chunk.interpolated());
    }
    texts.add(new Expr.TextLiteral(template.span(), List.of(), template.suffix()));
    return texts;
  }

  private static List<Expr> textsOf(Expr.Binary last) {
    List<Expr> backwards = new ArrayList<>();
    Expr first = last;
    while (first instanceof Expr.Binary link && link.operator() == Operator.TEXT_APPEND) {
      backwards.add(link.right());
      first = link.left();
    }
    backwards.add(first);
    return backwards.reversed();
  }

  /** A probe that is handed its operands unevaluated. A list carries them, whatever their types. */
  private Expr onAll(Span span, List<Expr> operands, Function<List<Lazy>, Work> rule) {
    return probe(
        new Expr.ListLiteral(span, operands.stream().map(this::into).toList()),
        list -> list.then(all -> rule.apply(((Value.ListLiteral) all).items())));
  }

  private static Expr after(Expr expr, UnaryOperator<Value> note) {
    return probe(expr, lazy -> lazy.then(note::apply));
  }

  private static Expr probe(Expr operand, Closure body) {
    var function = new Known(new Value.Lambda("_", Types.TYPE, body));
    return new Expr.Application(operand.span(), new Expr.Embedded(Span.NONE, function), operand);
  }
}
