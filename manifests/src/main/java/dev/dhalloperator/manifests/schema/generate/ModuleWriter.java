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
import java.util.TreeMap;
import java.util.TreeSet;

/** Writes the file of one group and version: a {@code let} for each type, parts before wholes. */
final class ModuleWriter {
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
        .append(ShapeSource.NUMBER_OR_TEXT_TYPES)
        .append(declarations)
        .append(fields.collect(joining("\n    , ", "in  { ", "\n    }\n")))
        .toString();
  }

  private void write(Export export, String description, String source) {
    exports.add(export);
    declarations.append(DescriptionComments.PROSE.of(description, ""));
    declarations.append("let %s =\n      %s\n\n".formatted(variable(export.name()), source));
  }

  private String record(SchemaShape.Fields record, RecordCatalog.Entry owner, boolean embedded) {
    return shapesIn(owner).schema(record, embedded, List.of());
  }

  private ShapeSource shapesIn(RecordCatalog.Entry owner) {
    return new ShapeSource(
        DescriptionComments.PROSE,
        target -> reference(owner, catalog.get(target.definition())),
        shape -> part(shape, owner));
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
  private String part(SchemaShape.Declared shape, RecordCatalog.Entry owner) {
    var source =
        switch (shape) {
          case SchemaShape.Fields record -> record(record, owner, false);
          case SchemaShape.Enumeration enumeration -> ShapeSource.union(enumeration);
        };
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
