package dev.dhalloperator.manifests.cel;

import dev.cel.common.CelAbstractSyntaxTree;
import dev.cel.common.ast.CelExpr;
import dev.cel.common.ast.CelExpr.ExprKind.Kind;
import dev.cel.runtime.CelEvaluationException;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Words an error of evaluation. The library's message quotes keys and arguments, which may be a
 * Secret's values, so only its code and its position are used.
 */
record ErrorWording(CelAbstractSyntaxTree parsed) {
  /** The exception has no other way to tell the position. */
  private static final Pattern POSITION = Pattern.compile("evaluation error at <input>:(\\d{1,9}):");

  String causeOf(CelEvaluationException error) {
    Matcher position = POSITION.matcher(String.valueOf(error.getMessage()));
    Optional<Integer> offset =
        position.lookingAt() ? Optional.of(Integer.valueOf(position.group(1))) : Optional.empty();
    String what =
        switch (error.getErrorCode()) {
          case ATTRIBUTE_NOT_FOUND ->
              offset.flatMap(this::fieldAt).orElse("a field or key") + " is missing";
          case INDEX_OUT_OF_BOUNDS -> "a list has no such item";
          case OVERLOAD_NOT_FOUND, AMBIGUOUS_OVERLOAD -> "a value has the wrong type";
          case DIVIDE_BY_ZERO -> "it divides by zero";
          case NUMERIC_OVERFLOW -> "a number is out of range";
          case BAD_FORMAT -> "a text has the wrong format";
          default -> "an operation cannot use its value";
        };
    return what + offset.flatMap(this::placeOf).orElse("");
  }

  private Optional<String> fieldAt(int offset) {
    return Nodes.within(parsed.getExpr())
        .filter(node -> parsed.getSource().getPositionsMap().getOrDefault(node.id(), -1) == offset)
        .flatMap(node -> nameOf(node).stream())
        .findFirst();
  }

  /** As in {@code status.conditions}. */
  private static Optional<String> nameOf(CelExpr node) {
    if (node.getKind() == Kind.SELECT) {
      return nameOf(node.select().operand()).map(start -> start + "." + node.select().field());
    }
    return node.getKind() == Kind.IDENT ? Optional.of(node.ident().name()) : Optional.empty();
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
