package dev.dhalloperator.manifests.schema.generate;

import static dev.dhalloperator.manifests.schema.generate.SchemaGenerator.UNION_OF_KINDS;
import static dev.dhalloperator.manifests.schema.text.DhallSyntax.label;
import static dev.dhalloperator.manifests.schema.text.DhallSyntax.variable;

import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.StringJoiner;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.Pattern;

/** Writes {@code package.dhall}: every module by its apiVersion, and every type by a short name. */
final class IndexWriter {
  private static final Pattern VERSION =
      Pattern.compile("(?:.*/)?v([0-9]{1,9})(?:(alpha|beta)([0-9]{1,9}))?");

  private final SortedSet<String> modules = new TreeSet<>();
  private final Map<String, Integer> kindsInModule = new HashMap<>();
  private final SortedMap<String, ModuleWriter.Export> byShortName = new TreeMap<>();

  IndexWriter(List<ModuleWriter.Export> exports) {
    for (var export : exports) {
      modules.add(module(export));
      kindsInModule.merge(module(export), isObject(export) ? 1 : 0, Integer::sum);
    }
    exports.stream()
        .filter(export -> !export.name().equals(UNION_OF_KINDS))
        .sorted(preference())
        .forEachOrdered(export -> byShortName.putIfAbsent(export.name(), export));
  }

  /**
   * Who gets a short name. Kubernetes's own types come first, so a new CRD takes none of theirs.
   */
  private Comparator<ModuleWriter.Export> preference() {
    return Comparator.comparing(IndexWriter::isBuiltIn)
        .thenComparing(IndexWriter::isObject)
        .thenComparing(export -> !export.isPart())
        .thenComparing(export -> module(export).equals("v1"))
        .thenComparing(export -> maturity(module(export)))
        .thenComparing(export -> kindsInModule.getOrDefault(module(export), 0))
        .reversed()
        .thenComparing(IndexWriter::module);
  }

  private static String module(ModuleWriter.Export export) {
    return export.owner().module();
  }

  private static boolean isObject(ModuleWriter.Export export) {
    return !export.isPart() && export.owner().isObject();
  }

  private static boolean isBuiltIn(ModuleWriter.Export export) {
    var name = export.owner().definition().name();
    return name.startsWith("io.k8s.api") || name.startsWith("io.k8s.kube-aggregator.");
  }

  /** A text that sorts as Kubernetes ranks versions: alpha, beta, stable, each by its numbers. */
  private static String maturity(String module) {
    var version = VERSION.matcher(module);
    if (!version.matches()) {
      return "";
    }
    return "%-6s%9s%9s"
        .formatted(
            Objects.requireNonNullElse(version.group(2), "stable"),
            version.group(1),
            Objects.requireNonNullElse(version.group(3), ""));
  }

  String source() {
    var source = new StringBuilder("let JSON = ./JSON.dhall\n\n");
    var fields = new StringJoiner("\n    , ", "in  { ", "\n    }\n");
    DeclarationNames.RESERVED.stream().sorted().forEachOrdered(fields::add);
    fields.add(UNION_OF_KINDS);
    for (var module : modules) {
      source.append("let %s = ./%s\n\n".formatted(variable(module), ModuleWriter.fileOf(module)));
      fields.add(variable(module));
    }
    var kinds = new StringJoiner("\n      | ", "< ", "\n      >").setEmptyValue("<>");
    byShortName.forEach(
        (name, export) -> {
          var path = variable(module(export)) + "." + label(name);
          fields.add(label(name) + " = " + path);
          if (isObject(export)) {
            kinds.add(label(name) + " : " + path + ".Type");
          }
        });
    return source
        .append(ShapeSource.NUMBER_OR_TEXT_TYPES)
        .append("-- For a list of objects of several kinds. A record of objects needs no union.\n")
        .append("let %s =\n      %s\n\n".formatted(UNION_OF_KINDS, kinds))
        .append(fields)
        .toString();
  }
}
