package dev.dhalloperator.manifests.diff;

import dev.dhalloperator.dhall.Json;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Which parts of a rendered object came from a secret, and which are known not to have. It is found
 * by comparing the object with the one that the same config renders with {@link Decoys}.
 */
public final class Provenance {
  private static final Place NAMESPACE = Place.ROOT.field("metadata").field("namespace");

  private final Set<Part> open = new HashSet<>();
  private final Set<Part> secret = new HashSet<>();
  private final Set<String> secretWords = new HashSet<>();

  private Provenance() {}

  /** Compares an object with its twin from the render with decoys. */
  public static Provenance of(Json.Obj real, Json.Obj decoy) {
    var provenance = new Provenance();
    provenance.compare(Place.ROOT, Essentials.of(real), Essentials.of(decoy));
    return provenance;
  }

  /** The keys and names that came from a secret. Unlike other values, they stand in paths. */
  public Set<String> secretWords() {
    return Set.copyOf(secretWords);
  }

  /** The texts and whole numbers that came from a secret, as a message would repeat them. */
  public Stream<String> secretValues() {
    return secret.stream()
        .filter(part -> part instanceof Part.Scalar && !part.place().isTopLevel())
        .flatMap(
            part ->
                switch (part.content()) {
                  case Json.Text(String text) -> Stream.of(text);
                  case Json.Int(var number) -> Stream.of(String.valueOf(number));
                  default -> Stream.empty();
                });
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
            if (!others.containsKey(key)) {
              secretWords.add(key);
            }
            compare(place.field(key), member, others.get(key));
          });
    } else if (real instanceof Json.Array(List<Json> items)
        && decoy instanceof Json.Array(List<Json> others)) {
      for (int i = 0; i < items.size(); i++) {
        compare(place.item(items.get(i)), items.get(i), i < others.size() ? others.get(i) : null);
      }
    } else if (real.equals(decoy)) {
      Part.collect(place, real, open);
    } else {
      Part.collect(place, real, secret);
      if (real instanceof Json.Text(String text)
          && (place.step().equals("name") || place.equals(NAMESPACE))) {
        secretWords.add(text);
      }
    }
  }
}
