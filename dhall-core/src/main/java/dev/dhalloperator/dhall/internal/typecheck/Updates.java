package dev.dhalloperator.dhall.internal.typecheck;

import dev.dhalloperator.dhall.internal.eval.Value;
import dev.dhalloperator.dhall.internal.printer.Tokens;
import dev.dhalloperator.dhall.internal.syntax.Expr;
import dev.dhalloperator.dhall.internal.syntax.Span;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Writes a merge of two records as the {@code with} that changes some fields and keeps the rest.
 *
 * @param type that of the left record, if it is known
 * @param opens whether a record at a path is to be set field by field
 */
record Updates(@Nullable Value type, Predicate<List<String>> opens) {
  private static final int LONGEST_QUOTE = 60;
  private static final int MOST_CLAUSES = 4;
  private static final Pattern OPERATOR =
      Pattern.compile("(?:[\\s)]|--[^\\n]*+){0,500}+(//|/\\\\|⫽|∧)");

  /** Whether {@code //} would drop fields that are inside a record on the left. */
  static boolean shareARecord(Value left, Value right) {
    return left instanceof Value.RecordType these
        && right instanceof Value.RecordType those
        && those.fields().labels().stream()
            .anyMatch(
                label ->
                    present(these.fields().get(label)) instanceof Value.RecordType
                        && those.fields().get(label) instanceof Value.RecordType);
  }

  private static @Nullable Value present(@Nullable Value type) {
    return type instanceof Value.OptionalType(var element) ? element : type;
  }

  /**
   * Source to put in the merge's place.
   *
   * @param changed the field to show if the right side is not written out
   */
  String inPlaceOf(Expr.Binary merge, List<String> changed) {
    var clauses = new ArrayList<String>();
    if (merge.right() instanceof Expr.RecordLiteral literal) {
      collect(literal, List.of(), clauses);
    }
    if (clauses.isEmpty()) {
      clauses.add(clause(changed, "…"));
    }
    String shown = String.join("", clauses.subList(0, Math.min(clauses.size(), MOST_CLAUSES)));
    return subject(merge.left()) + shown + (clauses.size() > MOST_CLAUSES ? " …" : "");
  }

  private void collect(Expr.RecordLiteral record, List<String> outer, List<String> clauses) {
    for (Expr.Entry entry : record.written()) {
      List<String> path = Stream.concat(outer.stream(), entry.labels().stream()).toList();
      Expr value = entry.value();
      Expr fields = value instanceof Expr.Completion completion ? completion.record() : value;
      if (fields instanceof Expr.RecordLiteral inner
          && !inner.written().isEmpty()
          && opens.test(path)) {
        collect(inner, path, clauses);
      } else {
        clauses.add(clause(path, value == null ? Tokens.variable(path.getLast()) : operand(value)));
      }
    }
  }

  private String clause(List<String> path, String value) {
    var steps = new StringJoiner(".", " with ", " = " + value);
    Value at = type;
    for (String label : path) {
      if (at instanceof Value.OptionalType) {
        steps.add("?");
      }
      steps.add(label.equals("…") ? label : Tokens.field(Summary.word(label)));
      at = present(at) instanceof Value.RecordType record ? record.fields().get(label) : null;
    }
    return steps.toString();
  }

  private static String subject(Expr expr) {
    return switch (expr) {
      case Expr.Var _, Expr.Field _, Expr.RecordLiteral _, Expr.Completion _, Expr.Embedded _ ->
          quote(expr);
      default -> "(" + quote(expr) + ")";
    };
  }

  private static String operand(Expr expr) {
    return switch (expr) {
      case Expr.Let _, Expr.If _, Expr.Lambda _, Expr.With _, Expr.Annotation _, Expr.EmptyList _ ->
          "(" + quote(expr) + ")";
      default -> quote(expr);
    };
  }

  private static String quote(Expr expr) {
    String text = expr.span().text();
    boolean fits = !text.isEmpty() && text.length() <= LONGEST_QUOTE && !text.contains("\n");
    return fits && !expr.span().source().secret() ? text : "…";
  }

  /** Where the operator is written. Nothing for the merge that a repeated label stands for. */
  static Optional<Span> operatorOf(Expr.Binary merge) {
    Span left = merge.left().span();
    Span right = merge.right().span();
    if (!left.isKnown() || !right.isKnown() || left.end() > right.start()) {
      return Optional.empty();
    }
    Matcher symbol = OPERATOR.matcher(left.source().text()).region(left.end(), right.start());
    return symbol.lookingAt()
        ? Optional.of(new Span(left.source(), symbol.start(1), symbol.end(1)))
        : Optional.empty();
  }
}
