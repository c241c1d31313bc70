package dev.dhalloperator.manifests.cel;

import dev.cel.common.CelAbstractSyntaxTree;
import dev.cel.common.ast.CelExpr;
import dev.cel.common.ast.CelExpr.ExprKind.Kind;
import dev.cel.runtime.CelEvaluationException;
import dev.dhalloperator.dhall.Json;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Words an error of evaluation. The library's message quotes keys and arguments, which may be a
 * Secret's values, so only its code and its position are used.
 */
record ErrorWording(CelAbstractSyntaxTree parsed) {
  /** The exception has no other way to tell the position. */
  private static final Pattern POSITION =
      Pattern.compile("evaluation error at <input>:(\\d{1,9}):");

  String causeOf(CelEvaluationException error, Json.Obj object) {
    Matcher position = POSITION.matcher(String.valueOf(error.getMessage()));
    Optional<Integer> offset =
        position.lookingAt() ? Optional.of(Integer.valueOf(position.group(1))) : Optional.empty();
    String what =
        switch (error.getErrorCode()) {
          case ATTRIBUTE_NOT_FOUND ->
              offset.flatMap(at -> missingAt(at, object)).orElse("a field or key") + " is missing";
          case INDEX_OUT_OF_BOUNDS -> "a list has no such item";
          case OVERLOAD_NOT_FOUND, AMBIGUOUS_OVERLOAD -> "a value has the wrong type";
          case DIVIDE_BY_ZERO -> "it divides by zero";
          case NUMERIC_OVERFLOW -> "a number is out of range";
          case BAD_FORMAT -> "a text has the wrong format";
          default -> "an operation cannot use its value";
        };
    return what + offset.flatMap(this::placeOf).orElse("");
  }

  /** The field that is read at an offset, as in {@code status.conditions}. */
  private Optional<String> missingAt(int offset, Json.Obj object) {
    // The parts that a macro makes all have its position, and the loop comes last.
    return Nodes.within(parsed.getExpr())
        .filter(node -> parsed.getSource().getPositionsMap().getOrDefault(node.id(), -1) == offset)
        .reduce((_, later) -> later)
        .flatMap(node -> missingIn(node, object))
        .map(names -> String.join(".", names));
  }

  private static Optional<List<String>> missingIn(CelExpr node, Json.Obj object) {
    if (node.getKind() != Kind.COMPREHENSION) {
      return namesOf(node);
    }
    CelExpr range = node.comprehension().iterRange();
    // If what it loops over is there, the error is somewhere in its body.
    return missingIn(range, object).filter(names -> !has(object, names));
  }

  private static Optional<List<String>> namesOf(CelExpr node) {
    if (node.getKind() == Kind.SELECT) {
      return namesOf(node.select().operand())
          .map(start -> Stream.concat(start.stream(), Stream.of(node.select().field())).toList());
    }
    return node.getKind() == Kind.IDENT
        ? Optional.of(List.of(node.ident().name()))
        : Optional.empty();
  }

  private static boolean has(Json value, List<String> names) {
    return names.isEmpty()
        || (value instanceof Json.Obj(var members)
            && members.containsKey(names.getFirst())
            && has(members.get(names.getFirst()), names.subList(1, names.size())));
  }

  private Optional<String> placeOf(int offset) {
    return parsed
        .getSource()
        .getOffsetLocation(offset)
        .map(
            at ->
                " (%scolumn %s)"
                    .formatted(
                        at.getLine() > 1 ? "line " + at.getLine() + ", " : "", at.getColumn() + 1));
  }
}
