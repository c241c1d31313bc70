package dev.dhalloperator.manifests.diff;

import static java.util.stream.Collectors.toSet;

import dev.dhalloperator.dhall.Json;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Hides what came from a secret in the diff of a live object. That object is not the rendered one:
 * the server has added to it and respelt it, and it may be of an older render.
 */
public final class ProvenanceMasking implements Masking {
  private final List<Provenance> renders;
  private final SecretFinder known;
  private final Set<Part> doubtful;
  private final Set<Part> secret;
  private final Set<Place> secretPlaces;
  private final Set<Json> secretScalars;
  private final SecretFinder secretTexts;

  /**
   * Makes the masking for a live object whose secrets are all in these renders of it.
   *
   * @param known finds the texts that are hidden wherever they came from
   */
  public ProvenanceMasking(List<Provenance> renders, SecretFinder known) {
    this(renders, known, Set.of());
  }

  private ProvenanceMasking(List<Provenance> renders, SecretFinder known, Set<Part> doubtful) {
    this.renders = renders;
    this.known = known;
    this.doubtful = doubtful;
    secret = renders.stream().flatMap(each -> each.secretParts().stream()).collect(toSet());
    List<Part> scalars = secret.stream().filter(Part.Scalar.class::isInstance).toList();
    secretPlaces = scalars.stream().map(Part::place).collect(toSet());
    secretScalars = scalars.stream().map(Part::content).collect(toSet());
    secretTexts =
        new SecretFinder(
            secretScalars.stream()
                .flatMap(
                    scalar ->
                        scalar instanceof Json.Text(String text) ? Stream.of(text) : Stream.empty())
                .toList());
  }

  /**
   * For a live object that may hold secrets of a render that is gone. Each part of it is then
   * hidden unless a render shows it to be harmless, or it stays as it is.
   *
   * @param after what applying the object would leave; null if it is not applied
   */
  public Masking doubting(Json.Obj live, Json.@Nullable Obj after) {
    Set<Part> going = Part.allOf(live);
    going.removeAll(Part.allOf(after));
    return new ProvenanceMasking(renders, known, going);
  }

  @Override
  public boolean hidesKey(Place place) {
    return !place.isTopLevel() && hides(new Part.Key(place));
  }

  @Override
  public boolean hidesValue(Place place, Json value) {
    return hides(new Part.Scalar(place, value));
  }

  private boolean hides(Part part) {
    if (secret.contains(part)
        || (part.content() instanceof Json.Text(String text) && known.findsIn(text))) {
      return true;
    }
    if (renders.stream().anyMatch(render -> render.isOpen(part))) {
      return false;
    }
    boolean respelt = part instanceof Part.Scalar && secretPlaces.contains(part.place());
    return respelt || isCopy(part.content()) || doubtful.contains(part);
  }

  /** Defaulting and webhooks copy values, as a Service's port becomes its target port. */
  private boolean isCopy(Json content) {
    if (secretScalars.contains(content)) {
      return !(content instanceof Json.Bool);
    }
    return content instanceof Json.Text(String text) && secretTexts.findsIn(text);
  }
}
