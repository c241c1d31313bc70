package dev.dhalloperator.manifests;

import dev.dhalloperator.dhall.Diagnostic.Excerpt;
import dev.dhalloperator.dhall.Diagnostic.Place;
import java.util.List;
import java.util.Optional;

/**
 * Where the user wrote an {@link ObjectPart}.
 *
 * @param excerpt absent if the line has a value of a Secret
 * @param others for a text that was put together, the other places that had a share in it
 */
public record PartPlace(Place place, Optional<Excerpt> excerpt, List<Place> others) {
  public PartPlace {
    others = List.copyOf(others);
  }
}
