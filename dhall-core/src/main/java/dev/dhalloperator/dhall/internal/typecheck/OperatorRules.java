package dev.dhalloperator.dhall.internal.typecheck;

import dev.dhalloperator.dhall.ValuePath;
import dev.dhalloperator.dhall.internal.eval.Conversion;
import dev.dhalloperator.dhall.internal.eval.Types;
import dev.dhalloperator.dhall.internal.eval.Value;
import dev.dhalloperator.dhall.internal.eval.Value.RecordType;
import dev.dhalloperator.dhall.internal.syntax.Expr;
import dev.dhalloperator.dhall.internal.syntax.Fields;
import dev.dhalloperator.dhall.internal.syntax.Universe;
import dev.dhalloperator.dhall.internal.typecheck.TypeFault.Holder;
import dev.dhalloperator.dhall.internal.typecheck.TypeFault.Role;
import dev.dhalloperator.dhall.internal.typecheck.TypeFault.Shape;
import java.util.List;

/**
 * The types of the binary operators. Both operands are inferred before either is judged, so that a
 * comment begun with {@code #} or {@code //} is reported at its words.
 *
 * @param left the type of the left operand
 * @param right the type of the right operand
 */
record OperatorRules(Context context, Expr.Binary binary, Value left, Value right) {
  static Value infer(Context context, Expr.Binary outermost) {
    List<Expr.Binary> chain = outermost.chain();
    Value type = Inference.infer(context, chain.getFirst().left());
    for (Expr.Binary link : chain) {
      type = new OperatorRules(context, link, type, Inference.infer(context, link.right())).type();
    }
    return type;
  }

  private Value type() {
    return switch (binary.operator()) {
      case OR, AND, EQUAL, NOT_EQUAL -> both(Types.BOOL);
      case PLUS, TIMES -> both(Types.NATURAL);
      case TEXT_APPEND -> both(Types.TEXT);
      case LIST_APPEND -> append();
      case PREFER ->
          RecordRules.prefer(
              RecordRules.requireRecord(context, binary.left(), left),
              RecordRules.requireRecord(context, binary.right(), right));
      case COMBINE -> combined(ValuePath.ROOT, left, right);
      case COMBINE_TYPES -> combineTypes();
      case EQUIVALENT -> equivalence();
      case ALTERNATIVE -> throw new IllegalArgumentException("A `?` was left unresolved.");
    };
  }

  private Value both(Value type) {
    if (!Conversion.equivalent(type, left) && Conversion.equivalent(left, right)) {
      throw context.fail(new TypeFault.WrongOperator(binary.span(), binary.operator(), type, left));
    }
    Inference.requireEquivalent(context, binary.left(), Role.OPERAND, type, left);
    Inference.requireEquivalent(context, binary.right(), Role.OPERAND, type, right);
    return type;
  }

  private Value append() {
    if (!(left instanceof Value.ListType)) {
      throw Inference.wrongShape(context, binary.left(), Shape.LIST, left);
    }
    Inference.requireEquivalent(context, binary.right(), Role.LIST_ITEM, left, right);
    return left;
  }

  private Value equivalence() {
    Inference.requireTerm(context, binary.left().span(), left, Holder.EQUIVALENCE);
    Inference.requireEquivalent(context, binary.right(), Role.OPERAND, left, right);
    return Types.TYPE;
  }

  private Value combineTypes() {
    Universe highest =
        Inference.requireUniverse(context, binary.left(), left)
            .max(Inference.requireUniverse(context, binary.right(), right));
    combined(
        ValuePath.ROOT,
        RecordRules.requireRecordType(context, binary.left()),
        RecordRules.requireRecordType(context, binary.right()));
    return Types.of(highest);
  }

  private Value combined(ValuePath path, Value first, Value second) {
    if (!(first instanceof RecordType these && second instanceof RecordType those)) {
      throw context.fail(
          new TypeFault.FieldCollision(binary.right().span(), path, binary, left, right));
    }
    Fields<Value> merged =
        those
            .fields()
            .map(
                (label, type) -> {
                  Value other = these.fields().get(label);
                  ValuePath deeper = path.field(label);
                  return other == null ? type : combined(deeper, other, type);
                });
    return RecordRules.prefer(these, new RecordType(merged));
  }
}
