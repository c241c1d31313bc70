package dev.dhalloperator.dhall.internal.typecheck;

import dev.dhalloperator.dhall.internal.syntax.Expr;
import dev.dhalloperator.dhall.internal.syntax.Fields;
import dev.dhalloperator.dhall.internal.syntax.Operator;
import dev.dhalloperator.dhall.internal.syntax.Span;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Finds where in the syntax of a record one of its fields was written. */
public final class FieldSites {
  private FieldSites() {}

  /** The expression that gives a field its value, when the syntax shows it. */
  static @Nullable Expr field(Expr record, String label) {
    return switch (record) {
      case Expr.RecordLiteral literal -> literal.fields().get(label);
      case Expr.Completion completion -> field(completion.record(), label);
      case Expr.Annotation annotation -> field(annotation.value(), label);
      case Expr.Binary merged when isMerge(merged) -> fromMerged(merged, label);
      case Expr.With with when !with.path().getFirst().equals(new Expr.Step.IntoField(label)) ->
          field(with.record(), label);
      case Expr.With with -> afterSteps(with, 1);
      default -> null;
    };
  }

  /** What a {@code with} does to the part that its first steps lead to. */
  static Expr afterSteps(Expr.With with, int steps) {
    List<Expr.Step> rest = with.path().subList(steps, with.path().size());
    // The old value of that part has no syntax of its own, so nothing is found in it.
    Expr unseen = new Expr.RecordLiteral(with.span(), Fields.empty(), List.of());
    return rest.isEmpty() ? with.value() : new Expr.With(with.span(), unseen, rest, with.value());
  }

  /**
   * The part of an update from its own {@code with} on; the subject before it may be pages long.
   */
  public static Span clause(Expr.With with) {
    Span whole = with.span();
    int start =
        whole.isKnown() ? whole.source().text().indexOf("with", with.record().span().end()) : -1;
    return start < 0 || start > whole.end() ? whole : new Span(whole.source(), start, whole.end());
  }

  private static boolean isMerge(Expr.Binary binary) {
    return binary.operator() == Operator.PREFER || binary.operator() == Operator.COMBINE;
  }

  private static @Nullable Expr fromMerged(Expr.Binary merged, String label) {
    Expr right = field(merged.right(), label);
    boolean onlyLeft = right == null && merged.right() instanceof Expr.RecordLiteral;
    return onlyLeft ? field(merged.left(), label) : right;
  }

  /** The last place where the label is written, or else the best place near it. */
  static Span labelSpan(Expr in, String label) {
    for (Expr.Entry entry : entries(in).reversed()) {
      if (entry.labels().getFirst().equals(label)) {
        return entry.span();
      }
    }
    if (in instanceof Expr.Binary merged && isMerge(merged) && field(in, label) != null) {
      return labelSpan(
          field(merged.right(), label) == null ? merged.left() : merged.right(), label);
    }
    return in.span();
  }

  /** The label that a reader takes to set the type: the first, unless dots have nested that one. */
  static String firstLabel(Expr record, Fields<?> fields) {
    List<Expr.Entry> entries = entries(record);
    return entries.stream()
        .min(Comparator.comparing(entry -> entry.labels().size() > 1))
        .map(entry -> entry.labels().getFirst())
        .orElseGet(() -> fields.label(0));
  }

  private static List<Expr.Entry> entries(Expr expr) {
    return switch (expr) {
      case Expr.RecordLiteral literal -> literal.written();
      case Expr.RecordType type -> type.written();
      case Expr.UnionType type -> type.written();
      default -> List.of();
    };
  }
}
