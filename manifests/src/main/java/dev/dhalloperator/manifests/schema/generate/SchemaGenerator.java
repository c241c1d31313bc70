package dev.dhalloperator.manifests.schema.generate;

import dev.dhalloperator.dhall.DhallException;
import dev.dhalloperator.dhall.Diagnostic;
import dev.dhalloperator.dhall.Reason;
import dev.dhalloperator.manifests.yaml.YamlReader;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Consumer;

/** Collects OpenAPI documents and CRDs, and writes the Dhall package that describes them. */
public final class SchemaGenerator {
  /** The first line of every file, by which a later run knows that it may replace one. */
  public static final String HEADER =
      "-- Written by `dhallctl schemas`, which will overwrite edits.";

  /** The union that has an alternative for each kind. */
  public static final String UNION_OF_KINDS = "Resource";

  private final SchemaDefinitions definitions = new SchemaDefinitions();

  /**
   * Reads OpenAPI v2 or v3, or CRDs, in YAML or JSON. Other objects among CRDs are passed over.
   *
   * @param name what diagnostics call the content
   * @return whether it held any of these
   * @throws DhallException if it is malformed
   */
  public boolean add(String name, byte[] content) {
    boolean found = false;
    for (var document : YamlReader.KUBECTL.read(name, content)) {
      found |= definitions.add(document);
    }
    return found;
  }

  /**
   * The package's files by relative path. The same inputs always give the same files.
   *
   * @param signed integer fields that may be negative, each as {@code Type.field}
   * @throws DhallException if there is nothing to describe, or a reference leads nowhere
   */
  public SortedMap<String, String> generate(Set<String> signed, Consumer<String> warnings) {
    var all = definitions.complete();
    var reader = new SchemaShapeReader(all, signed);
    var catalog = new RecordCatalog(all, reader);
    if (catalog.entries().isEmpty()) {
      throw new DhallException(
          Diagnostic.of(Reason.PARSE_ERROR, "the inputs describe no kind and no record"));
    }
    if (!reader.unknownSigned().isEmpty()) {
      throw new DhallException(
          Diagnostic.of(
                  Reason.TYPE_ERROR, "no type has the field " + reader.unknownSigned().first())
              .withHint("Name a signed field as Type.field, as in PodSpec.priority."));
    }
    reader.warnings().forEach(warnings);
    var names = new DeclarationNames(catalog.entries());
    var modules = new TreeMap<String, ModuleWriter>();
    for (var entry : catalog.entries()) {
      modules
          .computeIfAbsent(entry.module(), module -> new ModuleWriter(module, catalog, names))
          .declare(entry);
    }
    var files = new TreeMap<String, String>();
    modules.forEach((module, writer) -> files.put(ModuleWriter.fileOf(module), writer.source()));
    var exports = modules.values().stream().flatMap(writer -> writer.exports().stream()).toList();
    files.put("package.dhall", new IndexWriter(exports).source());
    return completed(files);
  }

  /** A package's own files, with what every package has: JSON.dhall, and {@link #HEADER}. */
  public static SortedMap<String, String> completed(SortedMap<String, String> own) {
    var files = new TreeMap<>(own);
    files.put("JSON.dhall", BundledFiles.read("JSON.dhall"));
    files.replaceAll((_, source) -> HEADER + "\n" + source);
    return files;
  }
}
