package dev.dhalloperator.dhall;

import dev.dhalloperator.dhall.Diagnostic.Excerpt;
import dev.dhalloperator.dhall.Diagnostic.Place;
import java.util.List;
import java.util.Optional;

/**
 * Where a part of a value was written, as {@link DhallValue#origins} finds it.
 *
 * @param value where the part's value is written
 * @param key where its label or its map key is written; the same as {@code value} if it has none
 * @param pieces what a text was put together from, as far as that is known; otherwise empty
 */
public record Origin(Site value, Site key, List<Piece> pieces) {
  /** Copies the list. */
  public Origin {
    pieces = List.copyOf(pieces);
  }

  /**
   * An expression in a source.
   *
   * @param excerpt absent when the source is secret
   */
  public record Site(Place place, Optional<Excerpt> excerpt) {}

  /**
   * One of the texts or numbers that went into a text.
   *
   * @param text may be a secret, if the value {@linkplain DhallValue#usesSecrets uses secrets}
   */
  public record Piece(String text, Site site) {
    /** The place alone, so that logging a piece cannot leak a secret. */
    @Override
    public String toString() {
      return site.place().toString();
    }
  }
}
