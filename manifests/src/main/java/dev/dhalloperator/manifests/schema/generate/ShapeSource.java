package dev.dhalloperator.manifests.schema.generate;

import static dev.dhalloperator.manifests.schema.text.DhallSyntax.label;
import static java.util.stream.Collectors.joining;

import dev.dhalloperator.manifests.schema.text.DhallSyntax;
import java.util.List;
import java.util.StringJoiner;
import java.util.function.Function;

/**
 * Writes shapes as Dhall types and schemas. What things are called is left to the caller.
 *
 * @param references gives the type that a reference stands for
 * @param declarations gives the name of a record's schema, or of an enumeration's union
 */
public record ShapeSource(
    DescriptionComments comments,
    Function<SchemaShape.Reference, String> references,
    Function<SchemaShape.Declared, String> declarations) {
  /** Declares the two unions that {@link SchemaShape.Basic} names. */
  public static final String NUMBER_OR_TEXT_TYPES =
      """
      let NatOrString = < Nat : Natural | String : Text >

      let IntOrString = < Int : Integer | String : Text >

      """;

  private static final String FIELD_INDENT = " ".repeat(12);

  /** The union of an enumeration's values. */
  public static String union(SchemaShape.Enumeration enumeration) {
    return enumeration.values().stream()
        .map(DhallSyntax::label)
        .collect(joining(" | ", "< ", " >"));
  }

  /**
   * A record's {@code Type} and {@code default}.
   *
   * @param embedded whether it is a kind that is also used inside other objects
   * @param members more fields for the schema itself, each as {@code name = value}
   */
  public String schema(SchemaShape.Fields record, boolean embedded, List<String> members) {
    var types = new StringJoiner("\n          , ", "{ ", "\n          }").setEmptyValue("{}");
    var defaults = new StringJoiner("\n        , ", "{ ", "\n        }").setEmptyValue("{=}");
    record
        .fields()
        .forEach(
            (name, field) -> {
              var type = type(field.shape());
              // Inside another object, a kind need not say what it is.
              boolean optional = !field.required() || (embedded && field.constant().isPresent());
              types.add(
                  comments.of(field.description(), FIELD_INDENT)
                      + label(name)
                      + " : "
                      + (optional ? "Optional " + enclosed(type) : type));
              if (field.constant().isPresent()) {
                var constant = DhallSyntax.text(field.constant().get());
                defaults.add(label(name) + " = " + (optional ? "Some " : "") + constant);
              } else if (optional) {
                defaults.add(label(name) + " = None " + enclosed(type));
              }
            });
    var more = members.stream().map(member -> "\n      , " + member).collect(joining());
    return "{ Type =\n          %s\n      , default =\n        %s%s\n      }"
        .formatted(types, defaults, more);
  }

  /** A shape's type, fit to be a function's argument. */
  public String argument(SchemaShape shape) {
    return enclosed(type(shape));
  }

  private String type(SchemaShape shape) {
    return switch (shape) {
      case SchemaShape.Basic basic -> basic.source;
      case SchemaShape.ListOf(var element) -> "List " + argument(element);
      case SchemaShape.MapOf(var value) -> "List { mapKey : Text, mapValue : " + type(value) + " }";
      case SchemaShape.Reference reference -> references.apply(reference);
      case SchemaShape.Fields record -> declarations.apply(record) + ".Type";
      case SchemaShape.Enumeration enumeration -> declarations.apply(enumeration);
    };
  }

  private static String enclosed(String type) {
    return type.startsWith("List ") ? "(" + type + ")" : type;
  }
}
