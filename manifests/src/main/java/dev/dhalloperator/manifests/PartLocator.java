package dev.dhalloperator.manifests;

import static java.util.stream.Collectors.toMap;
import static java.util.stream.Collectors.toSet;

import dev.dhalloperator.dhall.DhallException;
import dev.dhalloperator.dhall.DhallValue;
import dev.dhalloperator.dhall.Diagnostic;
import dev.dhalloperator.dhall.Diagnostic.Place;
import dev.dhalloperator.dhall.Json;
import dev.dhalloperator.dhall.Origin;
import dev.dhalloperator.dhall.Origin.Piece;
import dev.dhalloperator.dhall.Origin.Site;
import dev.dhalloperator.dhall.Reason;
import dev.dhalloperator.dhall.ValuePath;
import dev.dhalloperator.manifests.ObjectSource.InDhall;
import dev.dhalloperator.manifests.ObjectSource.InYaml;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Finds where parts of a value's objects were written, and shows no line with a Secret's value. */
final class PartLocator {
  private static final String DATA = "data";
  private static final String STRING_DATA = "stringData";
  private static final Set<String> PUBLIC_OF_A_SECRET =
      Set.of("apiVersion", "kind", "metadata", "type", "immutable");

  /** What few fields of Kubernetes take, and then what its names do not. */
  private static final List<Pattern> SUSPICIOUS =
      List.of(Pattern.compile("[^\\w./:@-]"), Pattern.compile("[A-Z_]"));

  private record Line(String file, int number) {
    static Line of(Site site) {
      return new Line(site.place().file(), site.place().line());
    }
  }

  private final DhallValue value;
  private final SourcePlaces yamlPlaces;
  private final Map<ObjectId, KubernetesObject> objects;

  /** The objects' paths must be the true ones, with no key hidden. */
  PartLocator(DhallValue value, List<KubernetesObject> objects) {
    this.value = value;
    this.yamlPlaces = new SourcePlaces(value);
    this.objects = objects.stream().collect(toMap(KubernetesObject::id, object -> object));
  }

  Map<ObjectPart, PartPlace> locate(Collection<ObjectPart> parts) {
    Map<ObjectPart, ValuePath> paths = new HashMap<>();
    Map<ObjectPart, PartPlace> places = new HashMap<>();
    for (ObjectPart part : parts) {
      KubernetesObject object = objects.get(part.object());
      if (object != null) {
        switch (object.source().at(asWritten(object, part.path()))) {
          case InDhall(ValuePath path) -> paths.put(part, path);
          case InYaml spot -> places.put(part, inYaml(spot, part.isKey()));
        }
      }
    }
    if (!paths.isEmpty()) {
      places.putAll(inDhall(paths));
    }
    return places;
  }

  private PartPlace inYaml(InYaml spot, boolean isKey) {
    Diagnostic placed = yamlPlaces.place(spot, isKey, Diagnostic.of(Reason.RENDER_ERROR, ""));
    return new PartPlace(placed.place().orElseThrow(), placed.excerpt(), List.of());
  }

  private Map<ObjectPart, PartPlace> inDhall(Map<ObjectPart, ValuePath> paths) {
    List<ValuePath> secrets = objects.values().stream().flatMap(PartLocator::secretsOf).toList();
    Map<ValuePath, Origin> origins;
    try {
      origins = value.origins(Stream.concat(paths.values().stream(), secrets.stream()).toList());
    } catch (DhallException overLimit) {
      return withoutEvaluating(paths);
    }
    Set<Line> secretLines =
        secrets.stream()
            .map(origins::get)
            .filter(Objects::nonNull)
            .flatMap(PartLocator::sitesOf)
            .map(Line::of)
            .collect(toSet());
    Map<ObjectPart, PartPlace> places = new HashMap<>();
    paths.forEach(
        (part, path) -> {
          Origin origin = origins.get(path);
          if (origin != null) {
            places.put(part, placeOf(part, origin, secretLines));
          }
        });
    return places;
  }

