package dev.dhalloperator.dhall.internal.typecheck;

import dev.dhalloperator.dhall.internal.eval.Conversion;
import dev.dhalloperator.dhall.internal.eval.Quoter;
import dev.dhalloperator.dhall.internal.eval.Types;
import dev.dhalloperator.dhall.internal.eval.Value;
import dev.dhalloperator.dhall.internal.eval.Value.UnionType;
import dev.dhalloperator.dhall.internal.syntax.Expr;
import dev.dhalloperator.dhall.internal.syntax.Fields;
import dev.dhalloperator.dhall.internal.syntax.Span;
import dev.dhalloperator.dhall.internal.syntax.Universe;
import dev.dhalloperator.dhall.internal.typecheck.TypeFault.Holder;
import dev.dhalloperator.dhall.internal.typecheck.TypeFault.Role;
import dev.dhalloperator.dhall.internal.typecheck.TypeFault.Shape;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The types of unions, their constructors and {@code merge}. */
final class UnionRules {
  private UnionRules() {}

  static Value type(Context context, Expr.UnionType type) {
    RecordRules.requireDistinct(context, type, type.alternatives());
    Universe highest = Universe.TYPE;
    for (Optional<Expr> payload : type.alternatives().values()) {
      if (payload.isPresent()) {
        highest = highest.max(Inference.universe(context, payload.get()));
      }
    }
    return Types.of(highest);
  }

  static Value constructor(Context context, UnionType union, Expr.Field field) {
    if (!union.alternatives().has(field.label())) {
      throw context.fail(new TypeFault.UnknownAlternative(field.labelSpan(), field.label(), union));
    }
    Value payload = payload(union, field.label());
    return payload == null ? union : new Value.Pi(field.label(), payload, _ -> union);
  }

  private static @Nullable Value payload(UnionType union, String label) {
    return Objects.requireNonNull(union.alternatives().get(label)).orElse(null);
  }

  /** When an argument fits a sibling of the constructor that it was given to, blames the latter. */
  static void rejectWrongAlternative(Context context, Expr function, Value expected, Value found) {
    if (function instanceof Expr.Field field
        && context.evaluate(field) instanceof Value.Constructor(var union, var label)) {
      Fields<Optional<Value>> alternatives = union.alternatives();
      List<String> fitting =
          IntStream.range(0, alternatives.size())
              .filter(i -> Conversion.equivalent(alternatives.value(i).orElse(null), found))
              .mapToObj(alternatives::label)
              .toList();
      if (!fitting.isEmpty()) {
        throw context.fail(
            new TypeFault.WrongAlternative(field.labelSpan(), label, fitting, expected, found));
      }
    }
  }

  static Value showConstructor(Context context, Expr.ShowConstructor show) {
    union(context, show.union());
    return Types.TEXT;
  }

  /** Infers the type of what must be a union, or an Optional, which is one in all but name. */
  private static UnionType union(Context context, Expr expr) {
    Value type = Inference.infer(context, expr);
    if (type instanceof Value.OptionalType(var element)) {
      return new UnionType(Fields.of("Some", Optional.of(element)).with("None", Optional.empty()));
    }
    if (type instanceof UnionType union) {
      return union;
    }
    throw Inference.wrongShape(context, expr, Shape.UNION, type);
  }

  static Value merge(Context context, Expr.Merge merge) {
    Fields<Value> handlers = RecordRules.record(context, merge.handlers()).fields();
    UnionType union = union(context, merge.union());
    requireOneHandlerEach(context, merge.handlers(), handlers, union);
    Value annotated = merge.type() == null ? null : Inference.type(context, merge.type());
    if (handlers.isEmpty()) {
      if (annotated == null) {
        throw context.fail(new TypeFault.UnannotatedEmptyMerge(merge.span()));
      }
      return Inference.requireTerm(context, merge.span(), annotated, Holder.MERGE);
    }
    Fields<Value> results =
        handlers.map((label, type) -> result(context, merge.handlers(), label, type, union));
    Value first =
        Objects.requireNonNull(results.get(FieldSites.firstLabel(merge.handlers(), results)));
    Value expected = Objects.requireNonNullElse(annotated, first);
    for (int i = 0; i < results.size(); i++) {
      if (!Conversion.equivalent(expected, results.value(i))) {
        boolean takesPayload = union.alternatives().value(i).isPresent();
        throw Blame.handlerResult(
            context, merge.handlers(), results.label(i), takesPayload, expected, results.value(i));
      }
    }
    return Inference.requireTerm(context, merge.span(), first, Holder.MERGE);
  }

  private static void requireOneHandlerEach(
      Context context, Expr record, Fields<Value> handlers, UnionType union) {
    if (handlers.hasSameLabels(union.alternatives())) {
      return;
    }
    for (String label : handlers.labels()) {
      if (!union.alternatives().has(label)) {
        throw context.fail(
            new TypeFault.UnusedHandler(FieldSites.labelSpan(record, label), label, union));
      }
    }
    List<String> missing =
        union.alternatives().labels().stream().filter(label -> !handlers.has(label)).toList();
    throw context.fail(new TypeFault.MissingHandlers(record.span(), missing, union));
  }

  /** What one handler gives. */
  private static Value result(
      Context context, Expr record, String label, Value handler, UnionType union) {
    Value payload = payload(union, label);
    if (payload == null) {
      return handler;
    }
    Expr written = Objects.requireNonNullElse(FieldSites.field(record, label), record);
    if (!(handler instanceof Value.Pi(var name, var domain, var codomain))) {
      throw context.fail(
          new TypeFault.HandlerNotAFunction(written.span(), label, payload, handler));
    }
    if (!Conversion.equivalent(payload, domain)) {
      Span at = written instanceof Expr.Lambda lambda ? lambda.domain().span() : written.span();
      throw context.fail(new TypeFault.Mismatch(at, null, Role.PARAMETER, payload, domain));
    }
    Value.Variable parameter = new Value.Variable(name, domain);
    Value result = codomain.apply(parameter);
    if (Quoter.mentions(result, parameter)) {
      throw context.fail(new TypeFault.DependentHandler(written.span(), label));
    }
    return result;
  }
}
