package dev.dhalloperator.manifests.schema.chart;

import dev.dhalloperator.dhall.DhallException;
import dev.dhalloperator.dhall.Diagnostic;
import dev.dhalloperator.dhall.Diagnostic.Place;
import dev.dhalloperator.dhall.Json;
import dev.dhalloperator.dhall.Reason;
import dev.dhalloperator.dhall.ValuePath;
import dev.dhalloperator.manifests.yaml.YamlComments;
import dev.dhalloperator.manifests.yaml.YamlDocument;
import dev.dhalloperator.manifests.yaml.YamlReader;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/** Outlines a chart's values by the defaults and comments of its values.yaml. */
final class ValuesFileReader {
  /** A list's first items show its type well enough, and a long one is data. */
  private static final int MOST_ITEMS = 200;

  private final YamlDocument document;
  private final YamlComments comments;

  private ValuesFileReader(YamlDocument document, YamlComments comments) {
    this.document = document;
    this.comments = comments;
  }

  /** Helm reads YAML with kubectl's library, and lays later documents over earlier ones. */
  static Outline read(String name, byte[] content) {
    var comments = new YamlComments(name, content);
    var all = Outline.UNKNOWN;
    for (var document : YamlReader.KUBECTL.read(name, content)) {
      if (document.value() instanceof Json.Obj values) {
        all = new ValuesFileReader(document, comments).outline(values, ValuePath.ROOT).and(all);
      } else if (!(document.value() instanceof Json.Null)) {
        var fault = Diagnostic.of(Reason.PARSE_ERROR, "a chart's values must be a map of keys");
        throw new DhallException(document.locate(ValuePath.ROOT, fault));
      }
    }
    return all;
  }

  private Outline outline(Json value, ValuePath path) {
    if (path.steps().size() > Outline.DEEPEST) {
      return Outline.UNKNOWN;
    }
    return switch (value) {
      case Json.Obj(var members) ->
          example(new Json.Obj(Map.of()), Optional.empty()).withMembers(members(members, path));
      case Json.Array(var items) ->
          example(
              new Json.Array(List.of()),
              IntStream.range(0, Math.min(items.size(), MOST_ITEMS))
                  .mapToObj(index -> outline(items.get(index), path.item(index)))
                  .reduce(Outline::and));
      default -> example(value, Optional.empty());
    };
  }

  private Map<String, Outline> members(Map<String, Json> members, ValuePath path) {
    var outlines = new HashMap<String, Outline>();
    Place parent = document.place(path);
    members.forEach(
        (key, member) -> {
          // A key that a merge brought has no place of its own.
          Place place = document.place(path.field(key));
          boolean isWritten = !place.equals(parent) || isFirstOfItsMap(key, members, path);
          var outline = outline(member, path.field(key));
          outlines.put(key, isWritten ? outline.withNote(comments.of(place)) : outline);
        });
    return outlines;
  }

  /** A document, and an item of a list, start where their first key does. */
  private static boolean isFirstOfItsMap(String key, Map<String, Json> members, ValuePath path) {
    return (path.isRoot() || path.steps().getLast() instanceof ValuePath.Item)
        && members.keySet().iterator().next().equals(key);
  }

  private static Outline example(Json value, Optional<Outline> items) {
    var examples = List.of(new Outline.Example(value, true));
    return new Outline(Constraint.ANY, examples, List.of(), Map.of(), items, Optional.empty());
  }
}
