package dev.dhalloperator.manifests.schema.chart;

import static dev.dhalloperator.manifests.schema.chart.JsonKind.ARRAY;
import static dev.dhalloperator.manifests.schema.chart.JsonKind.BOOLEAN;
import static dev.dhalloperator.manifests.schema.chart.JsonKind.FRACTION;
import static dev.dhalloperator.manifests.schema.chart.JsonKind.INTEGER;
import static dev.dhalloperator.manifests.schema.chart.JsonKind.NULL;
import static dev.dhalloperator.manifests.schema.chart.JsonKind.OBJECT;
import static dev.dhalloperator.manifests.schema.chart.JsonKind.STRING;
import static dev.dhalloperator.manifests.schema.text.DhallSyntax.isLabel;

import dev.dhalloperator.dhall.DhallException;
import dev.dhalloperator.dhall.Diagnostic;
import dev.dhalloperator.dhall.Json;
import dev.dhalloperator.dhall.JsonWriter;
import dev.dhalloperator.dhall.Reason;
import dev.dhalloperator.manifests.schema.generate.DeclarationNames;
import dev.dhalloperator.manifests.schema.generate.ScalarShapes;
import dev.dhalloperator.manifests.schema.generate.SchemaShape;
import dev.dhalloperator.manifests.schema.generate.SchemaShape.Basic;
import dev.dhalloperator.manifests.schema.generate.SchemaShape.Field;
import dev.dhalloperator.manifests.schema.text.DhallSyntax;
import java.util.EnumSet;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.regex.Pattern;

/**
 * Chooses the Dhall shape of each value. Every field is optional, even one that the schema
 * requires, since Helm may get it from the chart's defaults or from another source of values.
 */
final class ShapeChooser {
  private static final int MOST_FIELDS = 200_000;

  /** Charts hand these to Kubernetes as they are, and list only examples of their keys. */
  private static final Pattern MAP_OF_TEXTS =
      Pattern.compile("(?i).*(annotations|labels|nodeSelector)");

  private static final Pattern RESOURCES = Pattern.compile("(?i).*resources");
  private static final Set<String> RESOURCE_KEYS = Set.of("limits", "requests");
  private static final Set<String> COMMON_RESOURCES = Set.of("cpu", "memory");

  private final DeclarationNames names = new DeclarationNames();
  private final Consumer<String> warnings;
  private int fields;

  /**
   * Where a value stands.
   *
   * @param path what to call a type that is declared there
   * @param isRepeated whether it is inside a list or a map, where examples are no defaults
   */
  private record Site(String path, String key, boolean isRepeated) {
    Site member(String name) {
      return new Site(path + "/" + name, name, isRepeated);
    }

    Site element() {
      return new Site(path, "", true);
    }
  }

  private ShapeChooser(Consumer<String> warnings) {
    this.warnings = warnings;
  }

  /** The record of all values. No two shapes that it declares have the same name. */
  static SchemaShape.Fields of(String name, Outline values, Consumer<String> warnings) {
    return new ShapeChooser(warnings).record(values, new Site(name, "", false));
  }

  private SchemaShape shape(Outline outline, Site site) {
    var kinds = kinds(outline);
    boolean isSigned =
        outline.examples().stream().map(Outline.Example::value).anyMatch(ScalarShapes::isNegative);
    if (kinds.equals(Set.of(OBJECT)) || (kinds.contains(OBJECT) && hasFields(outline))) {
      return object(outline, site);
    } else if (kinds.equals(Set.of(ARRAY))) {
      return new SchemaShape.ListOf(shape(outline.items().orElse(Outline.UNKNOWN), site.element()));
    } else if (kinds.equals(Set.of(BOOLEAN))) {
      return Basic.BOOL;
    } else if (kinds.equals(Set.of(STRING))) {
      return ScalarShapes.text(names.claim("", site.path()), outline.constraint().texts());
    } else if (kinds.equals(Set.of(INTEGER))) {
      return isSigned ? Basic.INTEGER : Basic.NATURAL;
    } else if (kinds.equals(Set.of(FRACTION)) || kinds.equals(Set.of(INTEGER, FRACTION))) {
      return Basic.DOUBLE;
    } else if (kinds.equals(Set.of(INTEGER, STRING))) {
      return isSigned ? Basic.INT_OR_STRING : Basic.NAT_OR_STRING;
    }
    return Basic.JSON;
  }

