package dev.dhalloperator.manifests.diff;

import dev.dhalloperator.dhall.Json;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Where a part stands in an object, in terms that outlast an edit. An item of a list is known by
 * its {@code name} and not by its index, and items without a name share one place.
 *
 * @param step a key, or an item's name
 */
public record Place(@Nullable Place parent, String step, boolean isItem) {
  /** The object itself. */
  public static final Place ROOT = new Place(null, "", false);

  public Place field(String key) {
    return new Place(this, key, false);
  }

  /** Whether this is one of the object's own fields, such as {@code spec}. */
  boolean isTopLevel() {
    return ROOT.equals(parent);
  }

  /** The place of an item of the list that stands here. */
  public Place item(Json item) {
    return new Place(
        this,
        item instanceof Json.Obj(Map<String, Json> members)
                && members.get("name") instanceof Json.Text(String name)
            ? name
            : "",
        true);
  }
}
