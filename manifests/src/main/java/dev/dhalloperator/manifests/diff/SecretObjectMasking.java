package dev.dhalloperator.manifests.diff;

import dev.dhalloperator.dhall.Json;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Hides a Secret's values. It also hides the annotations that the Secret had before, since several
 * tools keep a copy of the whole object in one.
 *
 * @param more what is hidden besides
 */
record SecretObjectMasking(Map<String, Json> earlierAnnotations, Masking more) implements Masking {
  private static final Place METADATA = Place.ROOT.field("metadata");
  private static final Place ANNOTATIONS = METADATA.field("annotations");
  private static final String OUR_PREFIX = "dhall-operator.dev/";

  static Masking of(Json.@Nullable Obj before, Masking more) {
    Json metadata = Essentials.membersOf(before).get("metadata");
    return new SecretObjectMasking(
        Essentials.membersOf(Essentials.membersOf(metadata).get("annotations")), more);
  }

  @Override
  public boolean hidesKey(Place place) {
    return more.hidesKey(place);
  }

  @Override
  public boolean hidesValue(Place place, Json value) {
    return isPayload(place) || isEarlierAnnotation(place, value) || more.hidesValue(place, value);
  }

  /** All but the fields that are known to be harmless, so that a misspelt `data` is hidden too. */
  private static boolean isPayload(Place place) {
    Place parent = place.parent();
    if (parent != null && parent.parent() != null) {
      return isPayload(parent);
    }
    return switch (place.step()) {
      case "apiVersion", "kind", "metadata", "type", "immutable" -> false;
      default -> true;
    };
  }

  private boolean isEarlierAnnotation(Place place, Json value) {
    return ANNOTATIONS.equals(place.parent())
        && !place.step().startsWith(OUR_PREFIX)
        && value.equals(earlierAnnotations.get(place.step()));
  }
}