  /** What the schema allows, or else what the examples are, or else what the parts imply. */
  private static Set<JsonKind> kinds(Outline outline) {
    var seen = EnumSet.noneOf(JsonKind.class);
    outline.examples().forEach(example -> seen.add(JsonKind.of(example.value())));
    if (!outline.members().isEmpty() || outline.entries().isPresent()) {
      seen.add(OBJECT);
    }
    outline.items().ifPresent(_ -> seen.add(ARRAY));
    var kinds = EnumSet.noneOf(JsonKind.class);
    kinds.addAll(outline.constraint().equals(Constraint.ANY) ? seen : outline.constraint().kinds());
    // Tools that write schemas call every count and port a "number".
    if (seen.contains(INTEGER) && !seen.contains(FRACTION)) {
      kinds.remove(FRACTION);
    }
    kinds.remove(NULL);
    return kinds;
  }

  private SchemaShape object(Outline outline, Site site) {
    var members = outline.members();
    boolean onlyExamples =
        members.values().stream().allMatch(member -> member.constraint().equals(Constraint.ANY));
    if (outline.entries().isPresent() && onlyExamples) {
      var entry =
          new TreeMap<>(members).values().stream().reduce(outline.entries().get(), Outline::and);
      return new SchemaShape.MapOf(shape(entry, site.element()));
    }
    if (MAP_OF_TEXTS.matcher(site.key()).matches() && areTexts(members)) {
      return new SchemaShape.MapOf(Basic.TEXT);
    }
    if (areResources(members, site)) {
      var quantities = new TreeMap<String, Field>();
      for (var key : RESOURCE_KEYS) {
        var notes = FieldNotes.of(members.getOrDefault(key, Outline.UNKNOWN), false);
        quantities.put(key, Field.optional(new SchemaShape.MapOf(Basic.TEXT), notes));
      }
      return new SchemaShape.Fields(names.claim("", site.path()), "", quantities);
    }
    return hasFields(outline) ? record(outline, site) : new SchemaShape.MapOf(Basic.JSON);
  }

  private static boolean areTexts(Map<String, Outline> members) {
    return members.values().stream().allMatch(member -> Set.of(STRING).containsAll(kinds(member)));
  }

  /** Whether these are a container's resources, by the name above them or by those inside. */
  private static boolean areResources(Map<String, Outline> members, Site site) {
    if (members.isEmpty()) {
      // With no key to go by, only Kubernetes's own name for them is evidence enough.
      return site.key().equals("resources");
    }
    boolean isNamed =
        RESOURCES.matcher(site.key()).matches()
            || members.values().stream()
                .flatMap(amounts -> amounts.members().keySet().stream())
                .anyMatch(COMMON_RESOURCES::contains);
    return isNamed
        && RESOURCE_KEYS.containsAll(members.keySet())
        && members.values().stream().allMatch(ShapeChooser::mayHoldQuantities);
  }

  private static boolean mayHoldQuantities(Outline amounts) {
    return Set.of(OBJECT).containsAll(kinds(amounts))
        && amounts.members().values().stream()
            .allMatch(amount -> amount.constraint().kinds().contains(STRING));
  }

  private static boolean hasFields(Outline outline) {
    return outline.members().keySet().stream().anyMatch(DhallSyntax::isLabel);
  }

  private SchemaShape.Fields record(Outline outline, Site site) {
    var name = names.claim("", site.path());
    var chosen = new TreeMap<String, Field>();
    for (var member : new TreeMap<>(outline.members()).entrySet()) {
      var key = member.getKey();
      if (isLabel(key)) {
        count();
        var notes = FieldNotes.of(member.getValue(), !site.isRepeated());
        chosen.put(key, Field.optional(shape(member.getValue(), site.member(key)), notes));
      } else {
        warnings.accept(
            "Dhall cannot write the key %s as a field of %s, so set it through untyped"
                .formatted(JsonWriter.COMPACT.toText(new Json.Text(key)), name.replace('/', '.')));
      }
    }
    return new SchemaShape.Fields(name, "", chosen);
  }

  private void count() {
    if (++fields > MOST_FIELDS) {
      throw new DhallException(
          Diagnostic.of(
              Reason.LIMIT_EXCEEDED, "the chart has more than " + MOST_FIELDS + " values"));
    }
  }
}
