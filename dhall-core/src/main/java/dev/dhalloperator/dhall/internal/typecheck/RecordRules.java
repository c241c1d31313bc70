package dev.dhalloperator.dhall.internal.typecheck;

import dev.dhalloperator.dhall.ValuePath;
import dev.dhalloperator.dhall.internal.eval.Conversion;
import dev.dhalloperator.dhall.internal.eval.Evaluator;
import dev.dhalloperator.dhall.internal.eval.Types;
import dev.dhalloperator.dhall.internal.eval.Value;
import dev.dhalloperator.dhall.internal.eval.Value.RecordType;
import dev.dhalloperator.dhall.internal.limits.Budget;
import dev.dhalloperator.dhall.internal.syntax.Expr;
import dev.dhalloperator.dhall.internal.syntax.Expr.Step;
import dev.dhalloperator.dhall.internal.syntax.Fields;
import dev.dhalloperator.dhall.internal.syntax.Span;
import dev.dhalloperator.dhall.internal.syntax.Universe;
import dev.dhalloperator.dhall.internal.typecheck.TypeFailure.Finding;
import dev.dhalloperator.dhall.internal.typecheck.TypeFault.Holder;
import dev.dhalloperator.dhall.internal.typecheck.TypeFault.Role;
import dev.dhalloperator.dhall.internal.typecheck.TypeFault.Shape;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/** The types of records, and of what reads and updates them. */
final class RecordRules {
  private static final int FIELD_BYTES = 8;

  private static final RecordType EMPTY = new RecordType(Fields.empty());

  private RecordRules() {}

  /** Infers the type of an expression that must be a record. */
  static RecordType record(Context context, Expr expr) {
    return requireRecord(context, expr, Inference.infer(context, expr));
  }

  static RecordType requireRecord(Context context, Expr expr, Value type) {
    if (type instanceof RecordType record) {
      return record;
    }
    throw Inference.wrongShape(context, expr, Shape.RECORD, type);
  }

  /** Evaluates a checked type, which must be a record type. */
  static RecordType requireRecordType(Context context, Expr expr) {
    Value type = context.evaluate(expr);
    if (type instanceof RecordType record) {
      return record;
    }
    throw Inference.wrongShape(context, expr, Shape.RECORD_TYPE, type);
  }

  static void requireDistinct(Context context, Expr in, Fields<?> fields) {
    String label = fields.repeatedLabel();
    if (label != null) {
      throw context.fail(new TypeFault.RepeatedLabel(FieldSites.labelSpan(in, label), label));
    }
  }

  static Value type(Context context, Expr.RecordType type) {
    requireDistinct(context, type, type.fields());
    Universe highest = Universe.TYPE;
    for (Expr field : type.fields().values()) {
      highest = highest.max(Inference.universe(context, field));
    }
    return Types.of(highest);
  }

  static Value literal(Context context, Expr.RecordLiteral literal) {
    List<Finding> findings = new ArrayList<>(0);
    RecordType type = fields(context, literal, EMPTY, findings);
    if (!findings.isEmpty()) {
      throw new TypeFailure(findings);
    }
    return type;
  }

  /** Goes on past an ill-typed field, as if it had the assumed type, to find the other faults. */
  private static RecordType fields(
      Context context, Expr.RecordLiteral literal, RecordType assumed, List<Finding> findings) {
    requireDistinct(context, literal, literal.fields());
    return new RecordType(
        literal
            .fields()
            .map(
                (label, value) -> {
                  try {
                    return Inference.typed(context, value);
                  } catch (TypeFailure failure) {
                    findings.addAll(failure.inside(new ValuePath.Field(label)).findings());
                    if (findings.size() >= TypeFailure.MOST_FINDINGS) {
                      throw new TypeFailure(findings);
                    }
                    return Objects.requireNonNullElse(assumed.fields().get(label), EMPTY);
                  }
                }));
  }

  /** The result is the schema's own type, so that later comparisons find it by identity. */
  static Value completion(Context context, Expr.Completion completion) {
    Value schema = Inference.infer(context, completion.schema());
    if (!(schema instanceof RecordType(var parts, _)
        && parts.get("Type") instanceof Value.Constant
        && parts.get("default") instanceof RecordType defaults
        && Evaluator.select(context.evaluate(completion.schema()), "Type")
            instanceof RecordType wanted)) {
      throw Inference.wrongShape(context, completion.schema(), Shape.SCHEMA, schema);
    }
    List<Finding> findings = new ArrayList<>(0);
    RecordType given =
        completion.record() instanceof Expr.RecordLiteral literal
            ? fields(context, literal, wanted, findings)
            : record(context, completion.record());
    RecordType found = prefer(defaults, given);
    if (!Conversion.equivalent(wanted, found)) {
      findings.addAll(Blame.completion(context, completion, wanted, found).findings());
    }
    if (!findings.isEmpty()) {
      throw new TypeFailure(findings);
    }
    return wanted;
  }

