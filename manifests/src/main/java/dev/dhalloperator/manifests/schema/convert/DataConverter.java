package dev.dhalloperator.manifests.schema.convert;

import static dev.dhalloperator.manifests.schema.text.JsonPaths.items;
import static dev.dhalloperator.manifests.schema.text.JsonPaths.members;

import dev.dhalloperator.dhall.Dhall;
import dev.dhalloperator.dhall.DhallException;
import dev.dhalloperator.dhall.DhallType;
import dev.dhalloperator.dhall.Diagnostic;
import dev.dhalloperator.dhall.Json;
import dev.dhalloperator.dhall.Reason;
import dev.dhalloperator.dhall.ValuePath;
import dev.dhalloperator.manifests.schema.text.DhallSyntax;
import dev.dhalloperator.manifests.yaml.YamlDocument;
import java.util.List;

/** Converts any YAML or JSON to Dhall, as yaml-to-dhall and json-to-dhall do. */
public final class DataConverter {
  private DataConverter() {}

  /**
   * The source of a value of {@code type}. Several documents are the items of a list.
   *
   * @throws DhallException with the place of the first value that does not fit
   */
  public static String convert(
      List<YamlDocument> documents, DhallType type, ConversionRules rules) {
    documents.forEach(DataConverter::requireWritable);
    var writer = new TypedWriter(rules, TypeVocabulary.NONE);
    if (documents.size() == 1) {
      return write(documents.getFirst(), type, writer).source();
    }
    if (type.kind() != DhallType.Kind.LIST) {
      throw new DhallException(
          Diagnostic.of(Reason.TYPE_ERROR, "there are " + documents.size() + " documents")
              .withHint("Give a List type: each document is then one of its items."));
    }
    var items =
        documents.stream().map(document -> write(document, type.element(), writer)).toList();
    return SourceTerm.list(items, () -> new SourceTerm(type.toString(), false)).source();
  }

  /** The narrowest type that the documents fit. */
  public static DhallType infer(List<YamlDocument> documents, Dhall dhall) {
    var values = documents.stream().map(YamlDocument::value).toList();
    return infer(values.size() == 1 ? values.getFirst() : new Json.Array(values), dhall);
  }

  static DhallType infer(Json value, Dhall dhall) {
    return dhall.evaluate("(inferred type)", InferredType.of(value).source()).asType();
  }

  private static SourceTerm write(YamlDocument document, DhallType type, TypedWriter writer) {
    try {
      return writer.write(document.value(), type, ValuePath.ROOT, TypeVocabulary.Usage.UNKNOWN);
    } catch (DataMismatch mismatch) {
      throw new DhallException(mismatch.locatedIn(document, ValuePath.ROOT));
    }
  }

  static void requireWritable(YamlDocument document) {
    try {
      requireWritable(document.value(), ValuePath.ROOT);
    } catch (DataMismatch mismatch) {
      throw new DhallException(mismatch.locatedIn(document, ValuePath.ROOT));
    }
  }

  private static void requireWritable(Json value, ValuePath path) {
    if (value instanceof Json.Text(var text)) {
      var odd = text.codePoints().filter(next -> !DhallSyntax.isWritable(next)).findFirst();
      if (odd.isPresent()) {
        throw new DataMismatch(path, "a Dhall text cannot hold U+%04X".formatted(odd.getAsInt()));
      }
    }
    var items = items(value);
    for (int index = 0; index < items.size(); index++) {
      requireWritable(items.get(index), path.item(index));
    }
    for (var member : members(value).entrySet()) {
      requireWritable(new Json.Text(member.getKey()), path);
      requireWritable(member.getValue(), path.field(member.getKey()));
    }
  }
}
