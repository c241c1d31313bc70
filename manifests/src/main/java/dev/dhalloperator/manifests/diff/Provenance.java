package dev.dhalloperator.manifests.diff;

import dev.dhalloperator.dhall.Json;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Which parts of a rendered object came from a secret, and which are known not to have. It is found
 * by comparing the object with the one that the same config renders with {@link Decoys}.
 */
public final class Provenance {
  /** Of an object that was not rendered, so that no part is known to be either. */
  public static final Provenance UNKNOWN = new Provenance();

  private final Set<Part> open = new HashSet<>();
  private final Set<Part> secret = new HashSet<>();

  private Provenance() {}

  /** Without a decoy's object, all of the real one is taken to have come from a secret. */
  public static Provenance of(Json.Obj real, Json.@Nullable Obj decoy) {
    var provenance = new Provenance();
    provenance.compare(Place.ROOT, Essentials.of(real), decoy == null ? null : Essentials.of(decoy));
    return provenance;
  }

  /** Whether the field of {@code metadata} with this key came from a secret. */
  public boolean isSecretInMetadata(String key) {
    Place place = Place.ROOT.field("metadata").field(key);
    return secret.stream().anyMatch(part -> part.place().equals(place));
  }

  boolean isOpen(Part part) {
    return open.contains(part);
  }

  Set<Part> secretParts() {
    return secret;
  }

  private void compare(Place place, Json real, @Nullable Json decoy) {
    if (real instanceof Json.Obj(Map<String, Json> members)
        && decoy instanceof Json.Obj(Map<String, Json> others)) {
      members.forEach(
          (key, member) -> {
            (others.containsKey(key) ? open : secret).add(new Part.Key(place.field(key)));
            compare(place.field(key), member, others.get(key));
          });
    } else if (real instanceof Json.Array(List<Json> items)
        && decoy instanceof Json.Array(List<Json> others)) {
      for (int i = 0; i < items.size(); i++) {
        compare(place.item(items.get(i)), items.get(i), i < others.size() ? others.get(i) : null);
      }
    } else {
      Part.collect(place, real, real.equals(decoy) ? open : secret);
    }
  }
}
