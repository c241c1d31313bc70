package dev.dhalloperator.manifests.schema.chart;

import static dev.dhalloperator.manifests.schema.text.DhallSyntax.label;
import static dev.dhalloperator.manifests.schema.text.DhallSyntax.text;
import static dev.dhalloperator.manifests.schema.text.DhallSyntax.variable;

import dev.dhalloperator.manifests.schema.generate.DescriptionComments;
import dev.dhalloperator.manifests.schema.generate.SchemaShape;
import dev.dhalloperator.manifests.schema.generate.ShapeSource;
import java.util.StringJoiner;

/** Writes toJSON.dhall: for each record, a function that lists the entries that are set in it. */
final class EncoderWriter {
  private static final String PREAMBLE =
      """
      let JSON = ./JSON.dhall

      let Untyped = ./Untyped.dhall

      let encode = ./encode.dhall

      let Values = ./Values.dhall

      """;

  private final StringBuilder source =
      new StringBuilder(PREAMBLE + ShapeSource.NUMBER_OR_TEXT_TYPES);

  private EncoderWriter() {}

  static String source(SchemaShape.Fields values) {
    var writer = new EncoderWriter();
    var encoder = writer.encoder(values, "Values", false);
    return writer.source.append("in  ").append(encoder).toString();
  }

  /**
   * A function from a shape's values to JSON.
   *
   * @param schema the way from {@code Values} to the record or union in the shape, if it has one
   * @param isRepeated whether it is in a list or a map, where an empty record was set on purpose
   */
  private String encoder(SchemaShape shape, String schema, boolean isRepeated) {
    return switch (shape) {
      case SchemaShape.Basic basic -> encoder(basic);
      case SchemaShape.ListOf(var element) ->
          "(encode.list %s %s)".formatted(type(element, schema), encoder(element, schema, true));
      case SchemaShape.MapOf(var value) ->
          "(encode.map %s %s)".formatted(type(value, schema), encoder(value, schema, true));
      case SchemaShape.Enumeration _ ->
          "(\\(choice : %s) -> JSON.string (showConstructor choice))".formatted(schema);
      case SchemaShape.Fields record ->
          "(encode.record %s.Type %s)".formatted(schema, declare(record, schema, isRepeated));
      case SchemaShape.Reference reference ->
          throw new IllegalArgumentException("A chart's values have no " + reference);
    };
  }

  private static String encoder(SchemaShape.Basic basic) {
    return switch (basic) {
      case BOOL -> "JSON.bool";
      case NATURAL -> "JSON.natural";
      case INTEGER -> "JSON.integer";
      case DOUBLE -> "JSON.double";
      case TEXT -> "JSON.string";
      case NAT_OR_STRING -> "encode.natOrString";
      case INT_OR_STRING -> "encode.intOrString";
      case JSON -> "encode.json";
    };
  }

  /** Declares the function that gives a record's entries, and returns its name. */
  private String declare(SchemaShape.Fields record, String schema, boolean isRepeated) {
    var entries = new StringJoiner("\n  # ");
    record
        .fields()
        .forEach(
            (key, field) -> {
              var inner = schema + "." + label(RecordNames.part(record, key));
              var type = type(field.shape(), inner);
              var function =
                  field.shape() instanceof SchemaShape.Fields part && !isRepeated
                      ? "encode.section %s %s".formatted(type, declare(part, inner, false))
                      : "encode.field %s %s"
                          .formatted(type, encoder(field.shape(), inner, isRepeated));
              entries.add("%s %s set.%s".formatted(function, text(key), label(key)));
            });
    entries.add("Untyped.entries set." + RecordNames.untyped(record));
    var name = variable("entries/" + record.name());
    source.append("let %s = \\(set : %s.Type) ->\n  %s\n\n".formatted(name, schema, entries));
    return name;
  }

  private static String type(SchemaShape shape, String schema) {
    return new ShapeSource(
            DescriptionComments.PROSE, SchemaShape.Reference::definition, _ -> schema)
        .argument(shape);
  }
}