  static RecordType prefer(RecordType left, RecordType right) {
    Fields<Value> fields = left.fields().overriddenBy(right.fields());
    Budget.current().reserve((long) fields.size() * FIELD_BYTES);
    return new RecordType(fields);
  }

  static Value field(Context context, Expr.Field field) {
    Value type = Inference.infer(context, field.record());
    if (type instanceof RecordType record) {
      return fieldType(context, record, field.label(), field.labelSpan(), field.record());
    }
    if (type instanceof Value.Constant
        && context.evaluate(field.record()) instanceof Value.UnionType union) {
      return UnionRules.constructor(context, union, field);
    }
    throw Inference.wrongShape(context, field.record(), Shape.RECORD, type);
  }

  private static Value fieldType(Context context, RecordType in, String label, Span at, Expr of) {
    Value type = in.fields().get(label);
    if (type != null) {
      return type;
    }
    throw context.fail(new TypeFault.UnknownField(at, label, in, of.span()));
  }

  static Value project(Context context, Expr.Project project) {
    RecordType whole = record(context, project.record());
    Fields.Builder<Value> kept = new Fields.Builder<>();
    for (String label : project.labels()) {
      kept.add(label, fieldType(context, whole, label, project.span(), project.record()));
    }
    Fields<Value> fields = kept.build();
    requireDistinct(context, project, fields);
    return new RecordType(fields);
  }

  static Value projectByType(Context context, Expr.ProjectByType project) {
    RecordType whole = record(context, project.record());
    Inference.universe(context, project.type());
    RecordType wanted = requireRecordType(context, project.type());
    Fields<Value> found =
        wanted
            .fields()
            .map((label, _) -> fieldType(context, whole, label, project.span(), project.record()));
    Inference.requireEquivalent(
        context, project.record(), Role.FIELD, wanted, new RecordType(found));
    return wanted;
  }

  static Value toMap(Context context, Expr.ToMap toMap) {
    Fields<Value> fields = record(context, toMap.record()).fields();
    if (fields.isEmpty()) {
      return emptyMap(context, toMap);
    }
    String firstLabel = FieldSites.firstLabel(toMap.record(), fields);
    Value first = Objects.requireNonNull(fields.get(firstLabel));
    Inference.requireTerm(context, toMap.record().span(), first, Holder.MAP);
    for (Value type : fields.values()) {
      if (!Conversion.equivalent(first, type)) {
        Value uniform = new RecordType(fields.map(_ -> first));
        throw Blame.mismatch(
            context, toMap.record(), Role.MAP_VALUE, uniform, new RecordType(fields));
      }
    }
    Value type = new Value.ListType(Types.mapEntry(first));
    Expr annotation = toMap.type();
    if (annotation != null) {
      Value expected = Inference.type(context, annotation);
      Inference.requireEquivalent(context, toMap, Role.ANNOTATED, expected, type);
    }
    return type;
  }

  private static Value emptyMap(Context context, Expr.ToMap toMap) {
    Expr annotation = toMap.type();
    if (annotation == null) {
      throw context.fail(new TypeFault.UnannotatedEmptyToMap(toMap.span()));
    }
    Value type = Inference.type(context, annotation);
    if (Types.mapValue(type) == null) {
      throw Inference.wrongShape(context, annotation, Shape.MAP_TYPE, type);
    }
    return type;
  }

  static Value with(Context context, Expr.With with) {
    Value subject = Inference.infer(context, with.record());
    return updated(context, with, 0, subject, Inference.typed(context, with.value()));
  }

  /** The type of what the path reaches after {@code depth} steps, once it is updated. */
  private static Value updated(Context context, Expr.With with, int depth, Value old, Value value) {
    if (depth == with.path().size()) {
      return value;
    }
    if (!(with.path().get(depth) instanceof Step.IntoField(var label))) {
      if (!(old instanceof Value.OptionalType(var element))) {
        throw Inference.wrongShape(context, with, Shape.OPTIONAL, old);
      }
      Value changed = updated(context, with, depth + 1, element, value);
      if (!Conversion.equivalent(element, changed)) {
        throw Blame.update(context, with, depth + 1, element, changed);
      }
      return old;
    }
    if (!(old instanceof RecordType record)) {
      throw Inference.wrongShape(context, depth == 0 ? with.record() : with, Shape.RECORD, old);
    }
    Fields<Value> fields = record.fields();
    // An update makes the fields that are missing, but it cannot make an Optional.
    if (!fields.has(label) && with.path().lastIndexOf(new Step.IntoOptional()) > depth) {
      throw context
          .fail(new TypeFault.UnknownField(FieldSites.clause(with), label, record, Span.NONE))
          .inside(new ValuePath.Field(label));
    }
    Budget.current().reserve((long) fields.size() * FIELD_BYTES);
    Value inner = Objects.requireNonNullElse(fields.get(label), EMPTY);
    try {
      return new RecordType(fields.with(label, updated(context, with, depth + 1, inner, value)));
    } catch (TypeFailure failure) {
      throw failure.inside(new ValuePath.Field(label));
    }
  }
}
