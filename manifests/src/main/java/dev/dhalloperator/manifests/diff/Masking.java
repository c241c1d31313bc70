package dev.dhalloperator.manifests.diff;

import dev.dhalloperator.dhall.Json;

/**
 * What a diff shows only as changed or not. It is asked alike for both versions, or a value that
 * was hidden in just one would look changed.
 */
public interface Masking {
  /** Hides nothing more than a Secret's values, which no diff shows. */
  Masking NONE = new Uniform(false);

  /** Hides everything below the object's own fields. */
  Masking ALL = new Uniform(true);

  /** Whether to hide the key that is this place's last step, along with all that is under it. */
  boolean hidesKey(Place place);

  /** Whether to hide a text, number or truth value. */
  boolean hidesValue(Place place, Json value);

  /** The same answer for every part. */
  record Uniform(boolean hides) implements Masking {
    @Override
    public boolean hidesKey(Place place) {
      return hides && !place.isTopLevel();
    }

    @Override
    public boolean hidesValue(Place place, Json value) {
      return hides;
    }
  }
}