  private static PartPlace placeOf(ObjectPart part, Origin origin, Set<Line> secretLines) {
    Site site = part.isKey() ? origin.key() : likeliest(origin);
    List<Place> others =
        part.isKey()
            ? List.of()
            : sitesOf(origin)
                .map(Site::place)
                .distinct()
                .filter(at -> !at.equals(site.place()))
                .toList();
    return new PartPlace(
        site.place(), site.excerpt().filter(_ -> !secretLines.contains(Line.of(site))), others);
  }

  /**
   * The server refuses a text as a whole. Of its pieces we blame one with an odd character, or else
   * the only one that was filled in, or else the expression that joined them.
   */
  private static Site likeliest(Origin origin) {
    List<Piece> filledIn =
        origin.pieces().stream().filter(piece -> !piece.site().equals(origin.value())).toList();
    for (Pattern odd : SUSPICIOUS) {
      List<Site> suspects =
          sites(origin.pieces().stream().filter(piece -> odd.matcher(piece.text()).find()));
      if (suspects.size() == 1) {
        return suspects.getFirst();
      }
    }
    List<Site> sites = sites(filledIn.stream());
    return sites.size() == 1 ? sites.getFirst() : origin.value();
  }

  private static List<Site> sites(Stream<Piece> pieces) {
    return pieces.map(Piece::site).distinct().toList();
  }

  private static Stream<Site> sitesOf(Origin origin) {
    return Stream.concat(Stream.of(origin.value()), origin.pieces().stream().map(Piece::site));
  }

  /** Less exact, and with no source line, since nothing tells which lines have secrets. */
  private Map<ObjectPart, PartPlace> withoutEvaluating(Map<ObjectPart, ValuePath> paths) {
    Map<ObjectPart, PartPlace> places = new HashMap<>();
    paths.forEach(
        (part, path) ->
            value
                .locate(Diagnostic.of(Reason.RENDER_ERROR, "").withPath(path))
                .place()
                .ifPresent(at -> places.put(part, new PartPlace(at, Optional.empty(), List.of()))));
    return places;
  }

  /** A Secret's stringData is sent as data, and wins over it. */
  private static ValuePath asWritten(KubernetesObject object, ValuePath path) {
    List<ValuePath.Step> steps = path.steps();
    if (!object.isSecret()
        || steps.isEmpty()
        || !steps.getFirst().equals(new ValuePath.Field(DATA))) {
      return path;
    }
    ValuePath texts = ValuePath.ROOT.field(STRING_DATA);
    if (steps.size() == 1) {
      return keysOf(object, DATA).isEmpty() ? texts : path;
    }
    return steps.get(1) instanceof ValuePath.Field(String key)
            && keysOf(object, STRING_DATA).contains(key)
        ? texts.field(key)
        : path;
  }

  /** Any field may be a misspelt {@code stringData}. */
  private static Stream<ValuePath> secretsOf(KubernetesObject object) {
    return object.body().members().entrySet().stream()
        .filter(field -> object.isSecret() && !PUBLIC_OF_A_SECRET.contains(field.getKey()))
        .flatMap(field -> leaves(field.getValue(), ValuePath.ROOT.field(field.getKey())))
        .map(
            leaf ->
                switch (object.source().at(leaf)) {
                  case InDhall(ValuePath path) -> path;
                  case InYaml spot -> spot.textPath();
                });
  }

  private static Stream<ValuePath> leaves(Json json, ValuePath path) {
    return switch (json) {
      case Json.Null _ -> Stream.empty();
      case Json.Obj(var members) ->
          members.entrySet().stream()
              .flatMap(member -> leaves(member.getValue(), path.field(member.getKey())));
      case Json.Array(var items) ->
          IntStream.range(0, items.size())
              .boxed()
              .flatMap(index -> leaves(items.get(index), path.item(index)));
      default -> Stream.of(path);
    };
  }

  private static Set<String> keysOf(KubernetesObject object, String map) {
    return object.body().members().get(map) instanceof Json.Obj(var members)
        ? members.keySet()
        : Set.of();
  }
}
