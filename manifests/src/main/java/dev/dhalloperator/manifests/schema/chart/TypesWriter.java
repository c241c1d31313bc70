package dev.dhalloperator.manifests.schema.chart;

import static dev.dhalloperator.manifests.schema.text.DhallSyntax.label;
import static dev.dhalloperator.manifests.schema.text.DhallSyntax.variable;

import dev.dhalloperator.manifests.schema.generate.DescriptionComments;
import dev.dhalloperator.manifests.schema.generate.SchemaShape;
import dev.dhalloperator.manifests.schema.generate.ShapeSource;
import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;
import java.util.TreeMap;

/** Writes the schemas of a chart's values, each of which holds the schemas of its parts. */
final class TypesWriter {
  private static final SchemaShape.Field UNTYPED =
      SchemaShape.Field.optional(new SchemaShape.Reference("Untyped.Type"), "");

  private static final ShapeSource SHAPES =
      new ShapeSource(
          DescriptionComments.INDENTED,
          SchemaShape.Reference::definition,
          shape -> variable(shape.name()));

  private TypesWriter() {}

  /** The source of Values.dhall. */
  static String schemas(SchemaShape.Fields values) {
    var source = new StringBuilder("let JSON = ./JSON.dhall\n\nlet Untyped = ./Untyped.dhall\n\n");
    source.append(ShapeSource.NUMBER_OR_TEXT_TYPES);
    declare(values, source);
    return source.append("in  ").append(variable(values.name())).toString();
  }

  private static void declare(SchemaShape.Declared shape, StringBuilder source) {
    var definition =
        switch (shape) {
          case SchemaShape.Enumeration enumeration -> ShapeSource.union(enumeration);
          case SchemaShape.Fields record -> {
            var members = new ArrayList<String>();
            RecordNames.parts(record)
                .forEach(
                    (name, part) -> {
                      declare(part, source);
                      members.add(label(name) + " = " + variable(part.name()));
                    });
            yield schema(record, members);
          }
        };
    source.append("let %s =\n      %s\n\n".formatted(variable(shape.name()), definition));
  }

  private static String schema(SchemaShape.Fields record, List<String> members) {
    var fields = new TreeMap<>(record.fields());
    fields.put(RecordNames.untyped(record), UNTYPED);
    return SHAPES.schema(new SchemaShape.Fields(record.name(), "", fields), false, members);
  }

  /**
   * The source of blank.dhall, in which every record is there, so that {@code with} reaches it. Its
   * untyped entries make it an error to leave out toJSON, which alone finds a misspelt outer key.
   */
  static String blank(SchemaShape.Fields values) {
    return """
        let Untyped = ./Untyped.dhall

        let Values = ./Values.dhall

        in  %s with %s = Untyped.of ([] : Untyped.Entries)"""
        .formatted(blank(values, "Values"), RecordNames.untyped(values));
  }

  private static String blank(SchemaShape.Fields record, String schema) {
    var fields = new StringJoiner(", ", schema + "::{ ", " }").setEmptyValue(schema + "::{=}");
    record
        .fields()
        .forEach(
            (key, field) -> {
              if (field.shape() instanceof SchemaShape.Fields part) {
                var inner = schema + "." + label(RecordNames.part(record, key));
                fields.add(label(key) + " = Some " + blank(part, inner));
              }
            });
    return fields.toString();
  }
}
