package dev.dhalloperator.manifests.schema.convert;

import static dev.dhalloperator.manifests.schema.text.DhallSyntax.label;
import static java.util.stream.Collectors.joining;

import dev.dhalloperator.manifests.schema.text.DhallSyntax;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.StringJoiner;
import java.util.function.Supplier;

/**
 * A piece of Dhall source.
 *
 * @param atomic whether it can be a function's argument without parentheses
 */
record SourceTerm(String source, boolean atomic) {
  static SourceTerm atom(String source) {
    return new SourceTerm(source, true);
  }

  static SourceTerm apply(String function, SourceTerm argument) {
    return new SourceTerm(function + " " + argument.asArgument(), false);
  }

  static SourceTerm list(List<SourceTerm> items, Supplier<SourceTerm> listType) {
    return items.isEmpty()
        ? new SourceTerm("[] : " + listType.get().source, false)
        : atom(items.stream().map(SourceTerm::source).collect(joining(", ", "[ ", " ]")));
  }

  /** A record literal. Each key must be a possible label. */
  static SourceTerm record(Map<String, SourceTerm> fields) {
    var literal = new StringJoiner(", ", "{ ", " }").setEmptyValue("{=}");
    fields.forEach((name, value) -> literal.add(label(name) + " = " + value.source));
    return atom(literal.toString());
  }

  /** A map with text keys: {@code toMap} of a record, if every key can be a label. */
  static SourceTerm map(SortedMap<String, SourceTerm> entries, Supplier<SourceTerm> mapType) {
    if (!entries.isEmpty() && entries.keySet().stream().allMatch(DhallSyntax::isLabel)) {
      return apply("toMap", record(entries));
    }
    var items = new ArrayList<SourceTerm>();
    entries.forEach((key, value) -> items.add(entry(text(key), value)));
    return list(items, mapType);
  }

  static SourceTerm entry(SourceTerm key, SourceTerm value) {
    return atom("{ mapKey = " + key.source + ", mapValue = " + value.source + " }");
  }

  static SourceTerm text(String value) {
    return atom(DhallSyntax.text(value));
  }

  static SourceTerm bool(boolean value) {
    return atom(value ? "True" : "False");
  }

  static SourceTerm integer(BigInteger value) {
    return atom((value.signum() < 0 ? "" : "+") + value);
  }

  static SourceTerm real(double value) {
    return atom(Double.toString(value).replace('E', 'e'));
  }

  String asArgument() {
    return atomic ? source : "(" + source + ")";
  }
}
