package dev.dhalloperator.dhall.internal.tooling;

import dev.dhalloperator.dhall.internal.eval.Lazy;
import dev.dhalloperator.dhall.internal.eval.Quoter;
import dev.dhalloperator.dhall.internal.eval.Value;
import dev.dhalloperator.dhall.internal.printer.Printer;
import dev.dhalloperator.dhall.internal.printer.Tokens;
import dev.dhalloperator.dhall.internal.syntax.Fields;
import java.util.List;
import java.util.StringJoiner;
import java.util.function.BiFunction;

/** A value that only one side of a difference has, cut down to what tells a reader which it is. */
final class DiffSummary {
  static final String ELLIPSIS = "…";

  /** No entry starts past this column, though the last one may run on. */
  private static final int WIDTH = 72;

  private DiffSummary() {}

  static List<String> lines(Value value) {
    return of(value, WIDTH).lines().toList();
  }

  private static String of(Lazy lazy, int room) {
    return switch (lazy.force()) {
      case Value.RecordLiteral record ->
          record.fields().isEmpty() ? "{=}" : record(record.fields(), " = ", room);
      case Value.RecordType type ->
          type.fields().isEmpty() ? "{}" : record(type.fields(), " : ", room);
      case Value.UnionType union ->
          enclosed("<", " | ", ">", union.alternatives().labels(), room, (l, _) -> Tokens.field(l));
      case Value.ListLiteral list -> enclosed("[", ", ", "]", list.items(), room, DiffSummary::of);
      case Value.EmptyList _ -> "[] : " + ELLIPSIS;
      case Value.None _ -> "None " + ELLIPSIS;
      case Value.Some some -> applied("Some", some.value(), room);
      case Value.ListType list -> applied("List", list.element(), room);
      case Value.OptionalType optional -> applied("Optional", optional.element(), room);
      case Value.Alternative alternative -> {
        String constructor = ELLIPSIS + "." + Tokens.selector(alternative.label());
        Lazy payload = alternative.payload();
        yield payload == null ? constructor : applied(constructor, payload, room);
      }
      case Value.Text text -> Tokens.text(text.string());
      case Value value ->
          room == WIDTH ? Printer.print(Quoter.quote(value)) : Printer.oneLine(Quoter.quote(value));
    };
  }

  private static String applied(String function, Lazy argument, int room) {
    String shown = of(argument, room - function.length() - 1);
    boolean closed = !shown.contains(" ") || "]}>\"".indexOf(shown.charAt(shown.length() - 1)) >= 0;
    boolean opened = !shown.contains(" ") || "[{<\"".indexOf(shown.charAt(0)) >= 0;
    return function + (opened && closed ? " " + shown : " (" + shown + ")");
  }

  /** Absent fields are left out, since most fields of a Kubernetes object are absent. */
  private static <T extends Lazy> String record(Fields<T> fields, String sign, int room) {
    StringJoiner shown = new StringJoiner(", ", "{ ", " }");
    boolean whole = true;
    for (int i = 0; i < fields.size(); i++) {
      if (shown.length() < room && !(fields.value(i).force() instanceof Value.None)) {
        String label = Tokens.field(fields.label(i)) + sign;
        shown.add(label + of(fields.value(i), room - shown.length() - label.length()));
      } else {
        whole = false;
      }
    }
    return (whole ? shown : shown.add(ELLIPSIS)).toString();
  }

  private static <T> String enclosed(
      String opener,
      String separator,
      String closer,
      List<T> items,
      int room,
      BiFunction<T, Integer, String> show) {
    StringJoiner shown = new StringJoiner(separator, opener + " ", " " + closer);
    for (T item : items) {
      if (shown.length() >= room) {
        return shown.add(ELLIPSIS).toString();
      }
      shown.add(show.apply(item, room - shown.length()));
    }
    return shown.toString();
  }
}
