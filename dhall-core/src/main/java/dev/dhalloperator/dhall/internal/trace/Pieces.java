package dev.dhalloperator.dhall.internal.trace;

import dev.dhalloperator.dhall.internal.eval.Lazy;
import dev.dhalloperator.dhall.internal.eval.Value;
import dev.dhalloperator.dhall.internal.limits.Budget;
import dev.dhalloperator.dhall.internal.syntax.Scalar;
import dev.dhalloperator.dhall.internal.syntax.Span;
import dev.dhalloperator.dhall.internal.trace.Trails.Making;
import dev.dhalloperator.dhall.internal.trace.Trails.Trail;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Finds the texts and numbers of the user's that went into one text or number. */
final class Pieces {
  /** A fold can make a text of any number of pieces, and nobody wants them all. */
  private static final int MOST_VISITS = 2_000;

  record Piece(String text, Span span) {}

  private final Trails trails;
  private int visits;

  Pieces(Trails trails) {
    this.trails = trails;
  }

  /** Empty if the value was written whole, or nothing in it is known to be the user's. */
  List<Piece> of(Value value, Making making) {
    List<Piece> found = new ArrayList<>();
    switch (making) {
      case Making.Written _ -> {}
      case Making.Joined(List<Lazy> texts) -> texts.forEach(text -> add(text.force(), found));
      case Making.Called(List<Lazy> arguments) -> {
        String whole = textOf(value);
        if (whole != null) {
          arguments.forEach(each -> search(each, whole, value instanceof Value.Text, found));
        }
      }
    }
    return visits > MOST_VISITS ? List.of() : found;
  }

  private void add(Value piece, List<Piece> found) {
    Trail trail = trails.of(piece);
    if (trail == null || isSpent()) {
      return;
    }
    List<Piece> inner = of(piece, trail.making());
    found.addAll(inner);
    String text = inner.isEmpty() && !isSpent() ? textOf(piece) : null;
    if (text != null && !text.isEmpty()) {
      found.add(new Piece(text, trail.span()));
    }
  }

  /**
   * What a function without probes did with its arguments cannot be seen. A part of them counts if
   * it has been evaluated, and stands in the result as a word.
   */
  private void search(@Nullable Lazy argument, String whole, boolean isText, List<Piece> found) {
    Value value = argument == null ? null : argument.known();
    if (value == null || isSpent()) {
      return;
    }
    switch (value) {
      case Value.RecordLiteral(var fields) ->
          fields.values().forEach(field -> search(field, whole, isText, found));
      case Value.ListLiteral list ->
          list.items().forEach(item -> search(item, whole, isText, found));
      case Value.Some(Lazy inner) -> search(inner, whole, isText, found);
      case Value.Alternative alternative -> search(alternative.payload(), whole, isText, found);
      default -> {
        String text = textOf(value);
        if (text != null && (isText ? hasWord(whole, text) : whole.equals(text))) {
          add(value, found);
        }
      }
    }
  }

  private boolean isSpent() {
    Budget.current().step();
    return ++visits > MOST_VISITS;
  }

  /** A number has no sign here, so that it is still known after a conversion or a negation. */
  static @Nullable String textOf(Value value) {
    return switch (value) {
      case Value.Text text -> text.string();
      case Value.Literal(Scalar.Natural(var number)) -> number.toString();
      case Value.Literal(Scalar.Int(var number)) -> number.abs().toString();
      default -> null;
    };
  }

  private static boolean hasWord(String whole, String word) {
    if (word.isEmpty()) {
      return false;
    }
    for (int at = whole.indexOf(word); at >= 0; at = whole.indexOf(word, at + 1)) {
      Budget.current().step();
      if (isEdge(whole, at) && isEdge(whole, at + word.length())) {
        return true;
      }
    }
    return false;
  }

  private static boolean isEdge(String text, int at) {
    if (at == 0 || at == text.length()) {
      return true;
    }
    char before = text.charAt(at - 1);
    char after = text.charAt(at);
    return !(Character.isLetter(before) && Character.isLetter(after))
        && !(Character.isDigit(before) && Character.isDigit(after));
  }
}
