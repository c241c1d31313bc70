package dev.dhalloperator.dhall.internal.typecheck;

import dev.dhalloperator.dhall.internal.eval.Lazy;
import dev.dhalloperator.dhall.internal.eval.Value;
import dev.dhalloperator.dhall.internal.printer.Tokens;
import dev.dhalloperator.dhall.internal.syntax.Expr;
import dev.dhalloperator.dhall.internal.syntax.Span;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.StringJoiner;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Writes a merge of two records as the {@code with} that changes some fields and keeps the rest.
 *
 * @param type that of the left record, if it is known
 * @param left the left record, if it is known
 * @param opens whether a record at a path is to be set field by field
 */
record WithSuggestion(@Nullable Value type, @Nullable Lazy left, Predicate<List<String>> opens) {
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
                        && present(those.fields().get(label)) instanceof Value.RecordType);
  }

  private static @Nullable Value present(@Nullable Value type) {
    return type instanceof Value.OptionalType(var element) ? element : type;
  }

  /**
   * Source to put in the merge's place.
   *
   * @param right the type of the right record, if it is known
   * @param record the field to name if nothing is known of the right record
   */
  String inPlaceOf(Expr.Binary merge, @Nullable Value right, String record) {
    var clauses = new LinkedHashSet<String>();
    if (merge.right() instanceof Expr.RecordLiteral literal) {
      collect(literal, List.of(), clauses);
    } else if (right instanceof Value.RecordType fields) {
      collect(subject(merge.right()), fields, List.of(), clauses);
    } else {
      clauses.add(" with " + Tokens.field(record) + ".… = …");
    }
    String shown = clauses.stream().limit(MOST_CLAUSES).collect(Collectors.joining());
    return subject(merge.left()) + shown + (clauses.size() > MOST_CLAUSES ? " …" : "");
  }

  private void collect(Expr.RecordLiteral record, List<String> outer, Set<String> clauses) {
    for (Expr.Entry entry : record.written()) {
      List<String> path = Stream.concat(outer.stream(), entry.labels().stream()).toList();
      Expr value = entry.value();
      Expr held = value instanceof Expr.Some some && isPresent(path) ? some.value() : value;
      Expr fields = held instanceof Expr.Completion completion ? completion.record() : held;
      if (fields instanceof Expr.RecordLiteral inner
          && !inner.written().isEmpty()
          && opens.test(path)) {
        collect(inner, path, clauses);
      } else {
        clauses.add(clause(path, value == null ? Tokens.variable(path.getLast()) : operand(value)));
      }
    }
  }

  /** For a record that is not written out: each of its fields is taken from it. */
  private void collect(
      String source, Value.RecordType record, List<String> outer, Set<String> clauses) {
    for (int i = 0; i < record.fields().size() && clauses.size() <= MOST_CLAUSES; i++) {
      String label = record.fields().label(i);
      List<String> path = Stream.concat(outer.stream(), Stream.of(label)).toList();
      String selected = source + "." + Tokens.selector(TypeSummary.word(label));
      if (record.fields().value(i) instanceof Value.RecordType inner && !inner.fields().isEmpty()) {
        collect(selected, inner, path, clauses);
      } else {
        clauses.add(clause(path, selected));
      }
    }
  }

  /** It stops short where {@code with} cannot go on: at a list, and at a None, which it ignores. */
  private String clause(List<String> path, String value) {
    var steps = new StringJoiner(".", " with ", " = ");
    Value at = type;
    for (int depth = 0; depth < path.size(); depth++) {
      boolean isOptional = at instanceof Value.OptionalType;
      if (at != null
          && !(present(at) instanceof Value.RecordType
              && (!isOptional || isPresent(path.subList(0, depth))))) {
        return steps + (isOptional ? "Some …" : "…");
      }
      if (isOptional) {
        steps.add("?");
      }
      steps.add(Tokens.field(TypeSummary.word(path.get(depth))));
      at =
          present(at) instanceof Value.RecordType record
              ? record.fields().get(path.get(depth))
              : null;
    }
    return steps + value;
  }

  /** Whether the left record is known to have a Some at this path. */
  private boolean isPresent(List<String> path) {
    Lazy at = left;
    for (String label : path) {
      Lazy held = at != null && at.force() instanceof Value.Some(var payload) ? payload : at;
      at =
          held != null && held.force() instanceof Value.RecordLiteral(var fields)
              ? fields.get(label)
              : null;
    }
    return at != null && at.force() instanceof Value.Some;
  }

  private static String subject(Expr expr) {
    return switch (expr) {
      case Expr.Var _, Expr.Field _, Expr.RecordLiteral _, Expr.Completion _, Expr.Embedded _ ->
          TypeSummary.quote(expr);
      default -> "(" + TypeSummary.quote(expr) + ")";
    };
  }

  private static String operand(Expr expr) {
    return switch (expr) {
      case Expr.Let _, Expr.If _, Expr.Lambda _, Expr.With _, Expr.Annotation _, Expr.EmptyList _ ->
          "(" + TypeSummary.quote(expr) + ")";
      default -> TypeSummary.quote(expr);
    };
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
