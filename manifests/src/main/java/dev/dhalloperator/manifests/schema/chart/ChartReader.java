package dev.dhalloperator.manifests.schema.chart;

import static dev.dhalloperator.manifests.schema.text.JsonPaths.items;
import static dev.dhalloperator.manifests.schema.text.JsonPaths.text;

import dev.dhalloperator.dhall.Json;
import dev.dhalloperator.dhall.JsonWriter;
import dev.dhalloperator.manifests.yaml.YamlDocument;
import dev.dhalloperator.manifests.yaml.YamlReader;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** Outlines the values of a chart, with those of its subcharts where Helm puts them. */
final class ChartReader {
  private static final String GLOBAL = "global";
  private static final Outline SWITCH = Outline.of(Constraint.ofKinds(Set.of(JsonKind.BOOLEAN)));
  private static final Outline SECTION = Outline.of(Constraint.ofKinds(Set.of(JsonKind.OBJECT)));

  private final Consumer<String> warnings;

  ChartReader(Consumer<String> warnings) {
    this.warnings = warnings;
  }

  Outline read(Chart chart) {
    var parts = new ArrayList<Outline>();
    var values = chart.files().get(Chart.VALUES);
    if (values != null) {
      parts.add(ValuesFileReader.read(chart.locationOf(Chart.VALUES), values));
    }
    var schema = chart.files().get(Chart.SCHEMA);
    if (schema != null) {
      parts.add(ValuesSchemaReader.read(chart.locationOf(Chart.SCHEMA), schema, warnings));
    }
    var dependencies =
        Stream.of(Chart.METADATA, Chart.REQUIREMENTS)
            .flatMap(file -> items(document(chart, file), "dependencies").stream())
            .toList();
    subcharts(chart, dependencies)
        .forEach(
            (key, subchart) -> {
              parts.add(Outline.under(List.of(key), subchart));
              var global = subchart.members().get(GLOBAL);
              if (global != null) {
                parts.add(Outline.under(List.of(GLOBAL), global));
              }
            });
    dependencies.stream()
        .flatMap(ChartReader::switches)
        .forEach(path -> parts.add(Outline.under(path, SWITCH)));
    return parts.stream().reduce(SECTION, Outline::and);
  }

  /** By the key of its values: each alias that a subchart is given, or else its name. */
  private Map<String, Outline> subcharts(Chart chart, List<Json> dependencies) {
    var byName = new TreeMap<String, Outline>();
    for (var subchart : chart.subcharts()) {
      byName.merge(text(document(subchart, Chart.METADATA), "name"), read(subchart), Outline::or);
    }
    var byKey = new TreeMap<>(byName);
    dependencies.forEach(dependency -> byKey.remove(text(dependency, "name")));
    for (var dependency : dependencies) {
      var name = text(dependency, "name");
      var alias = text(dependency, "alias");
      if (!byName.containsKey(name)) {
        warnings.accept(
            "%s lacks its subchart %s, so few of that one's values are typed. Run `helm dependency build` first"
                .formatted(chart.location(), JsonWriter.COMPACT.toText(new Json.Text(name))));
      }
      byKey.put(alias.isEmpty() ? name : alias, byName.getOrDefault(name, SECTION));
    }
    return byKey;
  }

  /** The paths of the values that turn a dependency on and off. */
  private static Stream<List<String>> switches(Json dependency) {
    var conditions =
        Stream.of(text(dependency, "condition").split(",", -1))
            .filter(condition -> !condition.isBlank())
            .map(condition -> List.of(condition.strip().split("\\.", -1)))
            .filter(path -> path.size() <= Outline.DEEPEST);
    var tags = items(dependency, "tags").stream().map(tag -> List.of("tags", text(tag)));
    return Stream.concat(conditions, tags);
  }

  private static Json document(Chart chart, String file) {
    var content = chart.files().getOrDefault(file, new byte[0]);
    return YamlReader.KUBECTL.read(chart.locationOf(file), content).stream()
        .findFirst()
        .map(YamlDocument::value)
        .orElse(Json.NULL);
  }
}
