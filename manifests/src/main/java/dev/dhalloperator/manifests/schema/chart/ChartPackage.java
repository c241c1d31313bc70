package dev.dhalloperator.manifests.schema.chart;

import dev.dhalloperator.dhall.DhallException;
import dev.dhalloperator.manifests.schema.generate.BundledFiles;
import dev.dhalloperator.manifests.schema.generate.SchemaGenerator;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Consumer;

/** Writes the Dhall package for a chart's values. */
public final class ChartPackage {
  private static final List<String> SAME_FOR_EVERY_CHART =
      List.of("package.dhall", "Untyped.dhall", "encode.dhall");

  private ChartPackage() {}

  /**
   * The package's files by relative path. The same chart always gives the same files.
   *
   * @throws DhallException if one of the chart's files is malformed
   */
  public static SortedMap<String, String> generate(Chart chart, Consumer<String> warnings) {
    var values = ShapeChooser.of("Values", new ChartReader(warnings).read(chart), warnings);
    var files = new TreeMap<String, String>();
    files.put("Values.dhall", TypesWriter.schemas(values));
    files.put("blank.dhall", TypesWriter.blank(values));
    files.put("toJSON.dhall", EncoderWriter.source(values));
    SAME_FOR_EVERY_CHART.forEach(name -> files.put(name, BundledFiles.read("chart/" + name)));
    return SchemaGenerator.completed(files);
  }
}
