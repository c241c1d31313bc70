package dev.dhalloperator.manifests.diff;

import dev.dhalloperator.dhall.Json;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The least that a diff can show or hide of an object: one key, or one scalar. */
sealed interface Part {
  Place place();

  /** The key or the scalar itself. */
  Json content();

  /** The key that is a place's last step. */
  record Key(Place place) implements Part {
    @Override
    public Json content() {
      return new Json.Text(place.step());
    }
  }

  record Scalar(Place place, Json content) implements Part {}

  /** All parts of an object that a diff would show, and none of one that is absent. */
  static Set<Part> allOf(Json.@Nullable Obj object) {
    var parts = new HashSet<Part>();
    if (object != null) {
      collect(Place.ROOT, Essentials.of(object), parts);
    }
    return parts;
  }

  /** Adds all parts of a value that stands at a place. */
  static void collect(Place place, Json value, Set<Part> parts) {
    if (value instanceof Json.Obj(Map<String, Json> members)) {
      members.forEach(
          (key, member) -> {
            parts.add(new Key(place.field(key)));
            collect(place.field(key), member, parts);
          });
    } else if (value instanceof Json.Array(List<Json> items)) {
      items.forEach(item -> collect(place.item(item), item, parts));
    } else {
      parts.add(new Scalar(place, value));
    }
  }
}
