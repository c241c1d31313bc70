package dev.dhalloperator.manifests.schema.generate;

import static dev.dhalloperator.manifests.schema.text.DhallSyntax.label;
import static dev.dhalloperator.manifests.schema.text.DhallSyntax.variable;
import static java.util.stream.Collectors.joining;

import dev.dhalloperator.manifests.schema.text.DhallSyntax;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedSet;
import java.util.StringJoiner;
import java.util.TreeMap;
import java.util.TreeSet;

/** Writes the file of one group and version: a {@code let} for each type, parts before wholes. */
final class ModuleWriter {
  static final String NUMBER_OR_TEXT_TYPES =
      """
      let NatOrString = < Nat : Natural | String : Text >

      let IntOrString = < Int : Integer | String : Text >

      """;

  private static final String FIELD_INDENT = " ".repeat(12);

  /**
   * A name that the module offers.
   *
   * @param owner the definition that it is, or is a part of
   */
  record Export(String name, RecordCatalog.Entry owner, boolean isPart) {}

  private final String module;
  private final RecordCatalog catalog;
  private final DeclarationNames names;
  private final SortedSet<String> imports = new TreeSet<>();
  private final StringBuilder declarations = new StringBuilder();
  private final Set<String> declared = new HashSet<>();
  private final List<Export> exports = new ArrayList<>();

  /** A CRD repeats the same part in many places. Later ones are declared equal to the first. */
  private final Map<Part, String> firstWithShape = new HashMap<>();

  /** Whether a reference is recursive depends on the owner, so only its own parts are compared. */
  private record Part(String owner, SchemaShape shape) {}

  ModuleWriter(String module, RecordCatalog catalog, DeclarationNames names) {
    this.module = module;
    this.catalog = catalog;
    this.names = names;
  }

  static String fileOf(String module) {
    return module + ".dhall";
  }

  List<Export> exports() {
    return List.copyOf(exports);
  }

  void declare(RecordCatalog.Entry entry) {
    if (declared.add(entry.definition().name())) {
      var source = record(entry.shape(), entry, catalog.isEmbedded(entry));
      write(new Export(names.of(entry), entry, false), entry.shape().description(), source);
    }
  }

  String source() {
    var root = module.contains("/") ? "../" : "./";
    var source = new StringBuilder("let JSON = " + root + "JSON.dhall\n\n");
    for (var other : imports) {
      source.append("let %s = %s%s\n\n".formatted(variable(other), root, fileOf(other)));
    }
    var fields = exports.stream().map(Export::name).sorted().map(DhallSyntax::variable);
    return source
        .append(NUMBER_OR_TEXT_TYPES)
        .append(declarations)
        .append(fields.collect(joining("\n    , ", "in  { ", "\n    }\n")))
        .toString();
  }

  private void write(Export export, String description, String source) {
    exports.add(export);
    declarations.append(DescriptionComments.of(description, ""));
    declarations.append("let %s =\n      %s\n\n".formatted(variable(export.name()), source));
  }

  private String record(SchemaShape.Fields record, RecordCatalog.Entry owner, boolean embedded) {
    var types = new StringJoiner("\n          , ", "{ ", "\n          }").setEmptyValue("{}");
    var defaults = new StringJoiner("\n        , ", "{ ", "\n        }").setEmptyValue("{=}");
    record
        .fields()
        .forEach(
            (name, field) -> {
              var type = type(field.shape(), owner);
              var argument = type.startsWith("List ") ? "(" + type + ")" : type;
              // Inside another object, a kind need not say what it is.
              boolean optional = !field.required() || (embedded && field.constant().isPresent());
              types.add(
                  DescriptionComments.of(field.description(), FIELD_INDENT)
                      + label(name)
                      + " : "
                      + (optional ? "Optional " + argument : type));
              if (field.constant().isPresent()) {
                var constant = DhallSyntax.text(field.constant().get());
                defaults.add(label(name) + " = " + (optional ? "Some " : "") + constant);
              } else if (optional) {
                defaults.add(label(name) + " = None " + argument);
              }
            });
    return "{ Type =\n          %s\n      , default =\n        %s\n      }"
        .formatted(types, defaults);
  }

  private String type(SchemaShape shape, RecordCatalog.Entry owner) {
    return switch (shape) {
      case SchemaShape.Basic basic -> basic.source;
      case SchemaShape.ListOf(var element) -> {
        var inner = type(element, owner);
        yield inner.startsWith("List ") ? "List (" + inner + ")" : "List " + inner;
      }
      case SchemaShape.MapOf(var value) ->
          "List { mapKey : Text, mapValue : " + type(value, owner) + " }";
      case SchemaShape.Reference(var definition) -> reference(owner, catalog.get(definition));
      case SchemaShape.Fields record -> part(record, owner, record(record, owner, false)) + ".Type";
      case SchemaShape.Enumeration enumeration -> {
        var values = enumeration.values().stream().map(DhallSyntax::label);
        yield part(enumeration, owner, values.collect(joining(" | ", "< ", " >")));
      }
    };
  }

  private String reference(RecordCatalog.Entry from, RecordCatalog.Entry to) {
    if (catalog.isRecursive(from, to)) {
      return SchemaShape.Basic.JSON.source;
    }
    if (to.module().equals(module)) {
      declare(to);
      return variable(names.of(to)) + ".Type";
    }
    imports.add(to.module());
    return variable(to.module()) + "." + label(names.of(to)) + ".Type";
  }

  /** Declares a record or an enumeration that has no definition of its own. */
  private String part(SchemaShape.Declared shape, RecordCatalog.Entry owner, String source) {
    var name = names.claim(module, shape.name());
    var first =
        firstWithShape.putIfAbsent(new Part(owner.definition().name(), withoutNames(shape)), name);
    write(
        new Export(name, owner, true),
        "",
        first != null && shape instanceof SchemaShape.Fields ? variable(first) : source);
    return variable(name);
  }

  private static SchemaShape withoutNames(SchemaShape shape) {
    return switch (shape) {
      case SchemaShape.Basic _, SchemaShape.Reference _ -> shape;
      case SchemaShape.ListOf(var element) -> new SchemaShape.ListOf(withoutNames(element));
      case SchemaShape.MapOf(var value) -> new SchemaShape.MapOf(withoutNames(value));
      case SchemaShape.Enumeration(_, var values) -> new SchemaShape.Enumeration("", values);
      case SchemaShape.Fields(_, _, var fields) -> {
        var plain = new TreeMap<>(fields);
        plain.replaceAll((_, field) -> field.withShape(withoutNames(field.shape())));
        yield new SchemaShape.Fields("", "", plain);
      }
    };
  }
}
