package dev.dhalloperator.operator.reconcile.outcome;

import dev.dhalloperator.operator.apply.RefusedField;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The fields of a rendered object that a problem is about.
 *
 * @param lead the words before those of the causes, for telling each of several causes apart
 */
public record Culprits(String lead, List<Cause> causes) {
  static final Culprits NONE = new Culprits("", List.of());

  /** A field, with its path and what is wrong with it in words that are safe to show. */
  public record Cause(RefusedField field, @Nullable String path, String words) {}

  static Culprits only(RefusedField field) {
    return new Culprits("", List.of(new Cause(field, null, "")));
  }
}
