package dev.dhalloperator.manifests.schema.chart;

import dev.dhalloperator.manifests.schema.generate.SchemaShape;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;

/** The names that the package adds to a record, chosen so that none is also a key of the chart. */
final class RecordNames {
  private static final Set<String> OF_EVERY_SCHEMA = Set.of("Type", "default");

  private RecordNames() {}

  /** The field for entries that the type does not describe. */
  static String untyped(SchemaShape.Fields record) {
    return unused("untyped", record.fields());
  }

  /** The records and unions of a record's fields, by the names under which its schema has them. */
  static SortedMap<String, SchemaShape.Declared> parts(SchemaShape.Fields record) {
    var parts = new TreeMap<String, SchemaShape.Declared>();
    record
        .fields()
        .forEach(
            (key, field) ->
                declaredIn(field.shape()).ifPresent(part -> parts.put(part(record, key), part)));
    return parts;
  }

  /** The name under which a record's schema has the record or union of one field. */
  static String part(SchemaShape.Fields record, String key) {
    return OF_EVERY_SCHEMA.contains(key) ? unused(key, record.fields()) : key;
  }

  private static Optional<SchemaShape.Declared> declaredIn(SchemaShape shape) {
    return switch (shape) {
      case SchemaShape.Declared declared -> Optional.of(declared);
      case SchemaShape.ListOf(var element) -> declaredIn(element);
      case SchemaShape.MapOf(var value) -> declaredIn(value);
      case SchemaShape.Basic _, SchemaShape.Reference _ -> Optional.empty();
    };
  }

  private static String unused(String wanted, Map<String, ?> taken) {
    return taken.containsKey(wanted) ? unused(wanted + "_", taken) : wanted;
  }
}
