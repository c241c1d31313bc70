package dev.dhalloperator.dhall.internal.parser;

import dev.dhalloperator.dhall.internal.syntax.BinderScope;
import dev.dhalloperator.dhall.internal.syntax.Expr;
import dev.dhalloperator.dhall.internal.syntax.Expr.Entry;
import dev.dhalloperator.dhall.internal.syntax.Fields;
import dev.dhalloperator.dhall.internal.syntax.Operator;
import dev.dhalloperator.dhall.internal.syntax.Span;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Lists, records, unions and projections. Each allows a leading and a trailing separator. */
final class CollectionParser {
  private final Cursor in;
  private final ExpressionParser expressions;
  private final LabelParser labels;
  private final BinderScope scope;

  CollectionParser(Cursor in, ExpressionParser expressions, LabelParser labels, BinderScope scope) {
    this.in = in;
    this.expressions = expressions;
    this.labels = labels;
    this.scope = scope;
  }

  Expr list() {
    int start = open(',');
    if (in.accept(']')) {
      throw in.faults.untypedList(in.span(start));
    }
    List<Expr> items = new ArrayList<>();
    do {
      items.add(expressions.expression());
    } while (hasMore(',', ']'));
    in.close(']', "`,` or `]`");
    return new Expr.ListLiteral(in.span(start), items);
  }

  Expr union() {
    int start = open('|');
    Fields.Builder<Optional<Expr>> alternatives = new Fields.Builder<>();
    List<Entry> written = new ArrayList<>();
    for (boolean more = in.peek() != '>'; more; more = hasMore('|', '>')) {
      int labelStart = in.position();
      String label = labels.field();
      Entry entry = new Entry(in.span(labelStart), List.of(label), expressions.optionalType());
      alternatives.add(label, Optional.ofNullable(entry.value()));
      written.add(entry);
    }
    in.close('>', ParseFaults.AFTER_ALTERNATIVE);
    return new Expr.UnionType(in.span(start), alternatives.build(), written);
  }

  Expr projection(int start, Expr record) {
    open(',');
    List<String> selected = new ArrayList<>();
    for (boolean more = in.peek() != '}'; more; more = hasMore(',', '}')) {
      selected.add(labels.field());
    }
    in.close('}', ParseFaults.AFTER_PROJECTED);
    return new Expr.Project(in.span(start), record, selected);
  }

  /** A record or a record type: what follows the first label tells which. */
  Expr record() {
    int start = open(',');
    if (in.accept('=')) {
      in.accept(',');
      in.close('}', "`}`");
      return new Expr.RecordLiteral(in.span(start), Fields.empty(), List.of());
    }
    if (in.peek() == '}') {
      in.close('}', "`}`");
      return new Expr.RecordType(in.span(start), Fields.empty(), List.of());
    }
    int labelStart = in.position();
    String label = labels.field();
    return in.peek() == ':'
        ? recordType(start, labelStart, label)
        : recordLiteral(start, labelStart, label);
  }

  private Expr recordType(int start, int firstStart, String firstLabel) {
    Fields.Builder<Expr> fields = new Fields.Builder<>();
    List<Entry> written = new ArrayList<>();
    written.add(typeEntry(firstStart, firstLabel, fields));
    while (hasMore(',', '}')) {
      written.add(typeEntry(in.position(), labels.field(), fields));
    }
    in.close('}', ParseFaults.AFTER_FIELD);
    return new Expr.RecordType(in.span(start), fields.build(), written);
  }

  private Entry typeEntry(int start, String label, Fields.Builder<Expr> fields) {
    Span labelSpan = in.span(start);
    Expr type = expressions.type(ParseFaults.FIELD_TYPE);
    fields.add(label, type);
    return new Entry(labelSpan, List.of(label), type);
  }

  private Expr recordLiteral(int start, int firstStart, String firstLabel) {
    Map<String, Expr> fields = new HashMap<>();
    List<Entry> written = new ArrayList<>();
    written.add(literalEntry(firstStart, firstLabel, fields));
    while (hasMore(',', '}')) {
      written.add(literalEntry(in.position(), labels.field(), fields));
    }
    in.close('}', ParseFaults.AFTER_FIELD);
    return new Expr.RecordLiteral(in.span(start), Fields.of(fields), written);
  }

  /** Parses the rest of one entry, and adds its desugared form to the fields. */
  private Entry literalEntry(int start, String label, Map<String, Expr> fields) {
    if (in.peek() == ',' || in.peek() == '}') {
      add(fields, label, scope.variable(in.span(start), label, 0));
      return new Entry(in.span(start), List.of(label), null);
    }
    List<String> path = new ArrayList<>(List.of(label));
    List<Span> innerSpans = new ArrayList<>();
    while (in.accept('.')) {
      in.descend(1);
      int innerStart = in.position();
      path.add(labels.field());
      innerSpans.add(in.span(innerStart));
    }
    Span pathSpan = in.span(start);
    in.expect('=', ParseFaults.FIELD_VALUE);
    Expr value = expressions.expression();
    in.ascend(innerSpans.size());

    Expr nested = value;
    for (int i = innerSpans.size(); i > 0; i--) {
      Span labelSpan = innerSpans.get(i - 1);
      List<Entry> written = List.of(new Entry(labelSpan, List.of(path.get(i)), nested));
      Fields<Expr> field = Fields.of(path.get(i), nested);
      nested = new Expr.RecordLiteral(in.span(labelSpan.start()), field, written);
    }
    add(fields, label, nested);
    return new Entry(pathSpan, List.copyOf(path), value);
  }

  private static void add(Map<String, Expr> fields, String label, Expr value) {
    Expr earlier = fields.put(label, value);
    if (earlier != null) {
      Span both = earlier.span().to(value.span());
      fields.put(label, new Expr.Binary(both, Operator.COMBINE, earlier, value));
    }
  }

  /** Moves past the opening bracket and any leading separator; gives the bracket's position. */
  private int open(char separator) {
    int start = in.position();
    in.open(1);
    in.accept(separator);
    return start;
  }

  private boolean hasMore(char separator, char closer) {
    return in.accept(separator) && in.peek() != closer;
  }
}
